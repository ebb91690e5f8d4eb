using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// Bounds on sums of values that are bounded themselves. Rounding is monotone, so floats that are at most b add up to at most n b,
/// in any order, if every multiple of b up to that is exact. A bound is therefore first rounded outward to as few digits as that takes.
/// </summary>
internal sealed class SumBounds(bool isIdeal)
{
    /// <summary>Proofs in machine arithmetic take it that a window holds fewer values than this at once.</summary>
    public const long MostValues = 1L << 40;

    private const int Precision = 53;

    /// <summary>A bound on the sum of so many values that are within a bound; null if the type cannot hold it.</summary>
    public Literal? OfSum(Literal bound, long count, bool isUpper) =>
        Exprs.Number(bound.Type, Outward(bound, count, isUpper) * count) is { } sum ? AsComputed(sum) : null;

    /// <summary>A bound whose multiples up to a count are exact and finite, and so a bound on the average of that many values.</summary>
    public Literal? OfAverage(Literal bound, long count, bool isUpper)
    {
        var outward = Outward(bound, count, isUpper);
        return Exprs.Number(ScalarType.Float64, outward * count) is null ? null : Exprs.Number(bound.Type, outward);
    }

    /// <summary>A bound on the integral over a duration. On the machine it leaves room for more than all roundings together.</summary>
    public Literal? OfIntegral(Literal bound, long duration, ScalarType type, bool isUpper)
    {
        var height = isUpper ? Rational.Max(Meant(bound), 0) : Rational.Min(Meant(bound), 0);
        var isOrdinary = height.Sign == 0 || (height.Abs() > Rational.PowerOfTwo(-60) && height.Abs() < Rational.PowerOfTwo(60));
        var area = height * duration / Nanoseconds.PerSecond;
        if (isIdeal)
        {
            return Exprs.Number(type, area);
        }

        return isOrdinary ? Exprs.Number(type, area * (1 + Rational.PowerOfTwo(-10))) : null;
    }

    // A Float32 sum is rounded once more at the end, and so is its bound.
    private Literal AsComputed(Literal bound) => isIdeal ? bound : new Literal(bound.Value);

    private Rational Meant(Literal bound) => isIdeal ? bound.Exact : Rational.Of(bound.Value);

    private Rational Outward(Literal bound, long count, bool isUpper)
    {
        var number = Meant(bound);
        if (isIdeal || !bound.Type.IsFloat() || number.Sign == 0)
        {
            return number;
        }

        var digits = Math.Max(1, Precision - (64 - (int)long.LeadingZeroCount(count)));
        var unit = Rational.PowerOfTwo(Math.ILogB(bound.Value.AsDouble) + 1 - digits);
        return (isUpper ? (number / unit).Ceiling() : (number / unit).Floor()) * unit;
    }
}
