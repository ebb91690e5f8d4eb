using Lola.Core.Evaluation;
using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Conformance.Tests;

public class CaseTests
{
    public static TheoryData<string> Cases => [.. Directory.GetDirectories(SharedFolder.PathOf("cases")).Select(Path.GetFileName).Order()];

    [SharedTheory]
    [MemberData(nameof(Cases))]
    public void The_evaluator_gives_the_expected_values(string name)
    {
        var sample = new Case(name);
        var evaluator = new Evaluator(sample.Specification, sample.Trace);
        var positions = Enumerable.Range(0, sample.Trace.Length).ToList();

        Assert.All(sample.Specification.Outputs.SelectMany(output => output.Signals), signal =>
            Assert.Equal(
                positions.Select(position => sample.Expected(signal, position)),
                positions.Select(position => evaluator[signal, position])
            )
        );
        Assert.Equal(
            sample.ExpectedFirings(),
            sample
                .Specification.Triggers.SelectMany(trigger =>
                    evaluator.Firings(trigger).Select(position => ((long)position, trigger.Number))
                )
                .Order()
        );
    }

    [SharedTheory]
    [MemberData(nameof(Cases))]
    public void The_generated_class_gives_the_expected_values(string name)
    {
        var sample = new Case(name);
        var monitor = CompiledMonitor.Of(sample.Specification);
        var firings = new List<(long, int)>();
        monitor.Listen(notice =>
            firings.AddRange(
                notice.GetType().Name == "TriggerNotice"
                    ? [(CompiledMonitor.Get<long>(notice, "Position"), CompiledMonitor.Get<int>(notice, "Number"))]
                    : []
            )
        );

        var compared = 0;
        for (
            var step = 0;
            (step < sample.Trace.Length ? monitor.Step(sample.Trace.Rows[step]) : monitor.TryFinishStep()) is not null;
            step++
        )
        {
            foreach (var output in sample.Specification.Outputs)
            {
                var position = step - sample.Specification.Schedule.DelayOf(output).Value;
                if (position >= 0 && position < sample.Trace.Length)
                {
                    Assert.Equal(output.Signals.Select(signal => sample.Expected(signal, position)), monitor.Read(output));
                    compared++;
                }
            }
        }

        Assert.Equal(sample.Specification.Outputs.Count * sample.Trace.Length, compared);
        Assert.Equal(sample.ExpectedFirings(), firings.Order());
    }
}
