using Lola.Core.Reference;
using Lola.Testing;
using Lola.Verifier.Results;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.Tests.Timed;

public class TimedVerdictTests
{
    private const string Link = """
        input beat: Bool
        output heard @10Hz := beat.aggregate(over: 100ms, using: count) > 0
        output missed @10Hz := if heard then 0 else min(missed.last(or: 0) + 1, 30)

        """;

    [Theory]
    [InlineData("watchdog_hour")]
    [InlineData("token_bucket")]
    [InlineData("failsafe_modes")]
    [InlineData("failsafe_modes_bug")]
    [InlineData("debounce_bug")]
    [InlineData("settling")]
    [InlineData("low_pass")]
    [InlineData("stuck_sensor")]
    [InlineData("spike_filter")]
    [InlineData("slow_reader_bug")]
    public void Benchmark_models_have_their_verdicts(string name)
    {
        var text = File.ReadAllText(Repository.PathOf("tests", "Lola.ProofBenchmark", "Models", $"timed_{name}.lola"));

        Assert.StartsWith($"// expect: {Verifying.Verify(text).Assertions[0].Summary()}\n", text);
    }

    [Theory]
    [InlineData("proved", "input x: Bool assert <a> @x x.age() = 0s")]
    [InlineData("violated", "input x: Int8 assume <a> x > 5 and x < 3 assert <a> @1Hz now() < 2s")]
    [InlineData("violated", "input x: Bool assume <a> @1Hz false assert <a> @x now() < 1s")]
    [InlineData("vacuous", "input x: Bool assume <a> @1Hz now() < 1s assert <a> @1Hz x.age() < 0s")]
    [InlineData("violated", "input x: Int8 assert <a> @1Hz x.hold(or: 0) != 77 or x.age() != 1234567ms")]
    [InlineData("proved", "import time output n @1kHz := (n.last(or: 0) + 1) % 10 assert <a> @1Hz n.hold(or: 0) = 0")]
    [InlineData(
        "proved",
        "input x: Float64 assume <a> x >= 0.0 assert <a> @1Hz x.aggregate(over: 1h, using: integral) <= 3600.0 * x.aggregate(over: 1h, using: max).defaults(to: 0.0)"
    )]
    [InlineData("proved", "input x: Int8 output y eval @x when x.is_fresh() or x.age() > 1s with x assert <a> @1Hz y.age() = x.age()")]
    public void Small_claims(string expected, string text) => Assert.Equal(expected, Verifying.Verify(text).Assertions[0].Summary());

    // On the machine a sum of floats is not tallied, so no bound may mention the tally.
    [Fact]
    public void A_focused_model_has_bounds_on_its_own_signals_only()
    {
        var specification = Specifications.Parse(
            "input x: Float64 output n @1Hz := n.last(or: 0) + 1 assert <a> x.aggregate(over: 5s, using: sum) < 9.0 or n < 0"
        );
        var model = new TimedModel(TimedClaim.Of(specification, "a"), new ModelOptions(IsIdeal: false) { IsFocused = true });

        Assert.Subset(model.Goal.Cone.Signals.ToHashSet(), new InvariantTerms(model).Numbers.ToHashSet());
    }

    [Fact]
    public void A_counterexample_is_a_short_log_that_the_reference_evaluator_confirms()
    {
        var result = Verifying.Verify(Link + "assert <a> beat.age() >= 2950ms -> missed >= 30");

        var witness = result.Assertions[0].Counterexample;
        Assert.Equal([50_000_000, 3_001_000_000], witness.Log.Rows.Select(row => row.Time));
        Assert.Equal(
            witness.Position,
            new ReferenceEvaluator(result.Specification, witness.Log).Violations(result.Specification.Checks[0]).First()
        );
        Assert.Contains("is false at the deadline at 3.0s, after 1 row", result.Findings[0].Diagnostic.Message);
        Assert.Equal(
            ["time", "step", "beat", "heard", "missed", ""],
            result.Findings[0].Diagnostic.Details.Select(line => line.Split(' ')[0])
        );
    }

    [Fact]
    public void An_average_lies_between_the_extremes_in_ideal_arithmetic_only()
    {
        const string text = """
            input x: Float64
            assume <a> 0.0 <= x <= 0.1
            assert <a> @1Hz x.aggregate(over: 1h, using: avg).defaults(to: 0.0) <= 0.1
            """;

        var ideal = Verifying.Verify(text).Assertions[0];

        Assert.Equal((Verdict.Proved, Arithmetic.Ideal), (ideal.Verdict, ideal.Arithmetic));
        Assert.Equal(Verdict.Violated, Verifying.Verify(text, Arithmetic.Machine).Assertions[0].Verdict);
    }

    [Fact]
    public void Evidence_is_in_the_users_words()
    {
        var evidence = Verifying.Verify(Link + "assert <a> missed >= 30 -> beat.age() >= 3s", evidence: true).Assertions[0].Evidence;

        Assert.Contains(evidence.Invariants, text => text.Contains("100ms * latest(missed) + time(beat) <= last_deadline(10Hz)"));
        Assert.DoesNotContain(evidence.Invariants, text => text.Contains('#'));
        Assert.NotEmpty(evidence.Obligations);
    }

    [Fact]
    public void Covers_are_reached_or_shown_to_be_unreachable()
    {
        var covers = Verifying.Verify(Link + "cover <c> missed = 30 cover <d> missed = 31").Covers;

        Assert.Equal([Verdict.Reachable, Verdict.Unreachable], covers.Select(cover => cover.Verdict));
        Assert.Equal(3_000_000_000, covers[0].Example.Time);
    }

    [Theory]
    [InlineData("LOLA2101", "input x: Int32 output q @1Hz := 100 / x.hold(or: 1)")]
    [InlineData("LOLA2101", "input x: Int32 output q eval when 100 / x > 1 with x")]
    [InlineData("", "input x: Int32 output q eval when x != 0 with 100 / x")]
    [InlineData("LOLA2104", "import time input x: Int32 assume <a> x >= 3 and x < 4 assert <a> x > 0")]
    [InlineData("LOLA2105", "import time input x: Int32 output low @x := min(low.last(or: 0), 0)")]
    [InlineData("LOLA2106", "input x: Bool trigger @1Hz x.age() < 0s")]
    [InlineData("LOLA2108", "input x: Bool assert <a> @x x.age() > 1s -> x")]
    [InlineData("LOLA2109", "import time input u, v: UInt32 trigger u - v > 100")]
    [InlineData("LOLA2114", "input x: Int32 output y eval when x > 5 and x < 3 with x")]
    [InlineData("LOLA2114", "input x, y: Int32 output z := x + y assume <a> @x !y.is_fresh() assert <a> @x x = x")]
    [InlineData("", "input x: Float64 output y eval when x != x with x")]
    [InlineData(
        "LOLA2115",
        "input x: Bool assume <a> @1Hz x.aggregate(over: 5s, using: exists) and now() < 9s assert <a> @1Hz x.age() < 5s"
    )]
    public void Warnings(string codes, string text) =>
        Assert.Equal(codes, string.Join(' ', Verifying.Verify(text).Findings.Select(finding => finding.Diagnostic.Code.Id)));
}
