namespace Lola.Cli.Logs;

/// <summary>A log of any format, opened for a <see cref="LogRequest"/>. It is made and read on the reader's thread.</summary>
internal interface ILogSource
{
    /// <summary>What the log calls its time, such as <c>timestamp</c>; null if it has none.</summary>
    string? TimeName { get; }

    /// <summary>Writes every row, to the log's end.</summary>
    /// <exception cref="LogException">The log cannot be read further. The rows that were written before are still run.</exception>
    void ReadRows(RowWriter rows);

    /// <summary>Reads every row, and hands over the last ones, also before an error.</summary>
    sealed void ReadAll(RowWriter rows)
    {
        try
        {
            ReadRows(rows);
        }
        catch (LogException)
        {
            rows.Flush();
            throw;
        }

        rows.Flush();
    }
}
