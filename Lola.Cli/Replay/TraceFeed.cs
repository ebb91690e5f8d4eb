using Lola.Cli.Logs;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>Feeds a run from a timed trace in memory, such as a counterexample.</summary>
internal sealed class TraceFeed(Specification specification, TimedTrace trace) : IRowFeed
{
    public string TimeName => "time";

    public LogRemarks Remarks { get; } = new();

    public IEnumerable<RowBatch> Batches(CancellationToken cancellation)
    {
        var batch = new RowBatch(specification.InputSignals.Count);
        foreach (var row in trace.Rows)
        {
            if (batch.Count == batch.Capacity)
            {
                yield return batch;
                batch.Clear();
            }

            for (var column = 0; column < row.Values.Length; column++)
            {
                batch.Present[column][batch.Count] = row.Values[column] is not null;
                batch.Columns[column][batch.Count] = row.Values[column]?.Bits ?? 0;
            }

            batch.Reached = Math.Clamp(row.Time, batch.Reached, Limits.Time);
            batch.Times[batch.Count++] = batch.Reached;
        }

        yield return batch;
    }
}
