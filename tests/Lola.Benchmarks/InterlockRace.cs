namespace Lola.Benchmarks;

/// <summary>Logic with lookahead, on signals that no branch predictor can guess.</summary>
public class InterlockRace() : Race<InterlockMonitor.Input, InterlockMonitor.Verdict>("interlock")
{
    private readonly InterlockMonitor monitor = new();

    protected override double[] Outputs => [.. new[] { monitor.Settled, monitor.Aborted, monitor.Burning }.Select(Convert.ToDouble)];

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

    protected override IEnumerable<InterlockMonitor.Input> Simulate(Random random)
    {
        bool Often(int percent) => random.Next(100) < percent;
        while (true)
        {
            yield return new(Often(90), Often(10), Often(90), Often(5), Often(50), Often(50), Often(30), Often(30));
        }
    }
}
