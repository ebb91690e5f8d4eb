using Lola.Cli.Logs;
using Lola.Cli.Logs.Csv;
using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>The monitor, and the times of the positions about which it may still speak.</summary>
internal sealed class RunState(Specification specification, IMonitor monitor, string? timeName)
{
    private readonly Ring? nanoseconds = specification.Timing is { } timing ? monitor.ValuesOf(timing.Now) : null;
    private readonly Ring? rows = specification.Timing is { } timing ? monitor.ValuesOf(timing.IsRow) : null;
    private readonly TextQueue labels = new();
    private readonly char[] seconds = new char[Seconds.LongestText];

    public IMonitor Monitor { get; } = monitor;

    public bool IsTimed => nanoseconds is not null;

    /// <summary>The name of the log's time column; null if it has none.</summary>
    public string? TimeName { get; } = timeName;

    /// <summary>The time that a timed log has reached.</summary>
    public long Reached { get; private set; }

    /// <summary>Where a position is on the run's axis: its nanoseconds in a timed run, and else the position itself.</summary>
    public long PlaceOf(long position) => nanoseconds is null ? position : nanoseconds[position];

    public bool IsRow(long position) => rows is null || rows[position] != 0;

    /// <summary>The positions at which a watched declaration is computed are not 0 in this ring. Null if all are.</summary>
    public Ring? ClockOf(Declaration declaration) => declaration.Clock is { } clock ? Monitor.ValuesOf(clock) : null;

    /// <summary>Seconds in a timed run, and else the log's own text. It is valid until the next call.</summary>
    public ReadOnlySpan<char> TimeAt(long position)
    {
        if (nanoseconds is not null)
        {
            return Seconds.Format(nanoseconds[position], seconds);
        }

        return TimeName is null ? [] : CsvLog.TimeOf(labels[position]);
    }

    public void AddTimes(RowBatch batch)
    {
        Reached = batch.Reached;
        if (!IsTimed && TimeName is not null)
        {
            labels.DropBefore(Monitor.Quiet - IMonitor.Margin);
            labels.AddRange(batch.Labels, batch.Count);
        }
    }
}
