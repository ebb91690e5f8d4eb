using Lola.Verifier.Results;
using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

public class CoverTests
{
    private const string Counter = "input up: Bool output n: Int8 := if up then min(n[-1, 0], 9) + 1 else 0 ";

    [Theory]
    [InlineData("cover <c> n = 3", "true; true; true")]
    [InlineData("assume <other> !up assert <other> true cover <c> n = 1", "true")]
    [InlineData("assume up[-1, false] or !up or !up[-2, true] cover <c> n = 1", "false; false; true")]
    public void A_reachable_cover_has_a_shortest_trace_that_meets_its_assumptions(string text, string trace)
    {
        var result = Verify(Counter + text);

        var cover = Assert.Single(result.Covers);
        Assert.Equal((Verdict.Reachable, trace), (cover.Verdict, cover.Example.Trace.Text()));
        Assert.DoesNotContain(result.Findings, finding => finding.Id == "c");
    }

    [Theory]
    [InlineData("cover <c> n = 11", "no trace makes 'n = 11' true")]
    [InlineData("assume <c> !(up and up[-1, false]) cover <c> n = 2", "loosen the assumptions")]
    [InlineData("assume up and !up cover <c> n = 2", "no trace meets its assumptions")]
    [InlineData("cover <c> n + 120 < 0", "The running monitor does")]
    public void An_unreachable_cover_is_an_error_that_says_why(string text, string words)
    {
        var result = Verify(Counter + text);

        var error = Assert.Single(result.Findings, finding => finding.Id == "c").Diagnostic;
        Assert.Equal((Verdict.Unreachable, "LOLA2004"), (Assert.Single(result.Covers).Verdict, error.Code.Id));
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void In_machine_arithmetic_a_wrap_reaches_a_cover() =>
        Assert.Equal(Verdict.Reachable, Verify(Counter + "cover <c> n + 120 < 0", Arithmetic.Machine).Covers[0].Verdict);

    [Fact]
    public void Covers_of_one_id_have_verdicts_of_their_own_and_do_not_lean_on_its_assertions()
    {
        var result = Verify(Counter + "assert <c> n < 2 cover <c> n = 2 cover <c> n = 12");

        Assert.Equal([Verdict.Reachable, Verdict.Unreachable], result.Covers.Select(cover => cover.Verdict));
    }

    [Fact]
    public void A_cover_that_is_not_decided_is_an_error()
    {
        var result = Verify("input x: Float64 assume 0.0 <= x <= 3.0 cover <c> sin(sin(x)) * cos(x) > 0.48", seconds: 3);

        Assert.Equal((Verdict.Unproved, "LOLA2005"), (result.Covers[0].Verdict, Assert.Single(result.Findings).Diagnostic.Code.Id));
    }
}
