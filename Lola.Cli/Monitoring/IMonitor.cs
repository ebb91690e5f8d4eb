using Lola.Cli.Logs;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// Runs a specification over a log, a slice of steps at a time. After each slice the caller reads <see cref="Notices"/>, and the
/// watched streams at the positions that have become <see cref="Complete"/>. In a timed run, a position is a row or a deadline.
/// </summary>
internal interface IMonitor
{
    /// <summary>How many positions stay readable of those that were complete before the latest slice.</summary>
    const int Margin = 32;

    /// <summary>The number of rows so far.</summary>
    long Rows { get; }

    /// <summary>The number of positions at which every watched declaration is decided.</summary>
    long Complete { get; }

    /// <summary>The number of positions about which no notice is still to come.</summary>
    long Quiet { get; }

    /// <summary>Those of the latest slice, in the order in which a monitor on board would give them.</summary>
    ReadOnlySpan<Notice> Notices { get; }

    /// <param name="specification">What to run.</param>
    /// <param name="watched">What must be decided at a position before it is complete. Their values are kept until then.</param>
    static IMonitor For(Specification specification, IReadOnlyCollection<Declaration> watched) =>
        specification.Timing is null ? new SynchronousMonitor(specification, watched) : new TimedMonitor(specification, watched);

    /// <summary>A watched signal by position. A timed run also keeps the time, whether a step is a row, and the watched clocks.</summary>
    Ring ValuesOf(Signal signal);

    /// <summary>Runs one slice from a row of a batch, and moves the row on. False when the batch is done.</summary>
    bool Step(RowBatch batch, ref int row);

    /// <summary>After the last row, runs a slice of what waited for the end. False when nothing was left.</summary>
    bool Drain();
}
