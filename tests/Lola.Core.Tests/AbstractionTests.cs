using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;
using static Lola.Core.Tests.Checking;

namespace Lola.Core.Tests;

public class AbstractionTests
{
    private const string Declarations = """
        enum Mode { Idle, Busy, Fault = 9, Lost }
        type Fix { lat: Int32, ok: Bool }
        input x: Int32, on: Bool, v: Int32[3], fix: Fix

        """;

    [Theory]
    [InlineData("match x { 1 => Mode.Busy, 2 | 5 => Mode.Lost, _ => Mode.Idle, }", "Busy Lost Idle")]
    [InlineData("match on { true => 1, false => 2 }", "1 2 1")]
    [InlineData(
        "match o[-1, Mode.Idle] { Mode.Idle => Mode.Busy, Mode.Busy or Mode.Fault => Mode.Lost, Mode.Lost => Mode.Idle }",
        "Busy Lost Idle"
    )]
    [InlineData("cast<Int8>(Mode.Lost)", "10 10 10")]
    [InlineData("[v[i] * i for i in 0..2]", "0/1/2 0/2/4 0/3/6")]
    [InlineData("[e[-1, 0] for e in v].1", "0 1 2")]
    [InlineData("v[2][-1, 7] + v[-2, [0, 100, 0]][1]", "107 101 3")]
    [InlineData("[o[i][-1, 0] + v[i] for i in 0..1]", "1/1 3/3 6/6")]
    [InlineData("[[1, 2], [3, x]][1][1]", "1 2 3")]
    [InlineData("count([on, x > 1, false]) * 100 + sum(v) + max(x, 2, 0) - min([x, 2])", "104 106 210")]
    [InlineData("(any([on, x = 2]), all([on, x > 1]))", "true/false true/false true/true")]
    [InlineData("v = [2, 2, 2]", "false true false")]
    [InlineData("fix[-1, Fix { ok: false, lat: 9 }]", "9/false 1/true 2/false")]
    [InlineData("if on then fix else { lat: 0, ok: true }", "1/true 0/true 3/true")]
    [InlineData("{ input: x }.input + fix.lat[-1, 0]", "1 3 5")]
    [InlineData("(x * x)[-1, 0] + (x + 1)[1, 0]", "3 5 4")]
    [InlineData("(x > 1)[-1..0, false, and]", "false false true")]
    [InlineData("0b0101 + 1_000 + 0xF_F", "1260 1260 1260")]
    [InlineData("2 * 1.5s - abs(-200ms) + 1s / x", "3.8 3.3 3.133333333")]
    [InlineData("floor(pi * 100.0)", "314.0 314.0 314.0")]
    public void Each_form_has_its_values(string expression, string values) =>
        Assert.Equal(values, Values($"{Declarations}output o := {expression}", 3));

    [Theory]
    [InlineData("rising(x > 0.0)", "true false false true false")]
    [InlineData("falling(x > 0.0)", "false false true false false")]
    [InlineData("changed(x > 0.0)", "false false true true false")]
    [InlineData("changed(sqrt(-1.0) + x)", "false false false false false")]
    [InlineData("held(x > 0.0, 2)", "false true false false true")]
    [InlineData("once(x < 0.0)", "false false true true true")]
    [InlineData("always(x > 0.0)", "true true false false false")]
    [InlineData("since(x != 0.49999999999999994, x < 0.0)", "false false true false false")]
    [InlineData("clamp(x, 0.0, 2.0)", "0.5 2.0 0.0 0.49999999999999994 2.0")]
    [InlineData("round(x)", "1.0 3.0 -2.0 0.0 7.0")]
    [InlineData("is_nan(sqrt(x))", "false false true false false")]
    public void Each_built_in_function_has_its_values(string expression, string values) =>
        Assert.Equal(values, ValuesOn($"input x: Float64 output o := {expression}", 0.5, 2.5, -1.5, 0.49999999999999994, 7));

