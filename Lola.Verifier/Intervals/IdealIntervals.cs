using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds on an operation's result over reals and unbounded integers.</summary>
internal static class IdealIntervals
{
    /// <summary>The greatest constant exponent that is written out as a product.</summary>
    public const int GreatestExponent = 16;

    private const int MostBits = 192;

    /// <summary>A unary operator ignores <paramref name="b"/>.</summary>
    public static Interval Apply(Operator op, ScalarType type, Interval a, Interval b) =>
        Coarsen(
            op switch
            {
                Operator.Negate => Negate(a),
                Operator.Add => new Interval(a.Low + b.Low, a.High + b.High),
                Operator.Subtract => new Interval(a.Low - b.High, a.High - b.Low),
                Operator.Multiply => Multiply(a, b),
                Operator.Divide when type.IsInteger() => b.Contains(0) || Quotient(a, b) == Interval.Unbounded
                    ? NoFurtherFromZero(a, b.MayBeNegative)
                    : Truncate(Quotient(a, b)),
                Operator.Divide => b.Contains(0) ? Interval.Unbounded : Quotient(a, b),
                Operator.Remainder => Remainder(type, a, b),
                Operator.Abs => new Interval(
                    a.Low > 0 ? a.Low
                        : a.High < 0 ? -a.High
                        : 0,
                    a.Magnitude
                ),
                Operator.Min => new Interval(a.Join(b).Low, a.High is null || b.High < a.High ? b.High : a.High),
                Operator.Max => new Interval(a.Low is null || b.Low > a.Low ? b.Low : a.Low, a.Join(b).High),
                Operator.Cast => type.IsInteger() ? Truncate(a) : a,
                Operator.Floor => new Interval(a.Low?.Floor(), a.High?.Floor()),
                Operator.Ceil => new Interval(a.Low?.Ceiling(), a.High?.Ceiling()),
                Operator.Power when SmallExponent(b) is { } exponent => Enumerable
                    .Repeat(a, exponent)
                    .Aggregate(Interval.Exactly(1), Multiply),
                Operator.BitNot => Apply(Operator.Subtract, type, Interval.Exactly(type.IsSigned() ? -1 : type.Greatest()), a),
                Operator.BitAnd when !b.MayBeNegative && b.IsWithin(Interval.Of(type)) => new Interval(0, b.High),
                Operator.BitAnd or Operator.BitOr or Operator.BitXor => Interval.Of(type),
                Operator.ShiftLeft => Multiply(
                    a,
                    b.Single is { } count && count >= 0 && count < type.Bits()
                        ? Interval.Exactly(Rational.PowerOfTwo((int)count.Numerator))
                        : new Interval(0, Rational.PowerOfTwo(type.Bits() - 1))
                ),
                Operator.ShiftRight => NoFurtherFromZero(a, mayFlip: false),
                Operator.Sqrt when !a.MayBeNegative => new Interval(0, a.High is { } high ? Rational.Max(high, 1) : null),
                Operator.Sin or Operator.Cos or Operator.Arctan or Operator.Arctan2 => FunctionFacts.Of(op, type)!.Range,
                Operator.Exp => new Interval(0, null),
                _ => Interval.Unbounded,
            }
        );

    public static int? SmallExponent(Interval exponent) =>
        exponent.Single is { IsInteger: true } value && value >= 0 && value <= GreatestExponent ? (int)value.Numerator : null;

    private static Interval Negate(Interval a) => new(-a.High, -a.Low);

    private static Interval Truncate(Interval a) => new(a.Low?.Truncate(), a.High?.Truncate());

    private static Interval NoFurtherFromZero(Interval a, bool mayFlip) => (mayFlip ? a.Join(Negate(a)) : a).Join(Interval.Exactly(0));

    private static Interval Multiply(Interval a, Interval b)
    {
        if (a is { Low: { } aLow, High: { } aHigh } && b is { Low: { } bLow, High: { } bHigh })
        {
            Rational[] corners = [aLow * bLow, aLow * bHigh, aHigh * bLow, aHigh * bHigh];
            return new Interval(corners.Aggregate(Rational.Min), corners.Aggregate(Rational.Max));
        }

        return !a.MayBeNegative && !b.MayBeNegative ? new Interval(a.Low * b.Low, null) : Interval.Unbounded;
    }

    // For a divisor without zero. An end without a bound has the reciprocal 0.
    private static Interval Quotient(Interval a, Interval b) =>
        Multiply(a, new Interval(b.High is { } high ? 1 / high : 0, b.Low is { } low ? 1 / low : 0));

    private static Interval Remainder(ScalarType type, Interval a, Interval b)
    {
        if (b.Contains(0))
        {
            return type.IsInteger() ? NoFurtherFromZero(a, mayFlip: false) : Interval.Unbounded;
        }

        var greatest = b.Magnitude - (type.IsInteger() ? 1 : 0);
        return a.Single is { } dividend && b.Single is { } divisor
            ? Interval.Exactly(dividend - (divisor * (dividend / divisor).Truncate()))
            : NoFurtherFromZero(a, mayFlip: false).Meet(new Interval(-greatest, greatest));
    }

    // Recurrences double the digits at each position, so long bounds are loosened.
    private static Interval Coarsen(Interval exact) =>
        IsShort(exact.Low) && IsShort(exact.High) ? exact : new Interval(Coarsen(exact.Low), -Coarsen(-exact.High));

    private static Rational? Coarsen(Rational? low) =>
        IsShort(low) ? low
        : IsShort(low!.Value.Floor()) ? low.Value.Floor()
        : low > 0 ? BigInteger.One
        : null;

    private static bool IsShort(Rational? bound) =>
        bound is not { } value || (value.Numerator.GetBitLength() <= MostBits && value.Denominator.GetBitLength() <= MostBits);
}
