using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>Each operator's C#. All of it stands in an <c>unchecked</c> block.</summary>
internal sealed class OperatorForms(Helpers helpers, FaultBit? fault)
{
    private static readonly Form Conditional = new("{0} ? {1} : {2}", Tightness.Conditional, Tightness.Logical) { IsLazy = true };

    /// <param name="type">The type of the first operand.</param>
    /// <param name="right">The second operand, if it is constant.</param>
    public Form Of(Operator op, ScalarType type, ScalarType result, Value? right) => Shape(op, type, result, right) with { Operator = op };

    public Form Division(Operator op, ScalarType type, ScalarType divisor) =>
        helpers.Division(op, type, divisor, fault ?? throw new InvalidOperationException("Only a step can divide."));

    private Form Shape(Operator op, ScalarType type, ScalarType result, Value? right) =>
        op switch
        {
            Operator.If => Conditional,
            Operator.And => Form.Infix("&&", Tightness.Logical) with { IsLazy = true },
            Operator.Or => Form.Infix("||", Tightness.Logical) with { IsLazy = true },
            Operator.Implies => new("!{0} || {1}", Tightness.Logical, Tightness.Primary) { IsLazy = true },
            Operator.Not => Form.Prefix("!"),
            Operator.Equal => Form.Infix("==", Tightness.Comparison),
            Operator.NotEqual => Form.Infix("!=", Tightness.Comparison),
            Operator.Less => Form.Infix("<", Tightness.Comparison),
            Operator.LessOrEqual => Form.Infix("<=", Tightness.Comparison),
            Operator.Greater => Form.Infix(">", Tightness.Comparison),
            Operator.GreaterOrEqual => Form.Infix(">=", Tightness.Comparison),
            Operator.BitAnd => Bitwise("&", type),
            Operator.BitOr => Bitwise("|", type),
            Operator.BitXor => Bitwise("^", type),
            Operator.BitNot => Narrow(Form.Prefix("~"), type),
            Operator.ShiftLeft or Operator.ShiftRight when right is { } count && (ulong)count.Bits < (ulong)type.Bits() => Narrow(
                new($"{{0}} {(op == Operator.ShiftLeft ? "<<" : ">>")} {count}", Tightness.Shift, Tightness.Unary),
                type
            ),
            Operator.ShiftLeft or Operator.ShiftRight => helpers.Shift(op, type),
            Operator.Negate when type.IsUnsigned() => Narrow(new("0 - {0}", Tightness.Additive, Tightness.Multiplicative), type),
            Operator.Negate => type.IsFloat() ? Form.Prefix("-") : Narrow(Form.Prefix("-"), type),
            Operator.Add => Narrow(Form.Infix("+", Tightness.Additive), type),
            Operator.Subtract => Narrow(Form.Infix("-", Tightness.Additive), type),
            Operator.Multiply => Narrow(Form.Infix("*", Tightness.Multiplicative), type),
            Operator.Divide or Operator.Remainder when right is { IsZero: false } => Narrow(
                Form.Infix(op == Operator.Divide ? "/" : "%", Tightness.Multiplicative),
                type
            ),
            Operator.Divide or Operator.Remainder => Division(op, type, type),
            Operator.Power => type.IsFloat() ? Function("Pow({0}, {1})", type) : helpers.IntegerPower(type),
            Operator.Abs => type.IsFloat() ? new($"{CSharp.Math}.Abs({{0}})") : helpers.IntegerAbs(type),
            Operator.Min or Operator.Max => type.IsFloat() ? helpers.FloatExtreme(op, type) : new($"{CSharp.Math}.{op}({{0}}, {{1}})"),
            Operator.Cast => Cast(type, result),
            Operator.Sqrt => Function("Sqrt({0})", type),
            Operator.Sin => Function("Sin({0})", type),
            Operator.Cos => Function("Cos({0})", type),
            Operator.Tan => Function("Tan({0})", type),
            Operator.Arcsin => Function("Asin({0})", type),
            Operator.Arccos => Function("Acos({0})", type),
            Operator.Arctan => Function("Atan({0})", type),
            Operator.Arctan2 => Function("Atan2({0}, {1})", type),
            Operator.Exp => Function("Exp({0})", type),
            Operator.Ln => Function("Log({0})", type),
            Operator.Floor => Function("Floor({0})", type),
            Operator.Ceil => Function("Ceiling({0})", type),
        };

    private static Form Bitwise(string symbol, ScalarType type) =>
        type == ScalarType.Bool ? Form.Infix(symbol, Tightness.Bitwise) : Narrow(Form.Infix(symbol, Tightness.Bitwise), type);

    // C# computes small integers as int, and may keep a float in higher precision unless it is cast.
    private static Form Narrow(Form form, ScalarType type) =>
        type.Bits() < 32 || type == ScalarType.Float32
            ? form with
            {
                Template = $"({type.Keyword()})({form.Template})",
                Tightness = Tightness.Unary,
                IsInfix = false,
            }
            : form;

    private static Form Function(string call, ScalarType type) =>
        type == ScalarType.Float32 ? new($"(float){CSharp.Math}.{call}", Tightness.Unary) : new($"{CSharp.Math}.{call}");

    private Form Cast(ScalarType from, ScalarType to) =>
        (from, to) switch
        {
            _ when from.IsFloat() && to.IsInteger() => helpers.Saturate(to),
            (ScalarType.UInt64, ScalarType.Float32 or ScalarType.Float64) or (ScalarType.Int64, ScalarType.Float32) => helpers.RoundOnce(
                from,
                to
            ),
            _ => new($"({to.Keyword()}){{0}}", Tightness.Unary, Tightness.Unary),
        };
}
