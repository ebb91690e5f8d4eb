using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Floats as Reals: the infinities are ±2^1024, NaN is 2^1025, and the two zeros are one.</summary>
internal static class RoundedNumbers
{
    public static readonly Rational NaNValue = Interval.Infinity * 2;

    public static readonly string NaN = Real(NaNValue);
    public static readonly string PlusInfinity = Real(Interval.Infinity);
    public static readonly string MinusInfinity = Real(-Interval.Infinity);

    public static string IsNaN(SmtTerm a) => a.Range.MayBeNaN ? Equal(a.Text, NaN) : False;

    public static string IsZero(SmtTerm a) => Is(a, 0);

    public static string IsInfinite(SmtTerm a) => Or(Is(a, Interval.Infinity), Is(a, -Interval.Infinity));

    public static string IsNegative(SmtTerm a) => a.Range.MayBeNegative ? $"(< {a} 0.0)" : False;

    /// <summary>That a term is one of the values in its range.</summary>
    public static string InRange(SmtTerm a)
    {
        var finite = Interval.Of(a.Type);
        var low = Rational.Max(a.Range.Low!.Value, finite.Low!.Value);
        var high = Rational.Min(a.Range.High!.Value, finite.High!.Value);
        return Or(Theory.Bounds(a.Text, new Interval(low, high), real: true), IsInfinite(a), IsNaN(a));
    }

    /// <summary>That an operation makes NaN of operands that are not.</summary>
    public static string MakesNaN(FloatOperator op, SmtTerm a, SmtTerm b) =>
        op switch
        {
            FloatOperator.Add => And(IsInfinite(a), IsInfinite(b), Not(Equal(a.Text, b.Text))),
            FloatOperator.Subtract => And(IsInfinite(a), IsInfinite(b), Equal(a.Text, b.Text)),
            FloatOperator.Multiply => Or(And(IsInfinite(a), IsZero(b)), And(IsZero(a), IsInfinite(b))),
            FloatOperator.Divide => Or(And(IsZero(a), IsZero(b)), And(IsInfinite(a), IsInfinite(b))),
            FloatOperator.Remainder => Or(IsInfinite(a), IsZero(b)),
            FloatOperator.Sqrt => IsNegative(a),
            FloatOperator.Cast or FloatOperator.Negate or FloatOperator.Abs or FloatOperator.Min or FloatOperator.Max => False,
            FloatOperator.Floor or FloatOperator.Ceil => False,
        };

    private static string Is(SmtTerm a, Rational value) => a.Range.Contains(value) ? Equal(a.Text, Real(value)) : False;
}