    [Theory]
    [InlineData("function total(n: Int32): Int32 := total[-1, 0] + n output o := total(x) * 100 + total(1)", "101 302 603")]
    [InlineData("function total(n) := total[-1, 0] + n output o := if on then total(x) else 0", "1 0 6")]
    [InlineData("function back(s, n) := s[-n, s] output o := back(back(x * 2, 1), 1)", "2 2 2")]
    [InlineData("function twice(e) := e + e output o := (twice(x), twice(0.25), twice(1s))", "2/0.5/2.0 4/0.5/2.0 6/0.5/2.0")]
    [InlineData("function spread(a) := max(a) - min(a) output o := spread([x, 10])", "9 8 7")]
    [InlineData("function scaled(x: Int32) := x * fix.lat output o := scaled(x: 2)", "2 4 6")]
    [InlineData("function rising(b) := 7 output o := rising(on)", "7 7 7")]
    [InlineData("function half(n) := n / 2 const k := half(9) output o := k", "4 4 4")]
    [InlineData("const n := 1 + 1 input w: Int8[n][n + 1] output o := w[1][2]", "1 2 3")]
    [InlineData("#[tag(a = \"]\")] input a::b: Int8 output o := a::b", "1 2 3")]
    public void Each_call_has_a_past_of_its_own(string text, string values) => Assert.Equal(values, Values(Declarations + text, 3));

    [Theory]
    [InlineData("trigger ⟦match Mode.Idle⟧ { Mode.Idle => on, Mode.Lost => on }", "LOLA1015", "no case for Mode.Busy, Mode.Fault.")]
    [InlineData("trigger ⟦match x⟧ { 0 => on, 1 => on }", "LOLA1015", "no case for 2 and other numbers")]
    [InlineData("trigger ⟦match on⟧ { true => on }", "LOLA1015", "no case for false")]
    [InlineData("trigger match x { 1 => on, ⟦1⟧ => on, _ => on }", "LOLA1015", "already")]
    [InlineData("trigger match x { _ => on, ⟦1⟧ => on }", "LOLA1015", "never taken")]
    [InlineData("trigger match x { ⟦v[0]⟧ => on, _ => on }", "LOLA1015", "Use 'if'")]
    [InlineData("output o := Mode.⟦Buys⟧", "LOLA1010", "Did you mean 'Busy'?")]
    [InlineData("output o := ⟦Idle⟧", "LOLA1010", "Did you mean 'Mode.Idle'?")]
    [InlineData("trigger ⟦Mode.Idle = 0⟧", "LOLA1020", "'Mode.Idle' is Mode")]
    [InlineData("enum Other { A } trigger ⟦Mode.Idle = Other.A⟧", "LOLA1020", "'Other.A' is Other")]
    [InlineData("enum Other { A = 1, B = 0, ⟦C⟧ }", "LOLA1011", "'A' has already")]
    [InlineData("output o := fix.⟦lta⟧", "LOLA1010", "Did you mean 'lat'?")]
    [InlineData("output o := ⟦Fix { lat: 1 }⟧", "LOLA1012", "'ok'")]
    [InlineData("type Node { next: ⟦Node⟧ } input n: Node", "LOLA1017", "contains itself")]
    [InlineData("output o := ⟦v[3]⟧", "LOLA1013", "[0] to [2]")]
    [InlineData("output o := [⟦v[i]⟧ for i in 0..9]", "LOLA1013", "no [3]")]
    [InlineData("output o := v[⟦x⟧]", "LOLA1013", "An index must be a whole number or a constant")]
    [InlineData("output o := [x, ⟦on⟧]", "LOLA1020", "one type")]
    [InlineData("trigger ⟦v⟧ > 3", "LOLA1020", "[e for x in a]")]
    [InlineData("output o: Int8 := ⟦count([on for i in 0..199])⟧", "LOLA1021", "may reach 200")]
    [InlineData("function ⟦f⟧(n) := g(n) function g(n) := f(n) output o := f(1)", "LOLA1017", "calls itself, through 'g'")]
    [InlineData("function f(n: Int32) := n + ⟦m⟧ output o := f(1) + f(2)", "LOLA1010", "'m'")]
    [InlineData("function f(n: Int32): Bool := ⟦n⟧", "LOLA1020", "'f' is Bool")]
    [InlineData("function f(n: Int32) := n output o := f(⟦on⟧)", "LOLA1020", "The parameter 'n' of 'f' is Int32")]
    [InlineData(
        "function f(n) := n + 0.5 output o := ⟦f(x)⟧",
        "LOLA1020",
        "In this call of 'f', on line 4: '+' needs operands of one type"
    )]
    [InlineData("function f(n) := n + 300 input s: Int8 output o := ⟦f(s)⟧", "LOLA1021", "In this call of 'f'")]
    [InlineData("output o := ⟦clamp(x, 1)⟧", "LOLA1012", "clamp(x, lo, hi)")]
    [InlineData("trigger held(on, ⟦0⟧)", "LOLA1012", "at least 1")]
    [InlineData("trigger ⟦risng⟧(on)", "LOLA1010", "Did you mean 'rising'?")]
    [InlineData("function f(n) := f + n output o := ⟦f(x)⟧", "LOLA1030", "depends on itself")]
    [InlineData("const k := ⟦once(true)⟧", "LOLA1014", "earlier value")]
    [InlineData("trigger on $\"{x⟦:Q⟧}\"", "LOLA1018", "does not fit")]
    [InlineData("trigger on $\"{cast<Float32>(x)⟦:D2⟧}\"", "LOLA1018", "Float32")]
    [InlineData("trigger on $\"a ⟦{x\"⟧", "LOLA1001", "never closed")]
    [InlineData("trigger on ⟦\"{{}} {{}}\"⟧.format(x)", "LOLA1018", "one place")]
    public void A_fault_is_reported_once_at_its_place(string marked, string code, string words) =>
        AssertError(Declarations + marked, code, words);

