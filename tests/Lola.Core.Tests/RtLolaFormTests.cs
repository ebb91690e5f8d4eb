using static Lola.Core.Tests.Checking;

namespace Lola.Core.Tests;

/// <summary>The other spellings that specifications for RTLola use.</summary>
public class RtLolaFormTests
{
    [Theory]
    [InlineData("x.aggregate(over: 2s, using: #)", "1.0=2 2.0=3")]
    [InlineData("x.aggregate(over: 1s, using: σ²)", "1.0=4.0 2.0=0.0")]
    [InlineData("x.count(2s)", "1.0=2 2.0=3")]
    [InlineData("x.sum(1s)", "1.0=6.0 2.0=2.0")]
    [InlineData("x.min(2s).defaults(to: 0.0)", "1.0=1.0 2.0=1.0")]
    [InlineData("x.avg(100ms).defaults(to: 0.0)", "1.0=5.0 2.0=2.0")]
    [InlineData("x.aggregate(over_discrete: 2, using: integral)", "0.5=0.0 1.0=1.5 2.0=3.5", "x")]
    public void A_window_has_other_spellings(string window, string values, string pacing = "1Hz") =>
        Assert.Equal(values, TimedValues($"input x: Float64 output o @{pacing} := {window}", "0.5:1 1:5 2:2"));

    [Theory]
    [InlineData("x.aggregate(over_discrete: 3, using: µ)", "-1.25 3.375")]
    [InlineData("x.abs()", "1.25 8.0")]
    [InlineData("x.max(0.0).sqrt().floor()", "0.0 2.0")]
    [InlineData("delta(x, or: 0.0)", "-1.25 9.25")]
    [InlineData("delta(x, default: x)", "0.0 9.25")]
    [InlineData("round(x, 1)", "-1.3 8.0")]
    [InlineData("x.round(0)", "-1.0 8.0")]
    [InlineData("round(log(max(x, 1.0), 2), 6)", "0.0 3.0")]
    public void A_function_has_other_spellings(string call, string values) =>
        Assert.Equal(values, ValuesOn($"input x: Float64 output o := {call}", -1.25, 8));

    [Theory]
    [InlineData("trigger eval with \"high\" when x > 1.0")]
    [InlineData("trigger eval @1Hz with \"tick\"")]
    public void A_trigger_takes_its_parts_in_either_order(string text) => Assert.Empty(Errors($"input x: Float64 {text}"));

    [Theory]
    [InlineData("output t := (x, x) output o @1Hz := t.aggregate(over: 2s, using: ⟦cov⟧)", "LOLA1003", "covariance")]
    [InlineData("output o @1Hz := x.sum(⟦5⟧)", "LOLA1053", "constant duration")]
    [InlineData("output o := ⟦log⟧(x)", "LOLA1010", "'ln'")]
    [InlineData("output o := x ⟦#⟧ note", "LOLA1002", "comment")]
    public void What_is_near_them_is_explained(string marked, string code, string words) =>
        AssertError($"input x: Float64 {marked}", code, words);
}
