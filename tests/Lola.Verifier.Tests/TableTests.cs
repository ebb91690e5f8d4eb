using static Lola.Verifier.Tests.Verifying;

namespace Lola.Verifier.Tests;

/// <summary>Which rows the table of a counterexample has.</summary>
public class TableTests
{
    [Theory]
    [InlineData("assert <a> {t# > 60.0| or } -> alarm")]
    [InlineData("assume <a> {t# <= 62.0| and } assert <a> alarm = ({t# > 60.0| or })")]
    [InlineData("assert <a> {(if t# > 60.0 then 1 else 0)| + } <= {(if hot# then 1 else 0)| + }")]
    public void Of_twelve_like_channels_the_one_at_fault_is_shown(string checks)
    {
        var text = Expand("input {t#|, }: Float32 {output hot# := t# > 60.0| } output alarm := {hot#| or } " + checks);

        var table = Assert.Single(Verify(text.Replace("hot7 := t7 > 60.0", "hot7 := t7 > 65.0")).Findings).Diagnostic.Details;

        var names = table.Select(line => line.Split(' ')[0]).ToList();
        Assert.Superset(new HashSet<string> { "t7", "hot7" }, names.ToHashSet());
        Assert.DoesNotContain("t5", names);
        Assert.Matches(@"^not shown: \w+, \w+, \w+ and \d+ more$", table[^1]);
    }

    [Fact]
    public void Of_a_maximum_the_operand_that_gives_it_is_shown()
    {
        var greatest = Enumerable.Range(2, 11).Aggregate("t1", (sofar, channel) => $"max({sofar}, t{channel})");
        var text = Expand("input {t#|, }: Int32 assume <a> {t# <= 50| and }").Replace("t9 <= 50", "t9 <= 70");

        var table = Assert.Single(Verify($"{text} output top := {greatest} assert <a> top <= 60").Findings).Diagnostic.Details;

        Assert.Equal(["position", "t9", "top", "", "not"], table.Select(line => line.Split(' ')[0]));
        Assert.Equal("not shown: t1, t2, t3 and 8 more", table[^1]);
    }

    [Fact]
    public void A_value_that_fails_by_its_last_digit_is_shown_in_full()
    {
        var result = Verify("input x: Float64 assume <a> x = 0.1 output y := x * 3.0 assert <a> y <= 0.3");

        Assert.Contains(Assert.Single(result.Findings).Diagnostic.Details, line =>
            line.EndsWith(" 0.30000000000000004", StringComparison.Ordinal)
        );
    }

    // {text|separator} is the text for each channel, with its number in place of #.
    private static string Expand(string pattern) =>
        System.Text.RegularExpressions.Regex.Replace(pattern, @"\{(.*?)\|(.*?)\}", match =>
            string.Join(match.Groups[2].Value, Enumerable.Range(1, 12).Select(channel => match.Groups[1].Value.Replace("#", $"{channel}")))
        );
}