    [Theory]
    [InlineData("$\"{x} of {{{x * 1000:N0}}}, {seconds(1500ms):F2} {250ms}\"", "1 of {1,000}, 1.50 0.25")]
    [InlineData("$\"{v} {fix} {(Mode.Fault, on)}\"", "[1, 1, 1] { lat: 1, ok: true } (Fault, true)")]
    [InlineData("\"a is {{}}, b is {{}}\".format(x, x + 1)", "a is 1, b is 2")]
    [InlineData("\"{x} {{}}\"", "{x} {{}}")]
    public void A_message_shows_its_values(string message, string text)
    {
        var specification = Specifications.Parse($"{Declarations}trigger true {message}");
        var row = specification.InputSignals.Select(input =>
            input.Type == ScalarType.Bool ? Value.Bool(true) : Value.Integer(input.Type, 1)
        );

        Assert.Equal(
            text,
            new ReferenceEvaluator(
                specification,
                new Trace([
                    [.. row],
                ])
            ).MessageOf(specification.Triggers[0], 0)
        );
    }

    [Fact]
    public void No_new_word_is_reserved()
    {
        string[] words =
        [
            .. Syntax.Vocabulary.ContextualKeywords,
            "rising",
            "pi",
            "now",
            "count",
            "sum",
            "seconds",
            "Duration",
            "spawn",
            "close",
            "_",
        ];
        foreach (var word in words)
        {
            var text =
                $"input {word}: Int32 trigger {word}\n< 3 trigger <{word}> @{word} {word} > 1 output a := {word}\nenum E {{ A }} output o := {word} + {word}[-1, 0]";
            Assert.Equal("1 3", Values(text, 2));
        }
    }

    [Fact]
    public void Signals_have_the_users_names() =>
        Assert.Equal("x on v[0] v[1] v[2] fix.lat fix.ok", string.Join(' ', Specifications.Parse(Declarations).InputSignals));

    [Fact]
    public void An_assumption_serves_its_ids_or_all()
    {
        var checks = Specifications
            .Parse($"{Declarations}assume on assume <a, b> on assume <b> on assert <a> on \"why\" cover <c> on")
            .Checks;

        Assert.Equal(["*", "a, b", "a"], checks.Where(check => check.Serves("a")).Select(check => check.Id));
        Assert.Equal("why", checks[^1].Message);
    }

    [Fact]
    public void A_monitor_is_not_delayed_by_a_cover() =>
        Assert.Equal(0, Specifications.Parse($"{Declarations}cover <c> (x > 0)[5, false]").Schedule.MaxDelay);

    [Theory]
    [InlineData("output pair := [most[-1, 0] + x, 2] output most := max(pair) output o := most")]
    [InlineData("output most := max(pair) output pair := [most[-1, 0] + x, 2] output o := most")]
    [InlineData("output pair := [copy[0][-1, 0] + x, 1] output copy := [max(v, 2) for v in pair] output o := copy[0]")]
    public void An_array_in_a_cycle_needs_no_declared_type(string text) =>
        Assert.Equal("2 4", Checking.Values($"input x: Int64 {text}", 2));

    [Theory]
    [InlineData("output twice := [2 * v for v in [x, 1]] output v := sum(twice)")]
    [InlineData("function same(v) := v output pair := [same(2 * x), 2] output v := sum(pair)")]
    public void A_variable_that_is_called_as_a_stream_makes_no_cycle(string text) =>
        Assert.Equal("4 6", Checking.Values($"input x: Int64 {text}", 2));
}
