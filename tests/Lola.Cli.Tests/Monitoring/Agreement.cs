using Lola.Cli.Monitoring;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Monitoring;

internal static class Agreement
{
    /// <summary>Asserts that the compiled monitor, fed in slices of any length, has the evaluator's values and notices.</summary>
    public static void Check(Specification specification, Trace trace, Random random)
    {
        var evaluator = new Evaluator(specification, trace);
        var notices = Expected(evaluator).ToList();
        var columns = specification.InputSignals.Select((_, column) => trace.Rows.Select(row => row[column].Bits).ToArray()).ToArray();

        // Unwatched, the rings have the least size that the schedule allows.
        foreach (var watched in new[] { specification.Declarations, [] })
        {
            var monitor = new SynchronousMonitor(specification, watched);
            var seen = new List<Notice>();
            var compared = 0;
            var quiet = 0L;
            foreach (var _ in Slices(monitor, columns, () => random.OneIn(3) ? monitor.SliceLength : random.Next(4)))
            {
                foreach (var notice in monitor.Notices)
                {
                    Assert.True(notice.Position >= quiet, $"A late notice about position {notice.Position}.");
                    seen.Add(notice);
                }

                for (quiet = monitor.Quiet; compared < monitor.Complete; compared++)
                {
                    foreach (var signal in watched.Count > 0 ? specification.Signals : [])
                    {
                        var expected = evaluator[signal, compared];
                        var actual = monitor.ValuesOf(signal)[compared];
                        if (expected.IsFinite ? expected.Bits != actual : expected != Ring.ValueOf(signal.Type, actual))
                        {
                            Assert.Fail(
                                $"{signal} at {compared} is {Ring.ValueOf(signal.Type, actual)} ({actual:X}), not {expected}, on {string.Join(' ', trace.Rows[compared])}:\n{specification.Source.Text}"
                            );
                        }
                    }
                }
            }

            Assert.Equal(trace.Length, compared);
            Assert.True(notices.SequenceEqual(seen.Order()), $"Other notices than the evaluator's:\n{specification.Source.Text}");
            var bounded = seen.Where(notice => specification.Schedule.DelayOf(notice.Declaration) is not null).ToList();
            Assert.Equal(
                bounded.OrderBy(notice => notice.Position + specification.Schedule.DelayOf(notice.Declaration)).ThenBy(notice => notice),
                bounded
            );
        }
    }

    /// <summary>Runs the monitor to the end, and yields after each slice.</summary>
    public static IEnumerable<bool> Slices(SynchronousMonitor monitor, long[][] columns, Func<int> nextLength)
    {
        while (monitor.Rows < columns[0].Length)
        {
            monitor.Step(columns, (int)monitor.Rows, Math.Min(nextLength(), columns[0].Length - (int)monitor.Rows));
            yield return true;
        }

        while (monitor.Drain())
        {
            yield return true;
        }
    }

    private static IEnumerable<Notice> Expected(Evaluator evaluator)
    {
        var positions = Enumerable.Range(0, evaluator.Trace.Length);
        return evaluator
            .Specification.Declarations.SelectMany(declaration =>
                (
                    declaration switch
                    {
                        Trigger trigger => evaluator.Firings(trigger),
                        Check check => evaluator.Violations(check),
                        StreamDeclaration { IsInput: true } input => positions.Where(position =>
                            input.Signals.Any(signal => !evaluator[signal, position].IsFinite)
                        ),
                        _ => [],
                    }
                )
                    .Select(position => new Notice(declaration, Notice.KindOf(declaration), position))
                    .Concat(
                        positions
                            .Where(position => evaluator.Faults(declaration, position))
                            .Select(position => new Notice(declaration, NoticeKind.Fault, position))
                    )
            )
            .Order();
    }
}
