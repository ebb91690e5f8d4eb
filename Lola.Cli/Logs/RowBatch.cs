namespace Lola.Cli.Logs;

/// <summary>Some rows of a log, by column.</summary>
internal sealed class RowBatch
{
    public RowBatch(int columns)
    {
        Capacity = Math.Clamp((1 << 16) / (columns + 1), 16, 4096);
        Columns = [.. Enumerable.Range(0, columns).Select(_ => new long[Capacity])];
        Present = [.. Enumerable.Range(0, columns).Select(_ => new bool[Capacity])];
        Times = new long[Capacity];
    }

    public int Capacity { get; }

    /// <summary>For each column, the bits of its values.</summary>
    public long[][] Columns { get; }

    /// <summary>For each column, the rows that have a value. A synchronous run has all, and does not look here.</summary>
    public bool[][] Present { get; }

    /// <summary>In a timed run, each row's nanoseconds since the start. They never go back.</summary>
    public long[] Times { get; }

    /// <summary>In a timed run, the time that the log has reached: that of the last row, or a later one. No row to come is earlier.</summary>
    public long Reached { get; set; }

    /// <summary>In a synchronous run, each row's time as the log writes it, if it has one.</summary>
    public TextQueue Labels { get; } = new();

    /// <summary>What each row expects, if the run asks for that and the format can say it.</summary>
    public List<Expectation> Expectations { get; } = [];

    public int Count { get; set; }

    /// <summary>How much of the file had been read when the batch was handed over.</summary>
    public long BytesRead { get; set; }

    public void Clear()
    {
        Count = 0;
        Labels.Clear();
        Expectations.Clear();
        foreach (var column in Present)
        {
            Array.Clear(column);
        }
    }
}
