using Lola.Core.Kernel;

namespace Lola.Verifier.Goals;

/// <summary>Builds expressions that have no source text.</summary>
internal static class Exprs
{
    public static Literal Bool(bool value) => new(Value.Bool(value));

    /// <summary>Null if the type cannot hold the number; a float may round it.</summary>
    public static Literal? Number(ScalarType type, Rational number)
    {
        var value = type.IsFloat() ? number.Round(type) : Value.Integer(type, number.Numerator);
        return (type.IsFloat() ? value.IsFinite : Rational.Of(value) == number) ? new Literal(value, number, default) : null;
    }

    /// <summary>A finite value, which in ideal arithmetic means its shortest decimal.</summary>
    public static Literal AsWritten(Value value) =>
        value.Type.IsFloat() ? new(value, Rational.ParseDecimal(value.ToString()), default) : new(value);

    public static Access Now(Signal signal) => new(signal, 0, null, default);

    public static Operation Not(Expr operand) => new(Operator.Not, ScalarType.Bool, default, operand);

    /// <summary>A comparison or a connective.</summary>
    public static Operation Test(Expr left, Operator op, Expr right) => new(op, ScalarType.Bool, default, left, right);

    /// <summary>True where the trace lacks the position at an offset: only then do two defaults give two values.</summary>
    public static Operation Missing(Signal signal, int offset)
    {
        Access With(int number) =>
            new(signal, offset, signal.Type == ScalarType.Bool ? Bool(number != 0) : Number(signal.Type, number), default);
        return Test(With(0), signal.Type == ScalarType.Bool ? Operator.NotEqual : Operator.Less, With(1));
    }
}
