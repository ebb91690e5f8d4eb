using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>How each operator is written, and the types that it takes.</summary>
internal static class OperatorSyntax
{
    private static readonly Dictionary<Operator, string> Infix = new()
    {
        [Operator.And] = "and",
        [Operator.Or] = "or",
        [Operator.Implies] = "->",
        [Operator.Equal] = "=",
        [Operator.NotEqual] = "!=",
        [Operator.Less] = "<",
        [Operator.LessOrEqual] = "<=",
        [Operator.Greater] = ">",
        [Operator.GreaterOrEqual] = ">=",
        [Operator.BitAnd] = "&",
        [Operator.BitOr] = "|",
        [Operator.BitXor] = "^",
        [Operator.ShiftLeft] = "<<",
        [Operator.ShiftRight] = ">>",
        [Operator.Add] = "+",
        [Operator.Subtract] = "-",
        [Operator.Multiply] = "*",
        [Operator.Divide] = "/",
        [Operator.Remainder] = "%",
        [Operator.Power] = "**",
    };

    public static string Symbol(this Operator op) => Infix.GetValueOrDefault(op) ?? op.ToString().ToLowerInvariant();

    public static int Arity(this Operator op) => op.Facts().Arity;

    public static bool Shifts(this Operator op) => op is Operator.ShiftLeft or Operator.ShiftRight;

    public static bool Folds(this Operator op) =>
        op.IsComparison()
        || op is Operator.And or Operator.Or or Operator.Add or Operator.Subtract or Operator.Multiply or Operator.Min or Operator.Max;

    /// <summary>Whether the operands may have a type; for <c>if</c> the branches, for a shift the left one.</summary>
    public static bool Takes(this Operator op, ScalarType type) =>
        op switch
        {
            Operator.If or Operator.Equal or Operator.NotEqual => true,
            Operator.And or Operator.Or or Operator.Implies or Operator.Not => type == ScalarType.Bool,
            Operator.BitAnd or Operator.BitOr or Operator.BitXor => !type.IsFloat(),
            Operator.BitNot or Operator.ShiftLeft or Operator.ShiftRight => type.IsInteger(),
            >= Operator.Sqrt => type.IsFloat(),
            _ => type != ScalarType.Bool,
        };

    /// <summary>An application that can stand wherever an operand can. A cast's target is left to inference.</summary>
    public static string Write(this Operator op, params string[] operands) =>
        op switch
        {
            Operator.If => $"(if {operands[0]} then {operands[1]} else {operands[2]})",
            Operator.Not => $"(!{operands[0]})",
            Operator.BitNot => $"(~{operands[0]})",
            Operator.Negate => $"(-{operands[0]})",
            _ when Infix.ContainsKey(op) => $"({operands[0]} {op.Symbol()} {operands[1]})",
            _ => $"{op.Symbol()}({string.Join(", ", operands)})",
        };

    /// <summary>A finite value as an operand.</summary>
    public static string Write(Value value)
    {
        var text = value.ToString().Replace('E', 'e');
        return text.StartsWith('-') ? $"({text})" : text;
    }
}
