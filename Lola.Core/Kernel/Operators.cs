namespace Lola.Core.Kernel;

/// <summary>The scalars that an operator takes; for <c>if</c>, in its branches.</summary>
internal enum OperandKind
{
    Any,
    Bool,
    IntegerOrBool,
    Integer,
    Number,
    Float,
}

/// <summary>How an operator's result moves as every operand rises, wherever it is defined and nothing wraps.</summary>
internal enum Monotonicity
{
    None,
    NeverFalls,
    NeverRises,
}

/// <summary>What an operator is.</summary>
internal sealed record OperatorFacts(int Arity, OperandKind Operands)
{
    /// <summary>Whether later operands are evaluated only when they decide the result.</summary>
    public bool IsLazy { get; init; }

    public bool IsComparison { get; init; }

    /// <summary>Whether a zero second operand is an arithmetic fault.</summary>
    public bool Divides { get; init; }

    /// <summary>Whether the second operand is a count of any integer type.</summary>
    public bool Shifts { get; init; }

    /// <summary>Whether, on floats, it comes from the system's C library, whose last digit varies. IEEE 754 fixes the others.</summary>
    public bool IsFromLibrary { get; init; }

    /// <summary>Of the mathematical function. The platform's library need not keep it in the last digit.</summary>
    public Monotonicity Monotonicity { get; init; }
}

internal static class Operators
{
    private static readonly OperatorFacts[] Table = [.. Enum.GetValues(typeof(Operator)).Cast<Operator>().Select(State)];

    public static OperatorFacts Facts(this Operator op) => Table[(int)op];

    public static bool IsComparison(this Operator op) => op.Facts().IsComparison;

    public static bool IsLibraryFunction(this Operator op, ScalarType type) => type.IsFloat() && op.Facts().IsFromLibrary;

    public static bool Divides(this Operator op) => op.Facts().Divides;

    private static OperatorFacts State(Operator op) =>
        op switch
        {
            Operator.If => new(3, OperandKind.Any) { IsLazy = true },
            Operator.And or Operator.Or or Operator.Implies => new(2, OperandKind.Bool) { IsLazy = true },
            Operator.Not => new(1, OperandKind.Bool),
            Operator.Equal or Operator.NotEqual => new(2, OperandKind.Any) { IsComparison = true },
            Operator.Less or Operator.LessOrEqual or Operator.Greater or Operator.GreaterOrEqual => new(2, OperandKind.Number)
            {
                IsComparison = true,
            },
            Operator.BitAnd or Operator.BitOr or Operator.BitXor => new(2, OperandKind.IntegerOrBool),
            Operator.BitNot => new(1, OperandKind.Integer),
            Operator.ShiftLeft or Operator.ShiftRight => new(2, OperandKind.Integer) { Shifts = true },
            Operator.Negate => new(1, OperandKind.Number) { Monotonicity = Monotonicity.NeverRises },
            Operator.Add or Operator.Min or Operator.Max => new(2, OperandKind.Number) { Monotonicity = Monotonicity.NeverFalls },
            Operator.Subtract or Operator.Multiply => new(2, OperandKind.Number),
            Operator.Divide or Operator.Remainder => new(2, OperandKind.Number) { Divides = true },
            Operator.Power => new(2, OperandKind.Number) { IsFromLibrary = true },
            Operator.Abs => new(1, OperandKind.Number),
            Operator.Cast => new(1, OperandKind.Number) { Monotonicity = Monotonicity.NeverFalls },
            Operator.Sqrt or Operator.Floor or Operator.Ceil => new(1, OperandKind.Float) { Monotonicity = Monotonicity.NeverFalls },
            Operator.Sin or Operator.Cos or Operator.Tan => new(1, OperandKind.Float) { IsFromLibrary = true },
            Operator.Arcsin or Operator.Arctan or Operator.Exp or Operator.Ln => new(1, OperandKind.Float)
            {
                IsFromLibrary = true,
                Monotonicity = Monotonicity.NeverFalls,
            },
            Operator.Arccos => new(1, OperandKind.Float) { IsFromLibrary = true, Monotonicity = Monotonicity.NeverRises },
            Operator.Arctan2 => new(2, OperandKind.Float) { IsFromLibrary = true },
        };
}
