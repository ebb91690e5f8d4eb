using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Reference;

internal readonly record struct WindowValue(Value Value, long Time);

/// <summary>
/// The order in which a window's floats are combined, which decides their last bits. Values are combined from the oldest within a bucket,
/// which is one period of the reader, or one value of a discrete window. A short window's buckets are combined from the oldest too.
/// A longer one's lie in blocks of half its length, counted from the start: the oldest block is combined from the newest, and
/// the others from the oldest. What the window holds of the period before its whole ones comes last.
/// </summary>
/// <param name="bucketOf">The bucket of the value at each place in the window, from 0 for the run's first.</param>
/// <param name="newest">The bucket of this step.</param>
/// <param name="length">The whole buckets in the window.</param>
internal sealed class Grouping(IReadOnlyList<WindowValue> values, Func<int, long> bucketOf, long newest, long length, int shortLength)
{
    /// <param name="earlier">How many values the stream has before the window's newest.</param>
    public static Grouping OfDiscrete(WindowShape shape, IReadOnlyList<WindowValue> values, int earlier) =>
        new(values, place => earlier - values.Count + 1 + place, earlier, shape.Length!.Value, shape.ShortLength);

    public static Grouping? OfTime(WindowShape shape, IReadOnlyList<WindowValue> values, Period? reader, long now)
    {
        if (reader is not { } period)
        {
            return null;
        }

        // Rows of time 0 count to the first period, unless they leave the window before it does.
        var periods = shape.Duration!.Value / period.Length;
        long BucketOf(int place) =>
            values[place].Time == 0 && periods.IsInteger ? -1 : period.DeadlinesUpTo(Math.Max(0, values[place].Time - 1));
        return new Grouping(values, BucketOf, period.DeadlinesUpTo(now) - 1, (long)periods.Floor(), shape.ShortLength);
    }

    /// <summary>Combines the window's values, of which there is at least one.</summary>
    public T Combine<T>(Func<WindowValue, T> of, Func<T, T, T> merge)
    {
        var buckets = values
            .Select((value, place) => (Bucket: bucketOf(place), Part: of(value)))
            .GroupBy(item => item.Bucket, (bucket, items) => (Bucket: bucket, Part: items.Select(item => item.Part).Aggregate(merge)))
            .ToList();
        bool IsWhole(long bucket) => bucket >= 0 && bucket > newest - length;

        var rest = buckets.Where(item => !IsWhole(item.Bucket)).Select(item => item.Part);
        var whole = buckets.FindAll(item => IsWhole(item.Bucket));
        return rest.Concat(whole.Count == 0 ? [] : [CombineWhole(whole, merge)]).Aggregate(merge);
    }

    private T CombineWhole<T>(List<(long Bucket, T Part)> buckets, Func<T, T, T> merge)
    {
        if (length <= shortLength)
        {
            return buckets.Select(item => item.Part).Aggregate(merge);
        }

        var size = length / 2;
        T CombineBlock(long block, IEnumerable<T> parts) =>
            block == (newest / size) - 2 ? parts.Reverse().Aggregate((newer, older) => merge(older, newer)) : parts.Aggregate(merge);

        return buckets.GroupBy(item => item.Bucket / size, item => item.Part, CombineBlock).Aggregate(merge);
    }
}
