using Lola.Testing;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Verdicts;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class MessageTests
{
    [Fact]
    public void A_violation_points_at_its_conjunct_and_shows_what_matters()
    {
        var result = Verify(
            """
            input rate, unrelated: Float64 // nowarn LOLA2112
            assume <a> 0.0 <= rate <= 10.0
            output level := level[-1, 0.0] + rate
            assert <a> level >= 0.0 and level < 25.0
            """
        );

        var error = Assert.Single(result.Findings).Diagnostic;
        Assert.Equal(("LOLA2001", "level < 25.0"), (error.Code.Id, result.Specification.Source.Slice(error.Span)));
        Assert.Equal(
            [
                "position     0     1     2",
                "rate      10.0  10.0  10.0",
                "level     10.0  20.0  30.0",
                "                         ^ fails here",
            ],
            error.Details
        );
    }

    [Theory]
    [InlineData("input x: Int64 assert <a> x < 123456789", "200000000")]
    [InlineData("input x: Float64 assert <a> x <= 0.372 or x >= 0.419", "0.4")]
    [InlineData("input x, y: Int32 output n := n[-1, 0] + 1 assert <a> n < 3 or x < 40", "40 0; 40 0; 40 0")]
    public void Counterexamples_are_round_and_steady(string text, string trace) =>
        Assert.Equal(trace, Verify(text).Assertions[0].Counterexample.Trace.Text());

    [Fact]
    public void The_same_file_gives_the_same_trace()
    {
        const string text =
            "input x, y: Int32 assume <a> 0 <= x <= 7 and 0 <= y <= 9 output s := s[-1, 0] + 3 * x - y output t := t[-1, 0] + y assert <a> s != 101 or t != 13";

        Assert.Single(Enumerable.Range(0, 4).Select(_ => Verify(text).Assertions[0].Counterexample.Trace.Text()).Distinct());
    }

    [Fact]
    public void An_unproved_assertion_shows_its_step_and_what_helps()
    {
        var result = Verify(
            "input go: Bool output n := n[-1, 0] + 1 output square := square[-1, 0] + 2 * n - 1 assert <a> go -> square != n * n + 5",
            seconds: 20
        );

        var error = Assert.Single(result.Findings).Diagnostic;
        Assert.Equal(("unproved", "LOLA2002"), (result.Assertions[0].Summary(), error.Code.Id));
        Assert.Contains("may be unreachable", error.Message);
        Assert.Contains("Assert under <a>", error.Message);
        Assert.Contains(error.Details, line => line.StartsWith("square", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Machine", "true", true)]
    [InlineData("Machine", "0 <= now <= 1000000", false)]
    [InlineData("Ideal", "true", false)]
    public void A_clock_that_may_wrap_is_named(string arithmetic, string bound, bool isNamed)
    {
        var text = $"input now: Int64 assume <a> now - now[-1, now] >= 0 and {bound} assert <a> now >= now[-1, now]";
        var decision = new Decision(Goal.Of(Specifications.Parse(text), "a"), null, new Progress(), TimedOut: true);

        var advice = new Obstacle(decision, new VerificationSettings { Arithmetic = Enum.Parse<Arithmetic>(arithmetic) }).UnboundedClock();

        Assert.Equal(isNamed, advice?.Contains("assume 0 <= now <=", StringComparison.Ordinal) ?? false);
    }

    [Fact]
    public void A_trace_that_does_not_replay_is_no_violation()
    {
        var result = Verify("input x: Float64 assume <a> 0.0 <= x <= 1.0 assert <a> sin(2.0 * x) - 2.0 * sin(x) * cos(x) < 0.001");

        Assert.Contains("does not replay", Assert.Single(result.Findings).Diagnostic.Message);
        Assert.Equal(Verdict.Unproved, result.Assertions[0].Verdict);
    }

    [Fact]
    public void A_violation_by_rounding_alone_says_so() =>
        Assert.Contains(
            "'x + 1000.0' (line 1) rounds",
            Assert
                .Single(
                    Verify(
                        "input x: Float64 assume <a> 0.5 <= x <= 1.0 assert <a> x + 1000.0 - 1000.0 = x and sin(2.0 * x) - 2.0 * sin(x) * cos(x) < 0.001"
                    ).Findings
                )
                .Diagnostic.Details[^1]
        );

    [Theory]
    [InlineData("seq = seq[-1, 255] + 1", "verify in machine arithmetic")]
    [InlineData("seq > 5 and seq < 5", "Remove or weaken")]
    public void Vacuous_assumptions_get_the_advice_that_fits(string assumption, string advice) =>
        Assert.Contains(
            advice,
            Assert.Single(Verify($"input seq: UInt8 assume <a> {assumption} assert <a> seq != 3").Findings).Diagnostic.Message
        );

    [Theory]
    [InlineData("input x: Int8 assert <a> x + 1 > x", "'x + 1' (line 1) wraps to -128 in Int8", "compute in Int16")]
    [InlineData("input x: Float32 assume <a> 0.0 <= x <= 1e8 assert <a> x + 1.0 > x", "'x + 1.0' (line 1) rounds to", "compute in Float64")]
    [InlineData("input x: Float64 assert <a> x * x - x * x <= 0.0", "'x * x' (line 1) gives Infinity", "Assume bounds on 'x'")]
    [InlineData(
        "input mv: UInt32 assume <a> mv <= 4200 assert <a> (mv - 3000) * 100 / 1200 <= 100",
        "'mv - 3000' (line 1) wraps",
        "from being negative, or compute in Int64"
    )]
    [InlineData("input x: Float64 assume <a> 0.0 < x < 1e-170 assert <a> abs(x * x) > 0.0", "'x * x' (line 1) rounds to 0.0", "")]
    [InlineData("output n: UInt8 := n[-1, 0] + 1 assert <a> n > 0", "wraps to 0 in UInt8 at position 255", "UInt16")]
    [InlineData(
        "input east: Float64 assume <a> east = 0.0 assert <a> abs(arctan2(east, -1.0) - arctan2(0.0, -1.0)) <= 0.001",
        "gets a negative zero, -0.0, from 'east'",
        "Add 0.0 to 'east'"
    )]
    public void An_ideal_proof_that_the_monitor_breaks_warns(string text, string operation, string advice)
    {
        var result = Verify(text);

        var warning = Assert.Single(result.Findings);
        Assert.Equal(
            (Verdict.Proved, Arithmetic.Ideal, "LOLA2110"),
            (result.Assertions[0].Verdict, result.Assertions[0].Arithmetic, warning.Diagnostic.Code.Id)
        );
        Assert.Contains(operation, warning.Diagnostic.Message);
        Assert.Contains(advice, warning.Diagnostic.Message);
        Assert.NotNull(warning.Witness);
    }

    [Theory]
    [InlineData("input x: Int8 assume <a> x < 100 assert <a> x + 1 > x", "Machine")]
    [InlineData("input x, y: Float64 assume <a> x <= y assert <a> x + 1.0 <= y + 1.0", "Machine")]
    [InlineData("output n: Int32 := n[-1, 0] + 1 assert <a> n > 0", "Ideal")]
    public void A_proof_says_which_arithmetic_it_holds_in(string text, string arithmetic)
    {
        var result = Verify(text);

        Assert.Empty(result.Findings);
        Assert.Equal(arithmetic, result.Assertions[0].Arithmetic.ToString());
    }
}
