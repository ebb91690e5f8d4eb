using Lola.Verifier.Goals;
using Lola.Verifier.Witnesses;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class SanityTests
{
    private const string Inputs = "input x, y: Float64, n: Int32, u: UInt8, on: Bool\n";

    [Theory]
    [InlineData("output q := x / y", "LOLA2101", "x / y", "at position 0")]
    [InlineData("output q := 7 % (n - 12345)", "LOLA2101", "7 % (n - 12345)", "divides by zero")]
    [InlineData("output q := 1.0 / (x - x[-1, x - 1.0])", "LOLA2101", "1.0 / (x - x[-1, x - 1.0])", "at position 1")]
    [InlineData("output c := c[-1, 0] + 1 output q := 100 / (50 - c)", "LOLA2101", "100 / (50 - c)", "at position 49")]
    [InlineData("output q := x[-1, 1.0 / y]", "LOLA2101", "1.0 / y", "at position 0")]
    [InlineData("output q := sqrt(x)", "LOLA2102", "sqrt(x)", "not negative")]
    [InlineData("output q := ln(abs(x))", "LOLA2102", "ln(abs(x))", "positive")]
    [InlineData("output q := arccos(x)", "LOLA2102", "arccos(x)", "between -1 and 1")]
    [InlineData(
        "assume <a> 0 <= n <= 4 and n > n[-1, -1] assert <a> n < 5",
        "LOLA2103",
        "assume <a> 0 <= n <= 4 and n > n[-1, -1]",
        "longer than 5 events"
    )]
    [InlineData("assume <a> u > u[-1, 215] assert <a> true", "LOLA2103", "assume <a> u > u[-1, 215]", "longer than 40 events")]
    [InlineData(
        "assume <a> x >= x[-1, 0.0] + 1.0 and x <= 6.5 assert <a> true",
        "LOLA2103",
        "assume <a> x >= x[-1, 0.0] + 1.0 and x <= 6.5",
        "longer than 6 events"
    )]
    [InlineData("assume <a> n = n[-1, 3] assert <a> n > 0", "LOLA2104", "n = n[-1, 3]", "only the value 3")]
    [InlineData("output least := min(least[-1, 0.0], abs(x)) output twice := 2.0 * least", "LOLA2105", "least", "is 0.0 on every trace")]
    [InlineData(
        "output c := c[-1, 0] + 1 output big := if c > 20 then x * x else 1.0 output z := big - big",
        "LOLA2105",
        "z",
        "is 0.0, if not NaN, on every trace"
    )]
    [InlineData("trigger x > 5.0 and x < 3.0", "LOLA2106", "x > 5.0 and x < 3.0", "never fire")]
    [InlineData("trigger u >= 0", "LOLA2106", "u >= 0", "always fires")]
    [InlineData("output c := if on and c[-1, 0] < 5 then c[-1, 0] + 1 else 0 trigger c = 6", "LOLA2106", "c = 6", "never fire")]
    [InlineData("assume <lmit> n > 0 assert <limit> true", "LOLA2107", "assume <lmit> n > 0", "Did you mean <limit>?")]
    public void A_likely_mistake_warns(string text, string code, string place, string words)
    {
        var result = Verify(Inputs + text);

        var warning = Assert.Single(result.Findings).Diagnostic;
        Assert.Equal((code, place), (warning.Code.Id, result.Specification.Source.Slice(warning.Span)));
        Assert.Contains(words, warning.Message);
    }

    [Theory]
    [InlineData("output q := if y != 0.0 then x / y else 0.0")]
    [InlineData("trigger n != 0 and 10 / n > 1 trigger n = 0 or 10 % n > 1 trigger x >= 0.0 -> sqrt(x) > 1.0")]
    [InlineData("assume <a> y > 0.0 assert <a> true output q := x / y + ln(y)")]
    [InlineData("output c := c[-1, 0] + 1 output q := c[-1, 10 / (2 - c)]")]
    [InlineData("output q := sqrt(x * x + y * y) + arcsin(sin(x))")]
    [InlineData("assume <a> n = -7 and on assert <a> n < 0")]
    [InlineData("assume <a> u = u[-1, 0] + 1 assert <a> true")]
    [InlineData("input seq: UInt16 assume <a> seq - seq[-1, 0] = 5000 and 0.0 <= x <= 1.0 assert <a> true")]
    [InlineData("const k := 3 output a := k * 2 output b := a + 1")]
    [InlineData("output rare := if n = 987654 and u = 77 then 1 else 0")]
    [InlineData("output seq: UInt8 := seq[-1, 0] + 1 output rollover := if seq < seq[-1, 0] then 1 else 0")]
    [InlineData("output broken := if x != x then 1 else 0 trigger x != x and y < 100.0")]
    [InlineData("output lost := x + 1.0 - x")]
    [InlineData("trigger n + 1 < n trigger x != x trigger abs(n) < 0 trigger_once true")]
    [InlineData("assume <a> n < 10 assert <a> true trigger n > 20")]
    [InlineData("// nowarn LOLA2102, LOLA2101: checked upstream\noutput q := sqrt(x) / y")]
    [InlineData("output q := x\n  / y // nowarn LOLA2101")]
    public void Sound_or_silenced_code_does_not(string text) =>
        Assert.Empty(Verify(Inputs + text).Findings.Select(finding => finding.Diagnostic.Message));

    [Fact]
    public void A_comment_silences_one_code_on_one_declaration_and_no_error() =>
        Assert.Equal(
            ["LOLA2102", "LOLA2101", "LOLA2001"],
            Verify(Inputs + "output a := sqrt(x) / y // nowarn LOLA2101\noutput b := y / x\nassert <a> on // nowarn LOLA2001")
                .Findings.Select(finding => finding.Diagnostic.Code.Id)
        );

    [Fact]
    public void A_division_warning_has_a_trace_that_meets_all_assumptions_and_faults()
    {
        var result = Verify(
            Inputs + "assume <a> x > 3.0 assume <b> y > x[-1, 5.0] assert <a> true assert <b> true output q := 1.0 / (x - y)"
        );

        var (specification, witness) = (result.Specification, Assert.Single(result.Findings).Witness);
        var run = new Core.Evaluation.Evaluator(specification, witness.Trace);
        Assert.True(Replay.MeetsAssumptions(Goal.AllAssumptions(specification), run));
        Assert.True(run.Faults(specification.Outputs[0], witness.Position));
    }
}
