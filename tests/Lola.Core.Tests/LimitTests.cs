using Lola.Core.Kernel;
using Lola.Testing;
using static Lola.Core.Tests.Checking;

namespace Lola.Core.Tests;

public class LimitTests
{
    private static readonly Dictionary<string, Func<string>> TooLarge = new()
    {
        ["file"] = () => new string(' ', Limits.FileCharacters + 1),
        ["tokens"] = () => Lines(2_000, i => $"output a{i} := 1{Repeat("+1", 900)}"),
        ["parentheses"] = () => $"output a := {Repeat("(", 100_000)}1",
        ["calls"] = () => $"output a := {Repeat("abs(", 100_000)}1",
        ["conditions"] = () => $"output a := {Repeat("if ", 100_000)}true",
        ["types"] = () => $"input a: {Repeat("(", 100_000)}",
        ["pacing"] = () => $"output a @{Repeat("(", 100_000)}",
        ["sum"] = () => $"output a := 1{Repeat("+1", 100_000)}",
        ["implications"] = () => $"output a := true{Repeat("->true", 100_000)}",
        ["comparisons"] = () => $"output a := 1{Repeat("<1", 100_000)}",
        ["prefixes"] = () => $"output a := {Repeat("!", 100_000)}true",
        ["suffixes"] = () => $"output a := a{Repeat(".0", 100_000)}",
        ["cases"] = () => $"output a := {Repeat("if true then 1 else ", 50_000)}1",
        ["nested chains"] = () => $"output a := {Repeat("if 0 < (", 40)}1{Repeat(") < 2 then 1 else 0", 40)}",
        ["doubling constants"] = () => Lines(100, i => $"const k{i + 1} := k{i} + k{i}") + "const k0 := 1",
        ["chained constants"] = () => Lines(5_000, i => $"const k{i + 1} := -k{i}") + "const k0 := 1",
        ["doubling tuples"] = () => Lines(100, i => $"output t{i + 1} := (t{i}, t{i})") + "output t0 := 1",
        ["endless tuple"] = () => "output t := (t[-1, u], 1) output u := u[-1, t[-1, u]]",
        ["streams"] = () => Lines(Limits.Streams + 1, i => $"input x{i}: Bool"),
        ["offset"] = () => "input x: Bool trigger x[-99999999999999999999, true]",
        ["range"] = () => $"input x: Bool trigger x[-{Limits.Offset}..1, true, or]",
        ["delay"] = () => $"input x: Bool output a := x[{Limits.Offset}, true] trigger a[1, true]",
        ["buffers"] = () => Lines(11, i => $"input x{i}: Bool trigger x{i}[-{Limits.Offset}, true]"),
        ["name"] = () => $"input {Repeat("x", 1_000)}: Bool",
        ["digits"] = () => $"output a := {Repeat("9", 100_000)}",
        ["exponent"] = () => "output a := 1e99999999999",
    };

    public static TheoryData<string> Cases => [.. TooLarge.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Past_a_limit_comes_an_error(string name) => Assert.Contains(Errors(TooLarge[name]()), error => error.Code.Id == "LOLA1040");

    [Fact]
    public void A_long_pipeline_works_in_either_order()
    {
        Assert.Equal("5001 5002", Values("input s0: Int32\n" + Lines(5_000, i => $"output s{i + 1} := s{i} + 1"), 2));
        Assert.Equal("5001", Values(Lines(5_000, i => $"output s{i} := s{i + 1} + 1") + "input s5000: Int32 output last := s0"));
    }

    [Fact]
    public void A_long_cycle_is_shown_in_short() =>
        Assert.Contains("s10 -> (4989 more) -> s0", Assert.Single(Errors(Lines(5_000, i => $"output s{i} := s{(i + 1) % 5_000}"))).Message);

    [Fact]
    public void A_long_ring_with_offsets_both_ways_is_scheduled() =>
        Assert.Equal(
            4_999,
            Specifications.Parse(Lines(4_999, i => $"output s{i} := s{i + 1}[1, 0]") + "output s4999 := s0[-5000, 0]").Schedule.MaxDelay
        );

    [Fact]
    public void A_distant_offset_and_a_long_table_work() =>
        Assert.Equal("7", Values($"input x: Int32 output a := {Repeat("if x = 0 then 0 else ", 900)}x[-1000000, 7]"));

    [Fact]
    public void Errors_are_capped() => Assert.Equal(Limits.ErrorsPerFile, Errors(Lines(10_000, i => $"trigger unknown{i}")).Count);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));
}
