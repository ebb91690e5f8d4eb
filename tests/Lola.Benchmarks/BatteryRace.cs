namespace Lola.Benchmarks;

/// <summary>Long offsets and ranges, on a slow wave with noise.</summary>
public class BatteryRace() : Race<BatteryMonitor.Input, BatteryMonitor.Verdict>("battery")
{
    private readonly BatteryMonitor monitor = new();

    protected override double[] Outputs => [monitor.Charge, monitor.Sag, monitor.Lowest, monitor.Peak];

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

    protected override IEnumerable<BatteryMonitor.Input> Simulate(Random random)
    {
        for (var i = 0; ; i++)
        {
            var voltage = 27.5 + Math.Sin(i / 40_000.0) + (i % 30_000 < 40 ? -0.01 * (i % 30_000) : (random.NextDouble() - 0.5) * 0.6);
            yield return new(
                voltage,
                random.Next(10_000) == 0 ? 2_500 : random.Next(1_000),
                heard: i % 90_000 > 700 && random.Next(10) == 0
            );
        }
    }
}
