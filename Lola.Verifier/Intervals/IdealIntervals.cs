using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds on an operation's result over reals and unbounded integers.</summary>
internal static class IdealIntervals
{
    /// <summary>The greatest constant exponent that is written out as a product.</summary>
    public const int GreatestExponent = 16;

    private const int MostBits = 192;
    private const int RootDigits = 32;

    /// <summary>A unary operator ignores <paramref name="b"/>.</summary>
    public static Interval Apply(Operator op, ScalarType type, Interval a, Interval b)
    {
        if (op.AsLibraryFunction(type) is { } function)
        {
            return Apply(function, a, b);
        }

        return Coarsen(type.IsFloat() ? OnReals(op.AsFloatOperator(), a, b) : OnIntegers(op.AsIntegerOperator(), type, a, b));
    }

    /// <summary>Outside its domain a function has any value.</summary>
    public static Interval Apply(LibraryFunction function, Interval a, Interval b)
    {
        if (function == LibraryFunction.Power && SmallExponent(b) is not null)
        {
            return Coarsen(SmallPower(a, b));
        }

        var mayBeUndefined = function == LibraryFunction.Ln && a.Contains(0);
        return mayBeUndefined ? Interval.Unbounded : Coarsen(FunctionBounds.Of(function, a, b));
    }

    public static int? SmallExponent(Interval exponent) =>
        exponent.Single is { IsInteger: true } value && value >= 0 && value <= GreatestExponent ? (int)value.Numerator : null;

    public static Interval Multiply(Interval a, Interval b)
    {
        if (a is { Low: { } aLow, High: { } aHigh } && b is { Low: { } bLow, High: { } bHigh })
        {
            Rational[] corners = [aLow * bLow, aLow * bHigh, aHigh * bLow, aHigh * bHigh];
            return new Interval(corners.Aggregate(Rational.Min), corners.Aggregate(Rational.Max));
        }

        // With an end missing, only factors of one sign each give a bound.
        var isSigned = (!a.MayBeNegative || a.High <= 0) && (!b.MayBeNegative || b.High <= 0);
        if (!isSigned)
        {
            return Interval.Unbounded;
        }

        var size = new Interval(a.Abs().Low * b.Abs().Low, null);
        return a.MayBeNegative == b.MayBeNegative ? size : size.Negated();
    }

    private static Interval OnIntegers(IntegerOperator op, ScalarType type, Interval a, Interval b) =>
        op switch
        {
            IntegerOperator.Cast => Truncate(a),
            IntegerOperator.Negate => a.Negated(),
            IntegerOperator.Add => Add(a, b),
            IntegerOperator.Subtract => Add(a, b.Negated()),
            IntegerOperator.Multiply => Multiply(a, b),
            IntegerOperator.Divide => WholeQuotient(a, b),
            IntegerOperator.Remainder => b.Contains(0) ? WithZero(a) : Remainder(a, b, greatest: b.Magnitude - 1),
            IntegerOperator.Power => SmallPower(a, b),
            IntegerOperator.Abs => a.Abs(),
            IntegerOperator.Min => Min(a, b),
            IntegerOperator.Max => Max(a, b),
            IntegerOperator.BitNot => Add(Interval.Exactly(BitIntervals.AllOnes(type)), a.Negated()),
            IntegerOperator.BitAnd => BitIntervals.And(a, b),
            IntegerOperator.BitOr => BitIntervals.Or(a, b),
            IntegerOperator.BitXor => BitIntervals.Xor(a, b),
            IntegerOperator.ShiftLeft => Multiply(a, BitIntervals.ShiftFactor(b)),
            IntegerOperator.ShiftRight => BitIntervals.ShiftRight(a, b),
        };

