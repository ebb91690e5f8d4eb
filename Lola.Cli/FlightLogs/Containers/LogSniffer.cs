using Lola.Cli.FlightLogs.Readers;

namespace Lola.Cli.FlightLogs.Containers;

/// <summary>Tells a log's format by its first bytes.</summary>
internal static class LogSniffer
{
    private const int MostBytes = 4096;

    /// <summary>Reads no more of a text than its first line, since a live log may then wait.</summary>
    public static byte[] ReadStart(Stream stream)
    {
        var start = new byte[MostBytes];
        var count = 0;
        while (count < start.Length && !Suffices(start.AsSpan(0, count)))
        {
            var arrived = stream.Read(start, count, start.Length - count);
            if (arrived == 0)
            {
                break;
            }

            count += arrived;
        }

        return start[..count];
    }

    /// <exception cref="Logs.LogException">It is a flight log that cannot be read.</exception>
    public static LogFormat FormatOf(ReadOnlySpan<byte> start)
    {
        if (start.StartsWith("ULogEnc"u8))
        {
            throw MessageReader.Refusal("The log is an encrypted ULog. Decrypt it first, with PX4's tools and your private key.");
        }

        if (start.StartsWith(ULogReader.Magic))
        {
            return LogFormat.ULog;
        }

        if (start.StartsWith(DataFlashReader.Magic))
        {
            return LogFormat.DataFlash;
        }

        // A stamp's highest byte is 0, and no text in UTF-16 or UTF-32 that starts so has a frame's marker after it.
        if (TlogFrame.Starts(start) && start[0] == 0)
        {
            return LogFormat.Tlog;
        }

        return FormatAfterDamage(start);
    }

    private static bool Suffices(ReadOnlySpan<byte> start)
    {
        if (start.StartsWith(GzipContent.Magic) || start.StartsWith(ULogReader.Magic) || start.StartsWith(DataFlashReader.Magic))
        {
            return true;
        }

        if (start is [0, ..] && start.Length <= TlogFrame.StampLength)
        {
            return false;
        }

        return (start is [0, ..] && TlogFrame.Starts(start))
            || (start.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end && IsText(start[..end]));
    }

    // UTF-16 and UTF-32 have zeros, but no other control characters in common text.
    private static bool IsText(ReadOnlySpan<byte> line) => !line.ContainsAnyInRange((byte)1, (byte)8);

    private static LogFormat FormatAfterDamage(ReadOnlySpan<byte> start)
    {
        const int fmtLength = 89;
        for (var rest = start; rest.Length > 0; rest = rest[1..])
        {
            if (
                rest.StartsWith(DataFlashReader.Magic)
                && rest.Length > fmtLength
                && rest[fmtLength..].StartsWith(DataFlashReader.Magic[..2])
            )
            {
                return LogFormat.DataFlash;
            }

            if (StartsFrames(rest))
            {
                return LogFormat.Tlog;
            }
        }

        return LogFormat.Csv;
    }

    // Three frames in a row, whose stamps are the same but for their lower half.
    private static bool StartsFrames(ReadOnlySpan<byte> start)
    {
        var rest = start;
        for (var frames = 0; frames < 3; frames++)
        {
            if (rest.Length < TlogFrame.LeastLength || !TlogFrame.Starts(rest))
            {
                return false;
            }

            var isHighFirst = rest[0] == 0 && rest[..3].SequenceEqual(start[..3]);
            var isLowFirst = rest[7] == 0 && rest[5..8].SequenceEqual(start[5..8]);
            if (!isHighFirst && !isLowFirst)
            {
                return false;
            }

            rest = rest[Math.Min(rest.Length, new TlogFrame(rest).Length)..];
        }

        return true;
    }
}
