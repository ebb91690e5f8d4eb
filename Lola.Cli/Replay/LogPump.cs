using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Lola.Cli.Logs;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>
/// Reads a log on a thread of its own, a few batches ahead. So the monitor has the other core, and Ctrl-C
/// is not stuck behind a pipe that says nothing.
/// </summary>
internal sealed class LogPump : IDisposable
{
    private const int BatchesAhead = 8;

    // Neither is disposed: the thread may be waiting on a pipe, and outlive the run.
    private readonly BlockingCollection<RowBatch> full = [];
    private readonly BlockingCollection<RowBatch> empty = [];
    private ExceptionDispatchInfo? failure;

    public LogPump(Stream stream, IReadOnlyList<Signal> inputs, LogOptions options) =>
        new Thread(() => Read(stream, inputs, options)) { IsBackground = true, Name = "Log reader" }.Start();

    /// <summary>Set from the first batch on, which is empty and comes as soon as the header has been read.</summary>
    public LogReader? Reader { get; private set; }

    /// <summary>Each batch is valid until the next. What stopped the reader is thrown after the last.</summary>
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

    private void Read(Stream stream, IReadOnlyList<Signal> inputs, LogOptions options)
    {
        try
        {
            Reader = new LogReader(stream, inputs, options);
            full.Add(new RowBatch(inputs.Count));
            var made = 0L;
            Reader.ReadRows(batch =>
            {
                full.Add(batch);
                return made++ < BatchesAhead ? new RowBatch(inputs.Count) : empty.Take();
            });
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