    private static Interval OnReals(FloatOperator op, Interval a, Interval b) =>
        op switch
        {
            FloatOperator.Cast => a,
            FloatOperator.Negate => a.Negated(),
            FloatOperator.Add => Add(a, b),
            FloatOperator.Subtract => Add(a, b.Negated()),
            FloatOperator.Multiply => Multiply(a, b),
            FloatOperator.Divide => b.Contains(0) ? Interval.Unbounded : Quotient(a, b),
            FloatOperator.Remainder => b.Contains(0) ? Interval.Unbounded : Remainder(a, b, greatest: b.Magnitude),
            FloatOperator.Abs => a.Abs(),
            FloatOperator.Min => Min(a, b),
            FloatOperator.Max => Max(a, b),
            FloatOperator.Sqrt => a.MayBeNegative ? Interval.Unbounded : Root(a),
            FloatOperator.Floor => new Interval(a.Low?.Floor(), a.High?.Floor()),
            FloatOperator.Ceil => new Interval(a.Low?.Ceiling(), a.High?.Ceiling()),
        };

    private static Interval Add(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

    private static Interval Min(Interval a, Interval b) => new(a.Join(b).Low, a.High is null || b.High < a.High ? b.High : a.High);

    private static Interval Max(Interval a, Interval b) => Min(a.Negated(), b.Negated()).Negated();

    private static Interval Truncate(Interval a) => new(a.Low?.Truncate(), a.High?.Truncate());

    private static Interval WithZero(Interval a) => a.Join(Interval.Exactly(0));

    private static Interval SmallPower(Interval a, Interval b)
    {
        if (SmallExponent(b) is not { } exponent)
        {
            return Interval.Unbounded;
        }

        var factor = exponent % 2 == 0 ? a.Abs() : a;
        return Enumerable.Repeat(factor, exponent).Aggregate(Interval.Exactly(1), Multiply);
    }

    // For a divisor without zero. An end without a bound has the reciprocal 0.
    private static Interval Quotient(Interval a, Interval b) =>
        Multiply(a, new Interval(b.High is { } high ? 1 / high : 0, b.Low is { } low ? 1 / low : 0));

    // Whatever the divisor is, the quotient is no further from zero than the dividend.
    private static Interval WholeQuotient(Interval a, Interval b)
    {
        var noFurther = WithZero(b.MayBeNegative ? a.Join(a.Negated()) : a);
        return b.Contains(0) ? noFurther : Truncate(Quotient(a, b)).Meet(noFurther);
    }

    // For a divisor without zero.
    private static Interval Remainder(Interval a, Interval b, Rational? greatest) =>
        a.Single is { } dividend && b.Single is { } divisor
            ? Interval.Exactly(dividend - (divisor * (dividend / divisor).Truncate()))
            : WithZero(a).Meet(new Interval(-greatest, greatest));

    private static Interval Root(Interval a)
    {
        var scale = Rational.PowerOfTwo(RootDigits);
        Rational Below(Rational square) => WholeRoot((square * scale * scale).Floor()) / scale;
        Rational Above(Rational square) => Below(square) is var root && root * root == square ? root : root + (1 / scale);
        return new Interval(Below(a.Low!.Value), a.High is { } high ? Above(high) : null);
    }

    // The greatest number whose square is no more than the given one, by Newton's method from above.
    private static BigInteger WholeRoot(BigInteger square)
    {
        var root = BigInteger.One << (int)((square.GetBitLength() / 2) + 1);
        while (root * root > square)
        {
            root = (root + (square / root)) / 2;
        }

        return root;
    }

    // Recurrences double the digits at each position, so long bounds are loosened.
    private static Interval Coarsen(Interval exact) =>
        IsShort(exact.Low) && IsShort(exact.High) ? exact : new Interval(ShortBelow(exact.Low), -ShortBelow(-exact.High));

    private static Rational? ShortBelow(Rational? low)
    {
        if (IsShort(low))
        {
            return low;
        }

        var whole = low!.Value.Floor();
        if (IsShort(whole))
        {
            return whole;
        }

        return low > 0 ? BigInteger.One : null;
    }

    private static bool IsShort(Rational? bound) =>
        bound is not { } value || (value.Numerator.GetBitLength() <= MostBits && value.Denominator.GetBitLength() <= MostBits);
}
