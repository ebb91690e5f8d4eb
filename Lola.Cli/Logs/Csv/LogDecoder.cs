using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Lola.Core.Diagnostics;
using Lola.Core.Text;

namespace Lola.Cli.Logs.Csv;

/// <summary>Decodes a stream as far as it has arrived: UTF-16, UTF-32, or UTF-8 in which other bytes are Windows-1252.</summary>
internal sealed class LogDecoder(Stream stream)
{
    /// <summary>The room that <see cref="Read"/> needs.</summary>
    public const int BlockLength = 1 << 15;

    private readonly byte[] bytes = new byte[BlockLength - 4];
    private int count;
    private bool started;
    private bool ended;
    private Decoder? wide;
    private Encoding? legacy;

    /// <summary>Waits for at least one character. Returns 0 at the end only.</summary>
    public int Read(Span<char> text)
    {
        var written = 0;
        while (written == 0 && !ended)
        {
            var arrived = stream.Read(bytes, count, bytes.Length - count);
            count += arrived;
            ended = arrived == 0;
            if (!started && count < 4 && !ended)
            {
                continue;
            }

            var block = bytes.AsSpan(0, count);
            block = started ? block : block[Detect(block)..];
            started = true;
            if (wide is null)
            {
                written = DecodeUtf8(ref block, text);
                block.CopyTo(bytes);
                count = block.Length;
            }
            else
            {
                written = wide.GetChars(block, text, flush: ended);
                count = 0;
            }
        }

        return written;
    }

    // Returns the length of the byte-order mark.
    private int Detect(ReadOnlySpan<byte> start)
    {
        var format = start switch
        {
            [0x1F, 0x8B, ..] => "is compressed with gzip twice. Unpack it once.",
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "is a workbook or a zip archive. Save or unpack it as CSV.",
            _ => null,
        };
        if (format is not null)
        {
            throw new LogException(new LogProblem(TraceCodes.NotALog, 1, 1, $"The log {format}"));
        }

        var encoding = UnicodeForm.Of(start[..Math.Min(4, start.Length)].ToArray());
        wide = encoding is UTF8Encoding ? null : encoding.GetDecoder();
        return start.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
    }

    // Leaves a character that has not arrived in full.
    private int DecodeUtf8(ref Span<byte> block, Span<char> text)
    {
        for (var total = 0; ; block = block[1..])
        {
            var status = Utf8.ToUtf16(
                block,
                text[total..],
                out var read,
                out var written,
                replaceInvalidSequences: false,
                isFinalBlock: ended
            );
            block = block[read..];
            total += written;
            if (status != OperationStatus.InvalidData)
            {
                return total;
            }

            total += (legacy ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetChars(block[..1], text[total..]);
        }
    }
}
