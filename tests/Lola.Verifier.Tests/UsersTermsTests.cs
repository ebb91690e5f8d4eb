using Lola.Testing;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Verdicts;
using Lola.Verifier.Witnesses;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

/// <summary>Results speak of what the user wrote, and not of what it was lowered to.</summary>
public class UsersTermsTests
{
    private const string Modes = "enum Mode { Idle = 3, Charging, Fault = 9 } ";

    [Fact]
    public void A_violation_has_the_assertions_message_and_the_users_names_and_values()
    {
        var result = Verify(
            Modes
                + """
                type Charger { amps: Float32, wait: Duration }
                input mode: Mode, charger: Charger
                assert <a> true "another"
                assert <a> !(rising(mode = Mode.Fault) and charger.amps = 2.5 and charger.wait > 1s) $"{charger.amps:F2} A\nin {mode}"
                """
        );

        var error = Assert.Single(result.Findings).Diagnostic;
        Assert.StartsWith("Assertion <a> is violated (\"2.50 A in Fault\"): ", error.Message);
        Assert.Equal(
            ["position               0", "mode          Mode.Fault", "charger.amps         2.5", "charger.wait        2.0s"],
            error.Details.SkipLast(1)
        );
    }

    [Fact]
    public void The_element_at_fault_is_shown_among_many()
    {
        var result = Verify(
            """
            input volts: Float32[48]
            output limits := [if i = 7 then 4.5 else 4.2 for i in 0..47]
            output faults := [held(volts[i] > limits[i], 2) for i in 0..47]
            assume all([3.0 <= v <= 5.0 for v in volts])
            assert <a> any([held(v > 4.2, 2) for v in volts]) -> any(faults)
            """
        );

        var error = Assert.Single(result.Findings).Diagnostic;
        Assert.Contains(error.Details, line => line.StartsWith("volts[7] ", StringComparison.Ordinal));
        Assert.Contains(error.Details, line => line.StartsWith("faults[7] ", StringComparison.Ordinal));
        Assert.DoesNotContain('#', string.Concat(error.Details));
        Assert.Equal(2, result.Assertions[0].Counterexample.Trace.Rows[^1].Distinct().Count());
    }

    [Fact]
    public void A_shared_assumption_serves_each_of_its_ids_and_no_other()
    {
        var result = Verify("input n: Int8 assume n > 0 assume <a, b> n < 9 assert <a> 0 < n < 9 assert <b> n < 9 assert <c> 0 < n < 9");

        Assert.Equal(["proved", "proved", "violated 1"], result.Assertions.Select(Verifying.Summary));
        Assert.Equal("9", result.Assertions[2].Counterexample.Trace.Text());
    }

    [Fact]
    public void An_enum_input_that_does_not_matter_is_still_a_member() =>
        Assert.Equal("3 1", Verify(Modes + "input mode: Mode, n: UInt8 assert <a> n = 0").Assertions[0].Counterexample.Trace.Text());

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_runs_take_every_member_of_an_enum_and_nothing_else(bool extreme)
    {
        var goal = Goal.Of(Specifications.Parse(Modes + "input mode: Mode assert <a> mode != Mode.Fault"), "a");

        var rows = new Sampler(goal, extreme, default).Runs(20, 10).SelectMany(run => run.Trace.Rows);

        Assert.Equal([3, 4, 9], rows.Select(row => row[0].Bits).Distinct().Order());
    }

    [Fact]
    public void Random_runs_meet_assumptions_on_a_wide_array_both_with_equal_and_with_unequal_elements()
    {
        var specification = Specifications.Parse("input v: Float32[96] assume all([3.0 <= x <= 4.0 for x in v]) assert <a> true");

        var runs = new Sampler(Goal.Of(specification, "a"), extreme: false, default).Runs(8, 2, long.MaxValue).ToList();

        Assert.Equal(8, runs.Count(run => run.Trace.Length == 2));
        Assert.Equal([false, true], runs.Select(run => run.Trace.Rows[0].Distinct().Count() == 1).Distinct().Order());
    }

    [Theory]
    [InlineData("mode != 9 or wait <= 1500000000", "mode != Mode.Fault or wait <= 1.5s")]
    [InlineData("n > 0 -> mode <= 4", "n > 0 -> (mode = Mode.Idle or mode = Mode.Charging)")]
    [InlineData("n = 9 and n + wait <= 5", "n = 9 and n + wait <= 5")]
    public void An_invariant_has_the_users_values(string invariant, string shown)
    {
        var specification = Specifications.Parse(Modes + "input mode: Mode, wait: Duration, n: Int8");

        Assert.Equal(shown, new InvariantWording(specification).Of(invariant));
    }

    [Fact]
    public void Evidence_names_a_hidden_stream_by_its_text_and_an_assumption_once()
    {
        var result = Verify(
            """
            input v: Int32[3]
            function total(x: Int32): Int32 := total[-1, 0] + 2 * x
            assume all([0 <= x for x in v])
            assert <a> total(v[0] + v[1]) != -7
            """,
            evidence: true
        );

        var evidence = result.Assertions[0].Evidence;
        Assert.Equal(Verdict.Proved, result.Assertions[0].Verdict);
        Assert.All(evidence.Invariants, invariant => Assert.DoesNotContain('#', invariant));
        Assert.Equal(evidence.Assumptions.Count, evidence.Assumptions.DistinctBy(assumption => assumption.Span).Count());
        Assert.Contains(evidence.Invariants, invariant => invariant.Contains("total(v[0] + v[1])", StringComparison.Ordinal));
    }
}
