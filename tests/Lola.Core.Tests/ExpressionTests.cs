using Lola.Testing;
using static Lola.Core.Tests.Checking;

namespace Lola.Core.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("false -> false -> false", "true")]
    [InlineData("true or false → false", "false")]
    [InlineData("true || true && false", "true")]
    [InlineData("⊤ ∨ ⊥ ∧ ¬⊤ implies not true", "false")]
    [InlineData("1 | 6 ^ 3 & 5", "7")]
    [InlineData("1 < 2 = 3 < 4", "true")]
    [InlineData("0 ≤ 1 ≤ 1 < 0", "false")]
    [InlineData("1 << 2 + 1", "8")]
    [InlineData("10 - 3 - 2 * 2", "3")]
    [InlineData("2 ** 3 ** 2", "512")]
    [InlineData("-(2 ** 2) + (-2) ** 2", "0")]
    [InlineData("1 + if true then 1 else 2 + 3", "2")]
    [InlineData("if false then 1 else if false then 2 else 3", "3")]
    [InlineData("ite(1 ≠ 1, 1, 2)", "2")]
    [InlineData("0xFF + ~0 + +1", "255")]
    [InlineData("1. + 1e-3 + 1.5E1", "16.001")]
    [InlineData("if true then 1.else 2", "1.0")]
    [InlineData("((1, 2.0), true).0.1", "2.0")]
    [InlineData("(1, (2, 3)) = (1, (2, 4))", "false")]
    [InlineData("if 1 > 2 then (1, true) else (2, false)", "2/false")]
    [InlineData("min<Int8>(127, 5) + 127", "-124")]
    [InlineData("widen<Int16>(cast<Int64, Int8>(200)) * 3", "-168")]
    public void Operators_group_as_documented(string expression, string value) => Assert.Equal(value, Values($"output o := {expression}"));

    [Theory]
    [InlineData("Int8", "abs(-128)", "-128")]
    [InlineData("Int64", "-9223372036854775808 / -1", "-9223372036854775808")]
    [InlineData("Int32", "-7 / 2 * 10 + -7 % 2", "-31")]
    [InlineData("Int32", "5 / 0 + 7 % 0", "7")]
    [InlineData("UInt64", "18446744073709551615 / 2", "9223372036854775807")]
    [InlineData("UInt8", "1 << 8", "0")]
    [InlineData("Int8", "-2 >> -1", "-1")]
    [InlineData("Int32", "2 ** -1 + (-1) ** -3", "-1")]
    [InlineData("UInt8", "cast(300.5)", "255")]
    [InlineData("Int32", "cast(0.0 / 0.0)", "0")]
    [InlineData("Float32", "16777216.0 + 1.0", "16777216.0")]
    [InlineData("Float32", "1.00000005960464477539062500001", "1.0000001")]
    [InlineData("Float32", "cast<UInt64, Float32>(9223372586610589697)", "9.223373E+18")]
    [InlineData("Float64", "1.0 / min(0.0, -0.0)", "-Infinity")]
    [InlineData("Float64", "max(1.0, sqrt(-1.0))", "NaN")]
    [InlineData("Float64", "4.9e-324", "5E-324")]
    [InlineData("Float64", "-5.5 % 2.0", "-1.5")]
    public void Edge_values_are_computed_as_documented(string type, string expression, string value) =>
        Assert.Equal(value, Values($"output o: {type} := {expression}"));

    [Theory]
    [InlineData("x[-1, 0]", "0 1 2")]
    [InlineData("x.offset(by: -1).defaults(to: 9)", "9 1 2")]
    [InlineData("x.offset(by: 1, or: x * 10)", "2 3 30")]
    [InlineData("x[-2].defaults(to: x)", "1 2 1")]
    [InlineData("x[-back, 0] + x[0]", "1 2 4")]
    [InlineData("x.last(or: 5)", "5 1 2")]
    [InlineData("delta(x, dft: 0)", "1 1 1")]
    [InlineData("x[-1..1, 10, -]", "7 -4 -11")]
    [InlineData("x[-2..0, 0, <]", "false true true")]
    [InlineData("x[0..0, 0, =]", "true true true")]
    [InlineData("x[-1..0, 7, max]", "7 2 3")]
    [InlineData("t[-1, (0, false)]", "0/false 1/true 2/false")]
    [InlineData("t.0[1, 0]", "2 3 0")]
    [InlineData("x + o[1, 0]", "6 5 3")]
    public void Accesses_read_the_right_positions(string expression, string values) =>
        Assert.Equal(values, Values($"const back := 2 input x: Int32, t: (Int8, Bool) output o := {expression}", 3));

    [Theory]
    [InlineData("input a, b: Int8", "Int8 Int8")]
    [InlineData("input a, b: Int, Float16", "Int64 Float32")]
    [InlineData("input a: Bool, b, c: (UInt, Float)", "Bool (UInt64, Float64) (UInt64, Float64)")]
    [InlineData("import math output a := b + 1 output b := c[-1, 0] input c: UInt8", "UInt8 UInt8 UInt8")]
    [InlineData("output a := 1 output b := cast(a) / 2.0", "Int64 Float64")]
    [InlineData("output a := k input b: Float32 trigger b > k const k := 3", "Float32 Float32")]
    [InlineData("output a := b[-1, (0, 1.0)].1 output b := (1, a)", "Float64 (Int64, Float64)")]
    [InlineData(
        "input min, output_x, höhe, 高度: Int8 output a: Bool @ (min && höhe) or true := min < output_x",
        "Int8 Int8 Int8 Int8 Bool"
    )]
    public void Types_are_inferred_over_the_whole_file(string text, string types) =>
        Assert.Equal(
            types,
            string.Join(' ', Specifications.Parse(text).Declarations.OfType<Kernel.StreamDeclaration>().Select(stream => stream.Type))
        );

    [Fact]
    public void A_trigger_keeps_its_id_message_and_comments()
    {
        var trigger = Specifications
            .Parse("// far\n\n// near\n/* block */ trigger_once < low > true \"a\\n\\\"b\\\\ \\t\" // after\n// next")
            .Triggers[0];

        Assert.Equal(("low", "a\n\"b\\ \\t", true, "near\nblock\nafter"), (trigger.Id, trigger.Message, trigger.Once, trigger.Comment));
    }

    [Theory]
    [InlineData("if x != 0 then 1 / x else 0", false)]
    [InlineData("x = 0 or 1 / x > 0", false)]
    [InlineData("x != 0 -> 1 % x > 0", false)]
    [InlineData("(x = 0) | (1 / x > 0)", true)]
    [InlineData("x[-1, 1 / x]", true)]
    [InlineData("faulty", false)]
    public void Only_a_division_that_is_evaluated_faults(string expression, bool faults)
    {
        var specification = Specifications.Parse($"input x: Int32 output faulty := 1 / x output o := {expression}");
        var run = new Evaluation.Evaluator(
            specification,
            new Evaluation.Trace([
                [Kernel.Value.Zero(Kernel.ScalarType.Int32)],
            ])
        );

        Assert.Equal(faults, run.Faults(specification.Outputs[1], 0));
    }
}
