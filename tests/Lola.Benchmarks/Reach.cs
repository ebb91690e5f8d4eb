using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>One offset and four ranges that reach 10 events back, and the same that reach 100,000. Times are for one event.</summary>
public class Reach
{
    private const int Count = 1 << 20;

    private readonly NearMonitor near = new();
    private readonly FarMonitor far = new();
    private readonly (int X, double Y, bool B)[] events = Simulate(new Random(1));

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public void Ten()
    {
        foreach (var (x, y, b) in events)
        {
            near.Step(x, y, b);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void HundredThousand()
    {
        foreach (var (x, y, b) in events)
        {
            far.Step(x, y, b);
        }
    }

    // A smooth signal, so that the branches of min are as easy to predict in a short range as in a long one.
    private static (int, double, bool)[] Simulate(Random random) =>
        [.. Enumerable.Range(0, Count).Select(i => (random.Next(1000), Math.Sin(i / 5_000.0), random.Next(10) > 0))];
}
