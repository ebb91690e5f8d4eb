using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>All that proofs know of a discrete window that is described and not written out. It is never empty.</summary>
internal static class WindowBounds
{
    private enum Law
    {
        None,
        Between,
        NotNegative,
    }

    /// <summary>Whether the result lies between the least and the greatest value, as long as they are within <see cref="Tame"/>.</summary>
    public static bool LiesBetween(Aggregation window, ScalarType result) =>
        LawOf(window.Function) == Law.Between && result == window.Target.Type && result != ScalarType.Bool;

    /// <summary>The values of which no two overflow in a sum. NaN is not among them.</summary>
    public static Interval Tame(ScalarType type, bool machine)
    {
        if (!machine || !type.IsFloat())
        {
            return Interval.Unbounded;
        }

        var half = Interval.Of(type).High / 2;
        return new Interval(-half, half);
    }

    public static Interval Of(Aggregation window, ScalarType result, Interval values, bool machine)
    {
        var any = machine ? MachineIntervals.All(result) : Interval.Unbounded;
        if (LiesBetween(window, result) && !values.MayBeNaN && values.IsWithin(Tame(result, machine)))
        {
            return values with { MayBeNegativeZero = machine && result.IsFloat() && values.Contains(0) };
        }

        return LawOf(window.Function) == Law.NotNegative && result.IsFloat() ? any with { Low = 0 } : any;
    }

    private static Law LawOf(WindowFunction function) =>
        function switch
        {
            WindowFunction.Min or WindowFunction.Max or WindowFunction.Last or WindowFunction.Percentile => Law.Between,
            WindowFunction.Variance or WindowFunction.Deviation => Law.NotNegative,
            WindowFunction.Count or WindowFunction.Sum or WindowFunction.Average or WindowFunction.Integral => Law.None,
            WindowFunction.Exists or WindowFunction.Forall => Law.None,
        };
}
