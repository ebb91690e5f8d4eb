using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>The values in one window, and its result in ideal arithmetic. It is unbounded where a value is not known exactly.</summary>
/// <param name="result">The signal that has the window's description.</param>
internal sealed class IdealWindow(Signal result)
{
    private readonly Aggregation window = result.Stream.Window!;
    private readonly Queue<(long Time, Rational? Value)> values = [];

    // The values in order, so that a long window costs no more than a short one.
    private readonly SortedSet<(Rational Value, long Number)> sorted = [];
    private Rational sum;
    private Rational squares;
    private long added;

    /// <summary>Whether a signal's new value goes into the window. A count needs only the clock, and its values may not be computed.</summary>
    public bool Takes(Signal signal, Interval value) =>
        window.Function == WindowFunction.Count ? signal == window.Target.Clock && value.Single == 1 : signal == window.Target;

    public void Add(long time, Interval value)
    {
        values.Enqueue((time, value.Single));
        if (value.Single is { } number)
        {
            sorted.Add((number, added));
            sum += number;
            squares += number * number;
        }

        added++;
    }

    public Interval Result(long now, ref long work)
    {
        while (values.Count > window.Length || (values.Count > 0 && values.Peek().Time <= now - window.Duration))
        {
            DropOldest();
        }

        if (window.Function == WindowFunction.Count || values.Count == 0)
        {
            return Interval.Exactly(values.Count);
        }

        work += window.Function is WindowFunction.Integral or WindowFunction.Percentile ? values.Count : 4;
        return sorted.Count < values.Count ? Interval.Unbounded : Exact();
    }

    private void DropOldest()
    {
        var number = added - values.Count;
        if (values.Dequeue().Value is { } value)
        {
            sorted.Remove((value, number));
            sum -= value;
            squares -= value * value;
        }
    }

    private Interval Exact()
    {
        var mean = sum / values.Count;
        Interval Variance() => Interval.Exactly((squares / values.Count) - (mean * mean));
        return window.Function switch
        {
            WindowFunction.Sum => Interval.Exactly(sum),
            WindowFunction.Average => Typed(mean),
            WindowFunction.Min => Interval.Exactly(sorted.Min.Value),
            WindowFunction.Max => Interval.Exactly(sorted.Max.Value),
            WindowFunction.Variance => Variance(),
            WindowFunction.Deviation => IdealReplay.Apply(Operator.Sqrt, result.Type, result.Type, Variance(), Variance()),
            WindowFunction.Integral => Interval.Exactly(Integral()),
            WindowFunction.Percentile => Typed(Percentile()),
            WindowFunction.Count or WindowFunction.Last or WindowFunction.Exists or WindowFunction.Forall => Interval.Unbounded,
        };
    }

    private Interval Typed(Rational number) => Interval.Exactly(result.Type.IsFloat() ? number : number.Truncate());

    private Rational Integral()
    {
        var areas = values.Zip(values.Skip(1), (older, newer) => (older.Value!.Value + newer.Value!.Value) * (newer.Time - older.Time));
        return areas.Aggregate((Rational)0, (a, b) => a + b) / (2 * Nanoseconds.PerSecond);
    }

    private Rational Percentile()
    {
        Rational Smallest(Rational place) => sorted.ElementAt(Math.Clamp((int)place.Numerator, 1, sorted.Count) - 1).Value;
        var rank = new Rational((long)sorted.Count * window.Percent, 100);
        return rank.IsInteger ? (Smallest(rank) + Smallest(rank + 1)) / 2 : Smallest(rank.Ceiling());
    }
}
