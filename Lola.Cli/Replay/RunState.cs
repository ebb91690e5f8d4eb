using Lola.Cli.Logs;
using Lola.Cli.Logs.Csv;
using Lola.Cli.Monitoring;

namespace Lola.Cli.Replay;

/// <summary>The monitor, and the log's times for the positions about which it may still speak.</summary>
internal sealed class RunState(CompiledMonitor monitor, string? timeName)
{
    private readonly TextQueue times = new();

    public CompiledMonitor Monitor { get; } = monitor;

    /// <summary>The name of the log's time column; null if it has none.</summary>
    public string? TimeName { get; } = timeName;

    public ReadOnlySpan<char> TimeAt(long position) => TimeName is null ? [] : CsvLog.TimeOf(times[position]);

    public void AddTimes(RowBatch batch)
    {
        if (TimeName is not null)
        {
            times.DropBefore(Monitor.Quiet - CompiledMonitor.Margin);
            times.AddRange(batch.Labels, batch.Count);
        }
    }
}
