using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Reports;

/// <summary>A value of a signal.</summary>
/// <param name="Number">Counts the signal's values from 1, so that 0 is no sample.</param>
/// <param name="Place">Its position, or in a timed run its nanoseconds.</param>
/// <param name="Bits">As <see cref="Value.Bits"/>.</param>
internal readonly record struct PlotSample(long Number, long Place, long Bits);

/// <summary>
/// What a plot keeps of a signal, in bounded memory. While the changes are few it keeps them all. Beyond that it keeps real
/// samples: of each bucket of the axis the least, the greatest and the first that is not finite. In a timed run it matters
/// when values arrive, so every value counts as a change, and a bucket also keeps its first and its last.
/// </summary>
internal sealed class Series(Signal signal, int budget, bool isTimed)
{
    private const int FewBuckets = 256;

    private readonly List<SampleBucket> buckets = [];
    private readonly List<PlotSample> details = [];
    private readonly int mostBuckets = budget / (isTimed ? 4 : 2);
    private readonly bool isFloat = signal.Type.IsFloat();
    private readonly long signBit = signal.Type == ScalarType.UInt64 ? long.MinValue : 0;
    private List<PlotSample>? changes = [];
    private PlotSample latest;
    private int shift;

    public Signal Signal { get; } = signal;

    /// <summary>The length of a bucket on the axis; 0 if every change is kept.</summary>
    public long BucketWidth => changes is null ? 1L << shift : 0;

    /// <summary>In order.</summary>
    public IEnumerable<PlotSample> Samples => changes ?? Outline();

    /// <summary>Takes each of the signal's values in turn. A detail is kept whatever its value is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long place, long bits, bool isDetail = false)
    {
        var isChange = isTimed || bits != latest.Bits || latest.Number == 0;
        latest = new PlotSample(latest.Number + 1, place, bits);
        if (changes is not null && isChange)
        {
            changes.Add(latest);
            if (changes.Count > budget)
            {
                changes = null;
            }
        }

        if (isDetail)
        {
            details.Add(latest);
        }

        while (buckets.Count >= mostBuckets && StartsBucket(place))
        {
            Widen();
        }

        Include(latest);
    }

    private IEnumerable<PlotSample> Outline()
    {
        var samples = new List<PlotSample>(budget + details.Count);
        samples.AddRange(details);
        foreach (var bucket in buckets)
        {
            ReadOnlySpan<PlotSample> all = [bucket.Least, bucket.Greatest, bucket.Odd, bucket.First, bucket.Last];
            foreach (var sample in isTimed ? all : all[..3])
            {
                if (sample.Number > 0)
                {
                    samples.Add(sample);
                }
            }
        }

        samples.Sort((a, b) => a.Number.CompareTo(b.Number));
        return samples.Where((sample, index) => index == 0 || sample != samples[index - 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsBucket(long place) =>
        buckets.Count == 0 || place >> shift != CollectionsMarshal.AsSpan(buckets)[^1].First.Place >> shift;

    // Doubles the buckets' width.
    private void Widen()
    {
        shift++;
        var all = CollectionsMarshal.AsSpan(buckets);
        var last = 0;
        foreach (var bucket in all[1..])
        {
            if (bucket.First.Place >> shift != all[last].First.Place >> shift)
            {
                all[++last] = bucket;
                continue;
            }

            foreach (var sample in (ReadOnlySpan<PlotSample>)[bucket.Least, bucket.Greatest, bucket.Odd])
            {
                if (sample.Number > 0)
                {
                    Include(ref all[last], sample);
                }
            }

            all[last].Last = bucket.Last;
        }

        CollectionsMarshal.SetCount(buckets, last + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(in PlotSample sample)
    {
        if (StartsBucket(sample.Place))
        {
            // Growing by doubling would leave as much again behind as garbage.
            if (buckets.Count == FewBuckets)
            {
                buckets.EnsureCapacity(mostBuckets);
            }

            buckets.Add(new SampleBucket { First = sample });
        }

        ref var bucket = ref CollectionsMarshal.AsSpan(buckets)[^1];
        bucket.Last = sample;
        Include(ref bucket, sample);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(ref SampleBucket bucket, in PlotSample sample)
    {
        if (isFloat && !double.IsFinite(BitConverter.Int64BitsToDouble(sample.Bits)))
        {
            bucket.Odd = bucket.Odd.Number == 0 ? sample : bucket.Odd;
        }
        else if (bucket.Least.Number == 0)
        {
            bucket.Least = bucket.Greatest = sample;
        }
        else if (KeyOf(sample.Bits) < KeyOf(bucket.Least.Bits))
        {
            bucket.Least = sample;
        }
        else if (KeyOf(sample.Bits) > KeyOf(bucket.Greatest.Bits))
        {
            bucket.Greatest = sample;
        }
    }

    // A number that orders as the value does.
    private long KeyOf(long bits) => isFloat && bits < 0 ? bits ^ long.MaxValue : bits ^ signBit;

    private struct SampleBucket
    {
        public PlotSample First;
        public PlotSample Last;
        public PlotSample Least;
        public PlotSample Greatest;
        public PlotSample Odd;
    }
}
