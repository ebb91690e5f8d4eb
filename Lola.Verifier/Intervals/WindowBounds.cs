using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>All that proofs know of a discrete window that is described and not written out. It is never empty.</summary>
internal sealed class WindowBounds(Aggregation window, ScalarType result, bool machine)
{
    // Up to here, no sum of floats or of their squares overflows.
    private static readonly Rational GreatestSummand = 1_000_000_000_000_000;

    private bool Rounds => machine && result.IsFloat();

    private Interval Any => machine ? MachineIntervals.All(result) : Interval.Unbounded;

    /// <summary>Whether the result lies between the least and the greatest value, as long as all are finite. A rounded average need not.</summary>
    public bool LiesBetween =>
        result == window.Target.Type
        && result != ScalarType.Bool
        && (
            window.Function is WindowFunction.Min or WindowFunction.Max or WindowFunction.Last or WindowFunction.Percentile
            || (window.Function == WindowFunction.Average && !Rounds)
        );

    /// <summary>Bounds on the result, given bounds on the values.</summary>
    public Interval Of(Interval values)
    {
        var isFinite = !machine || !(values.MayBeNaN || values.MayBeInfinite);
        if (LiesBetween)
        {
            return isFinite ? WithEitherZero(values) : Any;
        }

        var isSummable = result == window.Target.Type && (!Rounds || (isFinite && values.Magnitude <= GreatestSummand));
        return window.Function switch
        {
            WindowFunction.Sum => isSummable ? Sum(values) : Any,
            WindowFunction.Average => isSummable ? OnMachine(WithRoundingError(values)) : Any,
            WindowFunction.Variance => Spread(values, isFinite, exponent: 2),
            WindowFunction.Deviation => Spread(values, isFinite, exponent: 1),
            WindowFunction.Min or WindowFunction.Max or WindowFunction.Last or WindowFunction.Percentile => Any,
            WindowFunction.Count or WindowFunction.Exists or WindowFunction.Forall or WindowFunction.Integral => Any,
        };
    }

    private Interval Sum(Interval values) =>
        OnMachine(IdealIntervals.Multiply(WithRoundingError(values), new Interval(1, window.Length!.Value)));

    // A deviation is at most half the distance between the extremes. On the machine, there is much room for rounding.
    private Interval Spread(Interval values, bool isFinite, int exponent)
    {
        if (machine && !(Rounds && isFinite && values.Magnitude <= GreatestSummand))
        {
            return Any with { Low = 0 };
        }

        var deviation = machine ? 2 * Rational.Max(values.Magnitude!.Value, 1) : (values.High - values.Low) / 2;
        var greatest = exponent == 2 ? deviation * deviation : deviation;
        return OnMachine(new Interval(0, result.IsFloat() ? greatest : greatest?.Ceiling()));
    }

    // However n doubles are added up, the sum is as if each were off by less than n units in the greatest one's last place.
    // An error never takes a sum across zero.
    private Interval WithRoundingError(Interval values)
    {
        if (!Rounds)
        {
            return values;
        }

        var error = Rational.Max(values.Magnitude!.Value, 1) * (window.Length!.Value + 2) * Rational.PowerOfTwo(-51);
        var signs = new Interval(values.Low >= 0 ? 0 : null, values.High <= 0 ? 0 : null);
        return new Interval(values.Low - error, values.High + error).Meet(signs);
    }

    private Interval OnMachine(Interval exact)
    {
        if (!Rounds)
        {
            return exact.IsWithin(Any) ? exact : Any;
        }

        return WithEitherZero(new Interval(Rational.Of(exact.Low!.Value.Round(result)), Rational.Of(exact.High!.Value.Round(result))));
    }

    private Interval WithEitherZero(Interval bounds) => bounds with { MayBeNegativeZero = Rounds && bounds.Contains(0) };
}
