using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay.Comparing;

/// <summary>
/// Finds the steps that each row of expectations is about. The rows of one place, which is a position or an instant,
/// take its steps in turn, and the last row takes all that are left, such as the deadline.
/// </summary>
internal sealed class StepMatcher(
    Specification specification,
    ExpectationQueue expectations,
    ExpectationSource source,
    CellComparer comparer
) : IRunObserver
{
    private readonly Signal[] outputs = [.. specification.Outputs.SelectMany(output => output.Signals)];
    private readonly PriorityQueue<int, long> firings = new();
    private readonly List<StepResult> steps = [];
    private long place;
    private long next;

    public IEnumerable<Declaration> Watched => [.. specification.Outputs, .. specification.Triggers];

    public void Observe(RunState run)
    {
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            if (notice is { Kind: NoticeKind.Trigger, Declaration: Trigger trigger })
            {
                firings.Enqueue(trigger.Number, notice.Position);
            }
        }

        for (; next < run.Monitor.Complete; next++)
        {
            CompareBefore(run.PlaceOf(next));
            place = run.PlaceOf(next);

            // A file of its own has no rows for the steps that lola run leaves out.
            var result = ResultOf(run);
            if (source == ExpectationSource.Log || !result.IsEmpty)
            {
                steps.Add(result);
            }
        }

        // A position has one step, but more may come in an instant.
        if (!run.IsTimed)
        {
            CompareBefore(next);
        }
    }

    public void Flush(RunState run, bool isLast) { }

    /// <summary>After a run that reached the log's end, compares all that is left.</summary>
    public void Finish()
    {
        while (expectations.Peek() is not null)
        {
            CompareNextPlace();
        }
    }

    private StepResult ResultOf(RunState run)
    {
        var fired = new List<int>();
        while (firings.TryPeek(out _, out var position) && position == next)
        {
            fired.Add(firings.Dequeue());
        }

        long? ValueOf(Signal output) => run.ClockOf(output.Stream)?[next] == 0 ? null : run.Monitor.ValuesOf(output)[next];
        return new StepResult(Array.ConvertAll(outputs, ValueOf), fired);
    }

    private void CompareBefore(long end)
    {
        while (expectations.Peek()?.Place < end)
        {
            CompareNextPlace();
        }

        if (place < end)
        {
            steps.Clear();
        }
    }

    private void CompareNextPlace()
    {
        var expectedPlace = expectations.Peek()!.Place!.Value;
        var rows = expectations.TakeAt(expectedPlace);
        var there = expectedPlace == place ? steps : [];
        for (var row = 0; row < rows.Count; row++)
        {
            var count = row == rows.Count - 1 ? there.Count : 1;
            comparer.Compare(rows[row], [.. there.Skip(row).Take(count)]);
        }
    }
}
