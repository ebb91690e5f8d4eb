using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing.Monitors;

namespace Lola.Conformance.Tests;

public class TimedCaseTests
{
    private const long Tick = 100;

    public static TheoryData<string> Cases => [.. Directory.GetDirectories(TimedCase.Folder).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_reference_evaluator_gives_the_expected_rows(string name)
    {
        var sample = new TimedCase(name);
        var reference = new ReferenceEvaluator(sample.Specification, sample.Trace);
        IEnumerable<int> FiringsIn(int step) =>
            sample.Specification.Triggers.Where(trigger => reference.Firings(trigger).Contains(step)).Select(trigger => trigger.Number);

        var lines = reference.Steps.Select((step, index) => sample.LineOf(step.Time, signal => reference[signal, index], FiringsIn(index)));
        Assert.Equal(sample.Expected, lines.OfType<string>());
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_generated_class_gives_the_expected_rows(string name)
    {
        var sample = new TimedCase(name);
        var monitor = CompiledMonitor.Of(sample.Specification);
        var notices = new List<object>();
        monitor.Listen(notices.Add);

        // The class shows an output's latest value, so the reference says in which steps it has a new one.
        var reference = new ReferenceEvaluator(sample.Specification, sample.Trace);
        var lines = new List<string>();
        foreach (var (index, step) in reference.Steps.Index())
        {
            notices.Clear();
            Assert.NotNull(step.Row is { } row ? monitor.Step(row) : monitor.TryAdvance(RoundedUp(step)));
            Value? ValueOf(Signal signal) => reference[signal, index] is null ? null : monitor.Read(signal.Stream).Single();
            lines.Add(sample.LineOf(step.Time, ValueOf, notices.Select(notice => CompiledMonitor.Get<int>(notice, "Number"))));
        }

        Assert.Equal(sample.Expected, lines.OfType<string>());
    }

    private static long RoundedUp(TimedStep step) => (step.Time + Tick - 1) / Tick * Tick;
}
