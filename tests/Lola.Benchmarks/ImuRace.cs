namespace Lola.Benchmarks;

/// <summary>Float arithmetic, on a noisy sensor with a rare fault of each kind.</summary>
public class ImuRace() : Race<ImuMonitor.Input, ImuMonitor.Verdict>("imu")
{
    private readonly ImuMonitor monitor = new();

    protected override double[] Outputs =>
        [monitor.MeanRate, monitor.WorstJitter, monitor.WorstSample, monitor.SmoothLoad, monitor.PeakLoad, monitor.PeakVertical];

    protected override void StepAll()
    {
        var target = monitor;
        var events = Events;
        var verdicts = Verdicts;
        for (var i = 0; i < events.Length; i++)
        {
            verdicts[i] = target.Step(in events[i]);
        }
    }

    protected override void RunAll() => monitor.Run(Events, Verdicts);

    protected override void Reset() => monitor.Reset();

    protected override IEnumerable<ImuMonitor.Input> Simulate(Random random)
    {
        float Noise(float size) => (random.NextSingle() - 0.5f) * size;
        var sample = new ImuMonitor.Input { Frame = -1 };
        for (var i = 0; ; i++)
        {
            var isStuck = i % 50_000 > 49_990;
            var isShaken = i % 70_000 > 69_950;
            sample.Ax = isStuck ? sample.Ax : Noise(isShaken ? 40 : 4);
            sample.Ay = Noise(4);
            sample.Az = 9.81f + Noise(2);
            sample.Temperature = i % 300_000 == 1_000 ? float.NaN : 20 + Noise(1);
            sample.Ticks += (ulong)(random.Next(20_000) == 0 ? 15_000 : random.Next(2_400, 2_600));
            sample.Frame = (sample.Frame + (random.Next(5_000) == 0 ? 2 : 1)) % 1000;
            yield return sample;
        }
    }
}
