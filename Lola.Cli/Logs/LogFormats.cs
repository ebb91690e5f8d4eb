using Lola.Cli.Logs.Csv;

namespace Lola.Cli.Logs;

/// <summary>Chooses the reader for a log.</summary>
internal static class LogFormats
{
    /// <summary>The stream stays the caller's, and may be a pipe.</summary>
    /// <exception cref="LogException">The log is of no known format, or lacks an input.</exception>
    public static ILogSource Open(Stream stream, LogRequest request) => new CsvLog(stream, request);
}
