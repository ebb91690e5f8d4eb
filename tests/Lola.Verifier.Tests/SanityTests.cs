using Lola.Verifier.Goals;
using Lola.Verifier.Witnesses;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class SanityTests
{
    private const string Inputs = "input x, y: Float64, n: Int32, u: UInt8, on: Bool // nowarn LOLA2112\n";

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
    [InlineData("trigger_once u <= 255", "LOLA2106", "u <= 255", "fires at the first event of every trace")]
    [InlineData("output z := -(cast<Float64>(u) * 0.0)", "LOLA2105", "z", "is 0.0 or -0.0 on")]
    [InlineData(
        "output m: UInt8 := if u = 2 and u = 3 then 2 else if on then 1 else m[-1, 0] assert <a> m = 2 -> on",
        "LOLA2108",
        "m = 2",
        "never true,"
    )]
    [InlineData("assume <a> n < 10 assert <a> n > 20 -> on -> u > 3", "LOLA2108", "n > 20", "never true under the assumptions")]
    [InlineData("assert <a> n > 5 -> (n < 3 -> on)", "LOLA2108", "n < 3", "says nothing")]
    [InlineData("output sag := u[-1, u] - u trigger on and sag > 50", "LOLA2109", "u[-1, u] - u", "the trigger on line 2 fires")]
    [InlineData("output rise := u - u[-1, u] output steep := rise > 50", "LOLA2109", "u - u[-1, u]", "'steep' is true")]
    [InlineData("trigger u - 30 < 10", "LOLA2109", "u - 30", "does not fire")]
    [InlineData("output percent := cast<Float32>(u - 30) / 2.0", "LOLA2109", "u - 30", "Cast the operands to Int16")]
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
    [InlineData("output z := cast<Float64>(n) * 0.0 output side := arctan2(z, -1.0)")]
    [InlineData("output c := c[-1, 0] + 1 assert <a> c = 5000 -> c > 7")]
    [InlineData("assume <a> n < 10 assert <a> n > 20 -> false")]
    [InlineData("const strict := false assert <a> strict and on -> n > 0")]
    [InlineData("trigger u[-1, u] > u and u[-1, u] - u > 50")]
    [InlineData("output sag := u[-1, u] - u trigger u[-1, u] >= u and sag > 50")]
    [InlineData("assume <a> u >= 30 assert <a> true trigger u - 30 < 10")]
    [InlineData("trigger u - u[-1, 0] != 1 trigger ((u - 3) & 15) > 7 trigger cast<Int8>(u - u[-1, u]) > 9")]
    [InlineData("trigger u - 30 + 30 > 100")]
    [InlineData(
        "input seq: UInt8, timeMs: UInt32 output seen := if on then timeMs else seen[-1, 0] trigger seq - seq[-1, 0] > 1 trigger timeMs - seen > 500"
    )]
    public void Sound_or_silenced_code_does_not(string text) =>
        Assert.Empty(Verify(Inputs + text).Findings.Select(finding => finding.Diagnostic.Message));

    [Theory]
    [InlineData("input t1, t2: Float32 output hot1 := t1 > 60.0 output hot2 := t1 > 60.0", "LOLA2112", "t2", "never read")]
    [InlineData("input fix: Bool output fixes @fix := fixes[-1, 0] + 1", "LOLA2113", "fix", "'if fix then")]
    [InlineData("input v: Int8[4] output q := [100 / x for x in v]", "LOLA2101", "100 / x", "divides by zero")]
    [InlineData("input v: Int8[4] assume v[0] > 0 output q := [100 / x for x in v]", "LOLA2101", "100 / x", "divides by zero")]
    [InlineData("input n: Int8 output q := (100 / n)[-1, 0]", "LOLA2101", "100 / n", "divides by zero")]
    [InlineData("input v: UInt8[4] output z := [min(x, 0) for x in v]", "LOLA2105", "z", "'z[0]' is 0 on")]
    [InlineData(
        "enum Mode { Idle, On } input n: UInt8 output m := if n < 0 then Mode.On else Mode.Idle",
        "LOLA2105",
        "m",
        "is Mode.Idle on"
    )]
    [InlineData("input v: UInt8[4] assume all([x < 1 for x in v]) assert <a> true assert <b> true", "LOLA2104", "x < 1", "'v[0]' only")]
    [InlineData("input v: UInt8[4] assert <a> all([x > 255 -> x = 1 for x in v])", "LOLA2108", "x > 255", "never true")]
    [InlineData("input n: Int8 assume <a, lmit> n > 0 assert <a> true assert <limit> true", "LOLA2107", "assume", "Did you mean <limit>?")]
    public void A_place_in_the_text_gets_one_warning_in_the_users_terms(string text, string code, string place, string words)
    {
        var result = Verify(text);

        var warning = Assert.Single(result.Findings).Diagnostic;
        Assert.Equal(code, warning.Code.Id);
        Assert.Contains(place, result.Specification.Source.Slice(warning.Span));
        Assert.Contains(words, warning.Message);
        Assert.DoesNotContain('#', string.Concat(warning.Details.Append(warning.Message)));
    }

    [Theory]
    [InlineData("input fix: Bool, alt: Float32 output high @(fix and alt) := fix and alt > 9.0")]
    [InlineData("input alt: Float32 output events @alt := events[-1, 0] + 1")]
    [InlineData("input n: Int8 assume n > 0 trigger n > 5")]
    [InlineData("input n: Int8 assume <c> n > 0 cover <c> n = 5")]
    [InlineData("input n: Int8 output late := (n * 0)[-1, 0] + n")]
    [InlineData("input n: Int8\noutput q := (100 / n)[-1, 0] // nowarn LOLA2101")]
    [InlineData("input x: Float64 output spread := x.aggregate(over_discrete: 8, using: sd).defaults(to: 0.0)")]
    [InlineData("input n: Int8 output q @1Hz := if n.hold(or: 0) = 0 then 0 else 100 / n.hold(or: 0)")]
    public void Declarations_that_serve_a_purpose_get_no_warning(string text) =>
        Assert.Empty(Verify(text).Findings.Select(finding => finding.Diagnostic.Message));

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

        var specification = result.Specification;
        var witness = Assert.Single(result.Findings).Witness;
        var run = new Core.Evaluation.Evaluator(specification, witness.Trace);
        Assert.True(Replay.MeetsAssumptions(Goal.AllAssumptions(specification), run));
        Assert.True(run.Faults(specification.Outputs[0], witness.Position));
    }
}
