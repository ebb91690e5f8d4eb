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
        ["array"] = () => "input a: Bool[4097]",
        ["arrays of arrays"] = () => "input a: Bool[4096][4096][4096]",
        ["loops in loops"] = () => "trigger all([all([all([i < j + k for i in 0..4000]) for j in 0..4000]) for k in 0..4000])",
        ["doubling calls"] = () => Lines(40, i => $"function f{i + 1}(x) := f{i}(x) + f{i}(x)") + "function f0(x) := x output o := f40(1)",
        ["doubling arguments"] = () => $"function f(x) := x + x output o := {Repeat("f(", 60)}1{Repeat(")", 60)}",
        ["calls in calls"] = () => Lines(100, i => $"function f{i + 1}(x) := f{i}(x)") + "function f0(x) := x output o := f100(1)",
        ["doubling records"] = () => Lines(100, i => $"type R{i + 1} {{ a: R{i}, b: R{i} }}") + "type R0 { a: Bool }",
        ["chained records"] = () => Lines(5_000, i => $"type R{i} {{ a: R{i + 1} }}") + "type R5000 { a: Bool }",
        ["endless array"] = () => "output a := [a[-1, u]] output u := u[-1, a[-1, u]]",
        ["local streams"] = () => "input x: Int32 output a := [count([rising(x > i + j) for i in 0..999]) for j in 0..99]",
        ["short period"] = () => "output a @999ns := 1",
        ["long period"] = () => "output a @36526d := 1",
        ["zero rate"] = () => "output a @0Hz := 1",
        ["period's digits"] = () => "output a @1.00000000000000000000001Hz := 1",
        ["common period"] = () => "output a @36500d := 1 output b @36499d := 1 output c := a + b",
        ["periods"] = () => Lines(Limits.Periods + 1, i => $"output a{i} @{i + 1}s := 1"),
        ["long window"] = () => "input x: Bool output a @x := x.aggregate(over: 36526d, using: exists)",
        ["buckets"] = () => "input x: Int32 output a @1kHz := x.aggregate(over: 1001s, using: sum)",
        ["ranked values"] = () => "output x @1kHz := 1 output a @1Hz := x.aggregate(over: 1h, using: median).defaults(to: 0)",
        ["alternatives"] = () =>
            Lines(11, i => $"input a{i}, b{i}: Bool output c{i} @(a{i} or b{i}) := 1")
            + "import time output d := 0"
            + Lines(11, i => $"+ c{i}"),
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
