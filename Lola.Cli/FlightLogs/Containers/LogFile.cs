using System.Diagnostics.CodeAnalysis;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Containers;

/// <summary>A log in a file or a pipe, perhaps in gzip, whose format is known by its content. The stream stays the caller's.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its own stream holds only memory, and outlives it as the restored log.")]
internal sealed class LogFile
{
    private readonly RewindableStream bytes;
    private readonly bool isPacked;
    private LogFormat? format;

    public LogFile(Stream stream)
    {
        bytes = new RewindableStream(stream);
        isPacked = LogSniffer.ReadStart(bytes).AsSpan().StartsWith(GzipContent.Magic);
    }

    /// <exception cref="LogException">It is encrypted, or its gzip data is damaged.</exception>
    public LogFormat Format => format ??= LogSniffer.FormatOf(LogSniffer.ReadStart(Open(isLastPass: false, onCutOff: () => { })));

    /// <summary>The stream as it was before its start was read.</summary>
    public Stream Restore() => bytes.Rewind(isLastPass: true);

    /// <summary>The content of a CSV log. Where gzip data ends early, the last row may lack digits, so that is an error.</summary>
    public Stream ReadText() =>
        Open(isLastPass: true, onCutOff: () => throw MessageReader.Refusal("The log's gzip data is cut off. Copy the file again."));

    /// <summary>Starts a pass over a flight log. A tlog needs the dialect.</summary>
    public MessageReader ReadMessages(MavlinkDialect? dialect, LogRemarks remarks, bool isLastPass)
    {
        // Finding the format takes a pass of its own, so it comes first.
        var known = Format;
        var content = Open(isLastPass, onCutOff: () => remarks.NewCounter("gzip file that is cut off, read up to there").Count++);
        return known switch
        {
            LogFormat.ULog => new ULogReader(content, remarks),
            LogFormat.DataFlash => new DataFlashReader(content, remarks),
            LogFormat.Tlog => new TlogReader(content, dialect!, remarks),
            LogFormat.Csv => throw new InvalidOperationException("A CSV log has no messages."),
        };
    }

    private Stream Open(bool isLastPass, Action onCutOff)
    {
        var plain = bytes.Rewind(isLastPass);
        return isPacked ? new GzipContent(bytes, onCutOff) : plain;
    }
}
