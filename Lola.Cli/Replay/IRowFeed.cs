using Lola.Cli.Logs;

namespace Lola.Cli.Replay;

/// <summary>The rows of a run, as its monitor takes them.</summary>
internal interface IRowFeed
{
    /// <summary>What the log calls its time, from the first batch on; null if it has none.</summary>
    string? TimeName { get; }

    LogRemarks Remarks { get; }

    /// <summary>At least one, perhaps empty. Each is valid until the next.</summary>
    /// <exception cref="LogException">After the last batch, if the log could not be read to its end.</exception>
    IEnumerable<RowBatch> Batches(CancellationToken cancellation);
}
