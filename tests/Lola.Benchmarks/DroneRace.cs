using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>A timed class beside hand-written C, on the same rows. Times are for one row, with its share of the deadlines.</summary>
public class DroneRace
{
    private const int Count = 1 << 19;

    private static readonly int[] Hertz = [200, 50, 10, 5, 1];

    private readonly DroneMonitor monitor = new();
    private readonly Row[] rows = Simulate(new Random(1));
    private readonly DroneMonitor.Verdict[] verdicts = new DroneMonitor.Verdict[Count];
    private Action cSteps;

    /// <summary>Throws unless both give the same verdict for every row, and the same outputs at the end.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        var rival = new Rival("drone");
        cSteps = rival.Reset + rival.Feeder("steps", rows, verdicts);
        CallStep();
        var own = MemoryMarshal.AsBytes(verdicts.AsSpan()).ToArray();
        double?[] outputs = [monitor.Peak, monitor.Lowest, monitor.Pace, monitor.Fixes, monitor.MeanVolts, monitor.LeastVolts];
        Array.Clear(verdicts);
        CStep();
        if (
            !MemoryMarshal.AsBytes(verdicts.AsSpan()).SequenceEqual(own)
            || !rival.Outputs(outputs.Length).Cast<double?>().SequenceEqual(outputs)
        )
        {
            throw new InvalidOperationException("The class and the C differ on drone.");
        }
    }

    [Benchmark(OperationsPerInvoke = Count, Description = "A method for each input")]
    public void CallStep()
    {
        monitor.Reset();
        Feed(monitor, rows, verdicts);
    }

    [Benchmark(OperationsPerInvoke = Count, Description = "C, a call for each row", Baseline = true)]
    public void CStep() => cSteps();

    private static void Feed(DroneMonitor target, Row[] rows, DroneMonitor.Verdict[] verdicts)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            ref var row = ref rows[i];
            verdicts[i] = row.Input switch
            {
                0 => target.OnAccel(row.Time, row.Value),
                1 => target.OnAltitude(row.Time, row.Value),
                2 => target.OnSpeed(row.Time, row.Value),
                3 => target.OnVolts(row.Time, row.Value),
                _ => target.OnHeartbeat(row.Time, true),
            };
        }
    }

    // Each sensor has jitter, and the slow ones fall silent now and then. Values are multiples of 1/1024, so sums are exact in any order.
    private static Row[] Simulate(Random random)
    {
        IEnumerable<Row> Sensor(int hertz, int input) =>
            Enumerable
                .Range(1, (Count / Hertz.Sum() * hertz * 11 / 10) + 1)
                .Select(i => (i + (random.NextDouble() * 0.2)) / hertz)
                .Where(seconds => hertz > 10 || seconds % 300 < 295)
                .Select(seconds => new Row(
                    TimeSpan.FromSeconds(seconds),
                    Math.Round(Measure(input, seconds, random) * 1024) / 1024,
                    input
                ));

        return [.. Hertz.SelectMany(Sensor).OrderBy(row => row.Time).Take(Count)];
    }

    private static double Measure(int input, double seconds, Random random) =>
        input switch
        {
            0 => random.Next(20_000) == 0 ? 40 : 9.8 + random.NextDouble(),
            1 => 50 + (41 * Math.Sin(seconds / 60)) + (random.NextDouble() * 1.02),
            2 => 10 + (9 * Math.Sin(seconds / 45)) + random.NextDouble(),
            _ => 16 - (seconds / 1000) - (random.Next(2_000) == 0 ? 1 : random.NextDouble() * 0.2),
        };

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Row(TimeSpan Time, double Value, int Input);
}
