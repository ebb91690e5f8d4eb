using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Reports;

/// <summary>
/// What a plot keeps of a signal, in bounded memory. While the changes are few it keeps them all. Beyond that it
/// keeps real samples: of each bucket of positions the least, the greatest and the first that is not finite.
/// </summary>
internal sealed class Series(Signal signal, int budget)
{
    private readonly List<Bucket> buckets = [];
    private readonly List<(long Position, long Bits)> details = [];
    private readonly bool isFloat = signal.Type.IsFloat();
    private readonly long signBit = signal.Type == ScalarType.UInt64 ? long.MinValue : 0;
    private List<(long Position, long Bits)>? changes = [];
    private long previous;
    private int shift;

    public Signal Signal { get; } = signal;

    /// <summary>The positions in a bucket; 0 if every change is kept.</summary>
    public long BucketWidth => changes is null ? 1L << shift : 0;

    /// <summary>In order of position.</summary>
    public IEnumerable<(long Position, long Bits)> Samples =>
        changes
        ?? buckets
            .SelectMany(bucket => new[] { bucket.Least, bucket.Greatest, bucket.Odd })
            .Where(sample => sample.Position >= 0)
            .Concat(details)
            .DistinctBy(sample => sample.Position)
            .OrderBy(sample => sample.Position)
            .AsEnumerable();

    /// <summary>Takes the positions 0, 1, 2, … in turn. A detail is kept whatever its value is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long position, long bits, bool isDetail = false)
    {
        if (changes is not null && (bits != previous || position == 0))
        {
            changes.Add((position, previous = bits));
            changes = changes.Count > budget ? null : changes;
        }

        if (isDetail)
        {
            details.Add((position, bits));
        }

        if (position >> shift == buckets.Count)
        {
            Open();
        }

        Include(ref CollectionsMarshal.AsSpan(buckets)[^1], (position, bits));
    }

    private void Open()
    {
        if (buckets.Count >= budget / 2 && buckets.Count % 2 == 0)
        {
            for (var index = 0; index < buckets.Count; index += 2)
            {
                var (merged, right) = (buckets[index], buckets[index + 1]);
                foreach (var sample in (ReadOnlySpan<(long Position, long Bits)>)[right.Least, right.Greatest, right.Odd])
                {
                    if (sample.Position >= 0)
                    {
                        Include(ref merged, sample);
                    }
                }

                buckets[index / 2] = merged;
            }

            CollectionsMarshal.SetCount(buckets, buckets.Count / 2);
            shift++;
        }

        buckets.Add(
            new()
            {
                Least = (-1, 0),
                Greatest = (-1, 0),
                Odd = (-1, 0),
            }
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Include(ref Bucket bucket, (long Position, long Bits) sample)
    {
        if (isFloat && !double.IsFinite(BitConverter.Int64BitsToDouble(sample.Bits)))
        {
            bucket.Odd = bucket.Odd.Position < 0 ? sample : bucket.Odd;
        }
        else if (bucket.Least.Position < 0)
        {
            bucket.Least = bucket.Greatest = sample;
        }
        else if (Rank(sample.Bits) < Rank(bucket.Least.Bits))
        {
            bucket.Least = sample;
        }
        else if (Rank(sample.Bits) > Rank(bucket.Greatest.Bits))
        {
            bucket.Greatest = sample;
        }
    }

    // A number that orders as the value does.
    private long Rank(long bits) => isFloat && bits < 0 ? bits ^ long.MaxValue : bits ^ signBit;

    private struct Bucket
    {
        public (long Position, long Bits) Least;
        public (long Position, long Bits) Greatest;
        public (long Position, long Bits) Odd;
    }
}
