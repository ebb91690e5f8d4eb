using Lola.Verifier.Results;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class VacuityTests
{
    // The solver knows too little of sin and cos to see that the product stays below 0.48 there.
    private const string Undecided = "input x: Float64 assume <a> 0.0 <= x <= 3.0 and sin(sin(x)) * cos(x) > 0.48 assert <a> x >= 0.0";

    [Theory]
    [InlineData(Undecided, false, "Check that they can hold together")]
    [InlineData(Undecided, true, "Check that they can hold together")]
    [InlineData(
        "input x: Float64 assume <a> 1.0 < x < 1.00000000000000001 assert <a> x > 0.0",
        false,
        "In machine arithmetic there is none"
    )]
    public void A_proof_without_a_trace_for_its_assumptions_warns(string text, bool onMachine, string advice)
    {
        var result = Verify(text, onMachine ? Arithmetic.Machine : Arithmetic.Ideal, seconds: 6);

        var warning = Assert.Single(result.Findings).Diagnostic;
        Assert.Equal((Verdict.Proved, "LOLA2111", 1), (result.Assertions[0].Verdict, warning.Code.Id, warning.Code.Wave));
        Assert.Equal(onMachine, result.Assertions[0].Arithmetic == Arithmetic.Machine);
        Assert.Contains(advice, warning.Message);
    }

    [Fact]
    public void Assumptions_that_only_a_library_function_rules_out_do_not_pass_in_silence()
    {
        var result = Verify("input x: Float64 assume <a> x >= 0.0 and exp(x) < 0.5 assert <a> x >= 0.0", Arithmetic.Machine, seconds: 6);

        Assert.Matches("in machine arithmetic, so|In ideal arithmetic there is none", Assert.Single(result.Findings).Diagnostic.Message);
    }

    [Fact]
    public void A_vacuous_verdict_names_the_arithmetic_in_which_it_is_so()
    {
        var result = Verify("input x: Float32 assume <a> 1.0 < x < 1.00000001 assert <a> x > 5.0");

        Assert.Equal((Verdict.Vacuous, Arithmetic.Machine), (result.Assertions[0].Verdict, result.Assertions[0].Arithmetic));
        Assert.Contains("in machine arithmetic", Assert.Single(result.Findings).Diagnostic.Message);
    }

    [Theory]
    [InlineData("input x: Float64 assume <a> 0.0 <= x <= 3.0 and sin(x) > 0.9 assert <a> x >= 0.0")]
    [InlineData("input x, y: Int32 assume <a> x = 123456 + y and y > 99999 and y < 100500 assert <a> x > y")]
    public void Assumptions_that_few_traces_meet_get_no_warning(string text) => Assert.Empty(Verify(text).Findings);
}
