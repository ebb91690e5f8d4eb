using System.Text;
using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Core.Kernel;
using Lola.Core.Reference;

namespace Lola.Cli.Tests.Monitoring;

/// <summary>Asserts that a run over a log's text has the reference evaluator's steps, values and notices, bit for bit.</summary>
internal sealed class ReferenceComparison(Specification specification, ReferenceEvaluator reference, bool watchesValues) : IRunObserver
{
    private readonly List<Notice> seen = [];
    private int compared;

    public IEnumerable<Declaration> Watched => watchesValues ? specification.Outputs : [];

    public static void Check(Specification specification, ReferenceEvaluator reference, string log, Random random)
    {
        // A pipe gives slices of any length. Unwatched, the rings have the least size that the schedule allows.
        var bytes = Encoding.UTF8.GetBytes(log);
        using Stream stream = random.OneIn(2) ? new MemoryStream(bytes) : new TrickleStream(bytes, () => 150);
        var options = new LogOptions { Late = LateRows.Clamp, DecimalMark = '.' };
        using var pump = new LogPump(stream, LogRequest.For(specification, options, stream));
        var comparison = new ReferenceComparison(specification, reference, watchesValues: !random.OneIn(4));
        var outcome = new LogRun(specification, [comparison]).Run(pump, null, default);

        Assert.Empty(outcome.Problems);
        Assert.Equal(reference.Steps.Count, comparison.compared);
        Assert.Equal(comparison.Expected().Order().Select(Describe), comparison.seen.Order().Select(Describe));
        Assert.All(comparison.seen.GroupBy(notice => (notice.Declaration, notice.Kind)), topic => Assert.Equal(topic.Order(), topic));
    }

    public void Observe(RunState run)
    {
        seen.AddRange(run.Monitor.Notices);
        for (; compared < run.Monitor.Complete; compared++)
        {
            var step = reference.Steps[compared];
            Assert.Equal((run.IsTimed ? step.Time : compared, step.Row is not null), (run.PlaceOf(compared), run.IsRow(compared)));
            foreach (var signal in Watched.Cast<StreamDeclaration>().SelectMany(output => output.Signals))
            {
                var hasValue = run.ClockOf(signal.Stream)?[compared] != 0;
                Value? actual = hasValue ? Ring.ValueOf(signal.Type, run.Monitor.ValuesOf(signal)[compared]) : null;
                if (actual != reference[signal, compared])
                {
                    Assert.Fail($"{signal} in step {compared} is {actual}, and not {reference[signal, compared]}.");
                }
            }
        }
    }

    public void Flush(RunState run, bool isLast) { }

    private static string Describe(Notice notice) => $"{notice.Kind} of {notice.Declaration.Index} at {notice.Position}: {notice.Message}";

    private IEnumerable<Notice> Expected() =>
        Monitored.ShownOf(specification).SelectMany(declaration => Faults(declaration).Concat(Raised(declaration)));

    private IEnumerable<int> AllSteps() => Enumerable.Range(0, reference.Steps.Count);

    private IEnumerable<Notice> Faults(Declaration declaration) =>
        AllSteps().Where(step => reference.Faults(declaration, step)).Select(step => new Notice(declaration, NoticeKind.Fault, step));

    private IEnumerable<Notice> Raised(Declaration declaration)
    {
        var steps = declaration switch
        {
            Trigger trigger => reference.Firings(trigger),
            Check check => reference.Violations(check),
            StreamDeclaration { IsInput: true } input => AllSteps().Where(step => input.Signals.Any(signal => IsForeign(signal, step))),
            _ => [],
        };
        return steps.Select(step => new Notice(declaration, Notice.KindOf(declaration), step)
        {
            Message = declaration is ConditionDeclaration { Template.Values.Count: > 0 } shown ? reference.MessageOf(shown, step) : null,
        });
    }

    private bool IsForeign(Signal input, int step) => reference[input, step] is { } value && !input.Declared.Admits(value);
}
