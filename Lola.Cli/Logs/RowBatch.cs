namespace Lola.Cli.Logs;

/// <summary>Some rows of a log, by column.</summary>
internal sealed class RowBatch
{
    public RowBatch(int inputs)
    {
        Capacity = Math.Clamp((1 << 16) / (inputs + 1), 16, 4096);
        Columns = [.. Enumerable.Range(0, inputs).Select(_ => new long[Capacity])];
    }

    public int Capacity { get; }

    /// <summary>For each input signal, the bits of its values.</summary>
    public long[][] Columns { get; }

    /// <summary>The cells of the time column as they are written, if the log has one.</summary>
    public TextQueue Times { get; } = new();

    public int Count { get; set; }

    /// <summary>How much of the log had been read when the batch was handed over.</summary>
    public long BytesRead { get; set; }
}
