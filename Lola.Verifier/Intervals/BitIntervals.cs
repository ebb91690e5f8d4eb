using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds on operations on the bits of unbounded integers, which are in two's complement with endlessly many digits.</summary>
internal static class BitIntervals
{
    /// <summary>The greatest constant count of a shift that is computed exactly.</summary>
    public const int LongestShift = 128;

    /// <summary>What <c>~0</c> is, so that <c>~x</c> is this less x.</summary>
    public static Rational AllOnes(ScalarType type) => type.IsSigned() ? -1 : type.Greatest();

    public static Interval And(Interval a, Interval b)
    {
        // A mask that is not negative keeps none of the other's further digits.
        var bounds = Digitwise(a, b, (x, y) => x & y);
        return new[] { a, b }.Where(mask => !mask.MayBeNegative).Aggregate(bounds, (known, mask) => known.Meet(new Interval(0, mask.High)));
    }

    public static Interval Or(Interval a, Interval b) => Digitwise(a, b, (x, y) => x | y);

    public static Interval Xor(Interval a, Interval b) => Digitwise(a, b, (x, y) => x ^ y);

    /// <summary>What a shift to the left multiplies by. That is 0 for a negative count.</summary>
    public static Interval ShiftFactor(Interval count)
    {
        static Rational Factor(Rational places) => places < 0 ? 0 : Rational.PowerOfTwo((int)places.Numerator);
        var least = Factor(Rational.Min(count.Low ?? -1, LongestShift));
        return new Interval(least, count.High <= LongestShift ? Factor(count.High.Value) : null);
    }

    public static Interval ShiftRight(Interval a, Interval count)
    {
        if (ShiftFactor(count).Single is { Sign: > 0 } divisor)
        {
            return new Interval((a.Low / divisor)?.Floor(), (a.High / divisor)?.Floor());
        }

        return a.Join(Interval.Exactly(0));
    }

    // The result has no more digits than the longer operand, and is negative only if one of them is.
    private static Interval Digitwise(Interval a, Interval b, Func<BigInteger, BigInteger, BigInteger> exactly)
    {
        if (a.Single is { } x && b.Single is { } y)
        {
            return Interval.Exactly(exactly(x.Numerator, y.Numerator));
        }

        var both = a.Join(b);
        Rational? limit = both is { Low: { } low, High: { } high }
            ? Rational.PowerOfTwo((int)Math.Max(low.Numerator.GetBitLength(), high.Numerator.GetBitLength()))
            : null;
        return new Interval(both.MayBeNegative ? -limit : 0, limit - 1);
    }
}
