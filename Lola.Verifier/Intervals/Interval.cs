using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>
/// Closed bounds on a number; null is no bound. A machine float always has both, with
/// <see cref="Infinity"/> for an infinite one, and they say nothing of NaN.
/// </summary>
internal sealed record Interval(Rational? Low, Rational? High, bool MayBeNaN = false, bool MayBeNegativeZero = false)
{
    public static readonly Rational Infinity = Rational.Of(double.PositiveInfinity);

    public static readonly Interval Unbounded = new(null, null);

    /// <summary>Bounds within these say something about the design. Wider ones come from a type or a counter, and only slow the solver.</summary>
    public static readonly Interval Modest = new(-1_000_000_000, 1_000_000_000);

    public static readonly Interval AnyFloat = new(-Infinity, Infinity, true, true);

    private static readonly Interval[] Finite =
    [
        .. Enum.GetValues<ScalarType>()
            .Select(type =>
                type switch
                {
                    ScalarType.Bool => Unbounded,
                    ScalarType.Float32 => new Interval(Rational.Of(float.MinValue), Rational.Of(float.MaxValue), MayBeNegativeZero: true),
                    ScalarType.Float64 => new Interval(Rational.Of(double.MinValue), Rational.Of(double.MaxValue), MayBeNegativeZero: true),
                    _ => new Interval(type.Least(), type.Greatest()),
                }
            ),
    ];

    /// <summary>The only value, if there is but one.</summary>
    public Rational? Single => Low == High && !MayBeNaN ? Low : null;

    public bool MayBeNegative => !(Low >= 0);

    public bool MayBeInfinite => Low == -Infinity || High == Infinity;

    /// <summary>The greatest magnitude.</summary>
    public Rational? Magnitude => Low is { } low && High is { } high ? Rational.Max(low.Abs(), high.Abs()) : null;

    public static Interval Exactly(Rational value) => new(value, value);

    /// <summary>The finite values of a type.</summary>
    public static Interval Of(ScalarType type) => Finite[(int)type];

    /// <summary>Null stands for no value.</summary>
    public static Interval? Join(Interval? a, Interval? b) => a is null || b is null ? a ?? b : a.Join(b);

    /// <summary>The negatives of its numbers.</summary>
    public Interval Negated() => new(-High, -Low);

    /// <summary>The magnitudes of its numbers.</summary>
    public Interval Abs() => new(Contains(0) ? 0 : Rational.Max(Low ?? 0, -High ?? 0), Magnitude);

    /// <summary>Drops the ends that are not <see cref="Modest"/>.</summary>
    public Interval WithoutWideBounds() => this with { Low = Low < Modest.Low ? null : Low, High = High > Modest.High ? null : High };

    public bool Contains(Rational value) => !(Low > value) && !(High < value);

    public bool IsWithin(Interval outer) => (outer.Low is null || Low >= outer.Low) && (outer.High is null || High <= outer.High);

    public Interval Join(Interval other) =>
        new(
            Low is { } low && other.Low is { } otherLow ? Rational.Min(low, otherLow) : null,
            High is { } high && other.High is { } otherHigh ? Rational.Max(high, otherHigh) : null,
            MayBeNaN || other.MayBeNaN,
            MayBeNegativeZero || other.MayBeNegativeZero
        );

    /// <summary>The values in both; this interval if there are none, since an empty one would make every formula about it true.</summary>
    public Interval Meet(Interval other)
    {
        var both = new Interval(
            Low is null || other.Low > Low ? other.Low : Low,
            High is null || other.High < High ? other.High : High,
            MayBeNaN && other.MayBeNaN
        );
        return both.Low > both.High
            ? this
            : both with
            {
                MayBeNegativeZero = MayBeNegativeZero && other.MayBeNegativeZero && both.Contains(0),
            };
    }

    /// <summary>The outcome of a comparison, if it is the same for all values.</summary>
    public bool? Compare(Operator op, Interval other)
    {
        if (MayBeNaN || other.MayBeNaN)
        {
            return null;
        }

        return op.AsRelation() switch
        {
            Relation.Less => IsLess(other),
            Relation.LessOrEqual => !other.IsLess(this),
            Relation.Greater => other.IsLess(this),
            Relation.GreaterOrEqual => !IsLess(other),
            Relation.Equal => IsEqual(other),
            Relation.NotEqual => !IsEqual(other),
        };
    }

    private bool? IsLess(Interval other)
    {
        if (High < other.Low)
        {
            return true;
        }

        return Low >= other.High ? false : null;
    }

    private bool? IsEqual(Interval other)
    {
        if (High < other.Low || other.High < Low)
        {
            return false;
        }

        return Single is not null && Single == other.Single ? true : null;
    }
}
