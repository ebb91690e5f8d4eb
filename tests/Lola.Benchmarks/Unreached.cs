using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>A row that reaches one output, in a file with nothing else and in one with 1,000 further signals. Times are for one row.</summary>
public class Unreached
{
    private const int Count = 1 << 20;

    private readonly LoneMonitor lone = new();
    private readonly CrowdedMonitor crowded = new();

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public void Alone()
    {
        var start = lone.Now.Ticks;
        for (var i = 0; i < Count; i++)
        {
            lone.OnX(new TimeSpan(start + i), i & 3);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void AmongMany()
    {
        var start = crowded.Now.Ticks;
        for (var i = 0; i < Count; i++)
        {
            crowded.OnX(new TimeSpan(start + i), i & 3);
        }
    }
}
