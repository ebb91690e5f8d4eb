using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>Max, avg and sum over 10 buckets, and over 100,000. Times are for one row and one deadline.</summary>
public class WindowLength
{
    private const int Count = 1 << 19;

    private readonly FewBucketsMonitor few = new();
    private readonly ManyBucketsMonitor many = new();
    private readonly double[] values = Simulate(new Random(1));

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public void Ten()
    {
        var time = few.Now;
        foreach (var value in values)
        {
            few.OnX(time += TimeSpan.FromMilliseconds(1), value);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void HundredThousand()
    {
        var time = many.Now;
        foreach (var value in values)
        {
            many.OnX(time += TimeSpan.FromMilliseconds(1), value);
        }
    }

    private static double[] Simulate(Random random) =>
        [.. Enumerable.Range(0, Count).Select(i => Math.Sin(i / 5_000.0) + (random.NextDouble() * 0.0001))];
}
