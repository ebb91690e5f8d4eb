using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>A battery pack of 12 cells, with arrays and functions and written out. Times are for one event.</summary>
public class Pack
{
    private const int Count = 1 << 15;
    private const int Cells = 12;

    private readonly PackArraysMonitor arrays = new();
    private readonly PackWrittenOutMonitor writtenOut = new();
    private readonly float[] volts = Simulate(new Random(1), 3.5f, swing: 0.72f);
    private readonly float[] temps = Simulate(new Random(2), 30, swing: 31);

    /// <summary>Throws unless both fire equally often.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        if (Arrays() != WrittenOut())
        {
            throw new InvalidOperationException("The two packs differ.");
        }
    }

    [Benchmark(OperationsPerInvoke = Count, Baseline = true)]
    public int WrittenOut()
    {
        var fired = 0;
        for (var i = 0; i < Count; i++)
        {
            var v = volts.AsSpan(i * Cells, Cells);
            var t = temps.AsSpan(i * Cells, Cells);
            // csharpier-ignore
            var verdict = writtenOut.Step(
                v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11],
                t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8], t[9], t[10], t[11],
                amps: 2, reset: i % 1024 == 0);
            fired += verdict.Fault ? 1 : 0;
        }

        return fired;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public int Arrays()
    {
        var fired = 0;
        for (var i = 0; i < Count; i++)
        {
            var verdict = arrays.Step(volts.AsSpan(i * Cells, Cells), temps.AsSpan(i * Cells, Cells), amps: 2, reset: i % 1024 == 0);
            fired += verdict.Fault ? 1 : 0;
        }

        return fired;
    }

    // A slow wave, on which each cell keeps its own offset.
    private static float[] Simulate(Random random, float middle, float swing) =>
        [
            .. Enumerable
                .Range(0, Count * Cells)
                .Select(i =>
                    middle + (swing * MathF.Sin(i / Cells / 3_000f)) + (i % Cells * 5 % Cells * 0.006f) + (random.NextSingle() * 0.001f)
                ),
        ];
}
