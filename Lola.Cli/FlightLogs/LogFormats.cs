using Lola.Cli.FlightLogs.Containers;
using Lola.Cli.Logs;
using Lola.Cli.Logs.Csv;

namespace Lola.Cli.FlightLogs;

/// <summary>Chooses the reader for a log.</summary>
internal static class LogFormats
{
    /// <summary>The stream stays the caller's, and may be a pipe.</summary>
    /// <exception cref="LogException">The log is of no known format, or lacks an input.</exception>
    public static ILogSource Open(Stream stream, LogRequest request)
    {
        var file = new LogFile(stream);
        return file.Format == LogFormat.Csv ? new CsvLog(file.ReadText(), request) : new FlightLogSource(file, request);
    }

    /// <summary>Looks at the start of a log. A specification that runs on a flight log is read as timed.</summary>
    /// <param name="stream">May be a pipe.</param>
    /// <param name="whole">The log from its start, to read in place of <paramref name="stream"/>.</param>
    public static bool IsFlightLog(Stream stream, out Stream whole)
    {
        var file = new LogFile(stream);
        bool isFlightLog;
        try
        {
            isFlightLog = file.Format != LogFormat.Csv;
        }
        catch (LogException)
        {
            // Open says why it cannot be read.
            isFlightLog = false;
        }

        whole = file.Restore();
        return isFlightLog;
    }
}
