using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>A monitor whose arithmetic <c>Run</c> does with vector instructions. Times are for one event.</summary>
public class Stateless
{
    private const int Count = 1 << 20;

    private readonly FenceMonitor monitor = new();
    private readonly FenceMonitor.Verdict[] verdicts = new FenceMonitor.Verdict[Count];
    private readonly FenceMonitor.Input[] events =
    [
        .. Enumerable
            .Range(0, Count)
            .Select(i => new FenceMonitor.Input(900 * Math.Sin(i / 9_000.0), 900 * Math.Cos(i / 7_000.0), i % 50_000 / 400.0)),
    ];

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public void CallStep()
    {
        for (var i = 0; i < events.Length; i++)
        {
            verdicts[i] = monitor.Step(in events[i]);
        }
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void CallRun() => monitor.Run(events, verdicts);
}
