namespace Lola.Cli.Logs.Csv;

/// <summary>A log's text: first line by line, to find the header, and then as the reader from which Sep takes the rows.</summary>
internal sealed class LogText(LogDecoder decoder) : TextReader
{
    /// <summary>How far into a log the header is looked for.</summary>
    private const int LongestPreamble = 1 << 24;

    private readonly List<(int Start, int End)> lines = [];
    private char[] text = new char[LogDecoder.BlockLength + 4096];
    private int start;
    private int end;
    private bool afterReturn;
    private bool pausing;
    private QuoteScanner? quotes;
    private Action? beforeWait;

    /// <summary>Whether all text has been handed out.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Whether the text so far ends with a line break.</summary>
    public bool EndsLine { get; private set; } = true;

    /// <summary>A line by its index from 0; null if there is none.</summary>
    public string? Line(int index)
    {
        for (var scanned = start; lines.Count <= index; )
        {
            if (afterReturn && start < end)
            {
                scanned = start += text[start] == '\n' ? 1 : 0;
                afterReturn = false;
            }

            var found = text.AsSpan(scanned..end).IndexOfAny('\r', '\n');
            if (found >= 0)
            {
                lines.Add((start, scanned + found));
                afterReturn = text[scanned + found] == '\r';
                scanned = start = scanned + found + 1;
                continue;
            }

            scanned = end;
            if (end > LongestPreamble || !Extend())
            {
                if (start == end || end > LongestPreamble)
                {
                    return null;
                }

                lines.Add((start, end));
                start = end;
            }
        }

        return new string(text.AsSpan(lines[index].Start..lines[index].End));
    }

    /// <summary>Goes on after a line. <paramref name="beforeWaiting"/> is called when all text so far has been parsed.</summary>
    public void StartRows(int lastHeaderLine, char separator, Action? beforeWaiting)
    {
        var lineEnd = lines[lastHeaderLine].End;
        start = Math.Min(lineEnd + 1, end);
        afterReturn = lineEnd < end && text[lineEnd] == '\r';
        quotes = new QuoteScanner(separator);
        beforeWait = beforeWaiting;
    }

    // Sep reads until its buffer is full or a read gives nothing, and ends only if the first read gives nothing.
    // So every block is followed by an empty read, and a row on a pipe is parsed without waiting for the next.
    public override int Read(Span<char> buffer)
    {
        if (pausing)
        {
            pausing = false;
            return 0;
        }

        if (!Refill())
        {
            HasEnded = true;
            return 0;
        }

        var block = buffer[..Math.Min(end - start, buffer.Length - 1)];
        text.AsSpan(start, block.Length).CopyTo(block);
        start += block.Length;
        quotes!.Scan(block);

        // After a carriage return Sep would wait for a line feed.
        afterReturn = block[^1] == '\r';
        block[(block.LastIndexOfAnyExcept('\r') + 1)..].Fill('\n');
        EndsLine = block[^1] == '\n';
        pausing = true;
        return block.Length;
    }

    private bool Extend()
    {
        if (text.Length - end < LogDecoder.BlockLength)
        {
            Array.Resize(ref text, text.Length * 2);
        }

        var added = decoder.Read(text.AsSpan(end));
        end += added;
        return added > 0;
    }

    private bool Refill()
    {
        while (start == end || afterReturn)
        {
            if (start == end)
            {
                beforeWait?.Invoke();
                start = end = 0;
                if (!Extend())
                {
                    return false;
                }
            }

            start += afterReturn && text[start] == '\n' ? 1 : 0;
            afterReturn = false;
        }

        return true;
    }
}
