using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Lola.Cli.FlightLogs;
using Lola.Cli.Logs;

namespace Lola.Cli.Replay;

/// <summary>
/// Reads a log on a thread of its own, a few batches ahead. So the monitor has the other core, and Ctrl-C
/// is not stuck behind a pipe that says nothing.
/// </summary>
internal sealed class LogPump : IRowFeed, IDisposable
{
    private const int BatchesAhead = 8;

    // Neither is disposed: the thread may be waiting on a pipe, and outlive the run.
    private readonly BlockingCollection<RowBatch> full = [];
    private readonly BlockingCollection<RowBatch> empty = [];
    private ExceptionDispatchInfo? failure;

    public LogPump(Stream stream, LogRequest request) =>
        new Thread(() => Read(stream, request)) { IsBackground = true, Name = "Log reader" }.Start();

    public string? TimeName { get; private set; }

    public LogRemarks Remarks { get; } = new();

    // The first batch is empty, and comes as soon as the header has been read.
    public IEnumerable<RowBatch> Batches(CancellationToken cancellation)
    {
        foreach (var batch in full.GetConsumingEnumerable(cancellation))
        {
            yield return batch;
            empty.Add(batch, CancellationToken.None);
        }

        failure?.Throw();
    }

    public void Dispose() => empty.CompleteAdding();

    private void Read(Stream stream, LogRequest request)
    {
        try
        {
            var source = LogFormats.Open(stream, request);
            TimeName = source.TimeName;
            full.Add(new RowBatch(request.Columns.Count));
            var made = 0L;
            var rows = new RowWriter(request, Remarks, batch =>
            {
                batch.BytesRead = stream.CanSeek ? stream.Position : 0;
                full.Add(batch);
                return made++ < BatchesAhead ? new RowBatch(request.Columns.Count) : empty.Take();
            });
            source.ReadAll(rows);
        }
        catch (Exception thrown)
        {
            failure = ExceptionDispatchInfo.Capture(thrown);
        }
        finally
        {
            full.CompleteAdding();
        }
    }
}
