using Lola.Cli.Logs;

namespace Lola.Cli.Replay.Comparing;

/// <summary>The rows that wait to be compared, in order, each with its <see cref="Expectation.Place"/>.</summary>
internal sealed class ExpectationQueue(bool isTimed)
{
    private readonly Queue<Expectation> waiting = new();
    private IEnumerator<RowBatch>? ownFile;
    private long rows;

    /// <summary>What stopped the reading of a file of expectations.</summary>
    public IReadOnlyList<LogProblem> Errors { get; private set; } = [];

    /// <summary>Takes the expectations from a file of their own, as they are needed.</summary>
    public void ReadFrom(IRowFeed file, CancellationToken cancellation) => ownFile = file.Batches(cancellation).GetEnumerator();

    /// <summary>Takes the expectations from the log, as its rows pass on to the monitor.</summary>
    public IRowFeed Tap(IRowFeed log) => new TappedFeed(log, this);

    /// <summary>Null if there is none so far.</summary>
    public Expectation? Peek()
    {
        while (waiting.Count == 0 && ReadBatch()) { }

        return waiting.TryPeek(out var next) ? next : null;
    }

    /// <summary>The next rows, as far as they are about one place.</summary>
    public List<Expectation> TakeAt(long place)
    {
        var taken = new List<Expectation>();
        while (Peek()?.Place == place)
        {
            taken.Add(waiting.Dequeue());
        }

        return taken;
    }

    private bool ReadBatch()
    {
        try
        {
            if (ownFile?.MoveNext() == true)
            {
                Add(ownFile.Current);
                return true;
            }
        }
        catch (LogException failure)
        {
            Errors = failure.Problems;
        }

        ownFile = null;
        return false;
    }

    private void Add(RowBatch batch)
    {
        for (var row = 0; row < Math.Min(batch.Count, batch.Expectations.Count); row++)
        {
            var expectation = batch.Expectations[row];
            waiting.Enqueue(expectation with { Place = expectation.Place ?? (isTimed ? batch.Times[row] : rows + row) });
        }

        rows += batch.Count;
    }

    private sealed class TappedFeed(IRowFeed log, ExpectationQueue queue) : IRowFeed
    {
        public string? TimeName => log.TimeName;

        public LogRemarks Remarks => log.Remarks;

        public IEnumerable<RowBatch> Batches(CancellationToken cancellation)
        {
            foreach (var batch in log.Batches(cancellation))
            {
                queue.Add(batch);
                yield return batch;
            }
        }
    }
}
