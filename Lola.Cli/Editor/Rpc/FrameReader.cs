using System.Globalization;
using System.Text;

namespace Lola.Cli.Editor.Rpc;

/// <summary>Reads messages, each of which is a header with its length, an empty line and a body.</summary>
internal sealed class FrameReader(BufferedStream input)
{
    private const string LengthField = "Content-Length:";
    private const int LongestBody = 64 << 20;
    private const int LongestLine = 1 << 10;

    /// <summary>Null at the end of the input.</summary>
    /// <exception cref="RpcException">The header has no usable length. The next call looks for the next header.</exception>
    public byte[]? Read()
    {
        int? length = null;
        while (ReadLine() is { } line)
        {
            if (line.Length == 0)
            {
                return ReadBody(
                    length ?? throw new RpcException(RpcError.Parse, $"A message needs a {LengthField} of 0 to {LongestBody}.")
                );
            }

            length = LengthIn(line) ?? length;
        }

        return null;
    }

    // After a bad header, the body that was not read stands before the field.
    private static int? LengthIn(string line)
    {
        var field = line.LastIndexOf(LengthField, StringComparison.OrdinalIgnoreCase);
        var digits = field < 0 ? [] : line.AsSpan(field + LengthField.Length).Trim();
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var length) && length <= LongestBody
            ? length
            : null;
    }

    // Of a long line, only the end is kept.
    private string? ReadLine()
    {
        var line = new StringBuilder();
        for (var next = input.ReadByte(); next >= 0; next = input.ReadByte())
        {
            if (next == '\n')
            {
                return line.ToString().TrimEnd('\r');
            }

            if (line.Append((char)next).Length > 2 * LongestLine)
            {
                line.Remove(0, LongestLine);
            }
        }

        return null;
    }

    private byte[]? ReadBody(int length)
    {
        var body = new byte[length];
        return input.ReadAtLeast(body, length, throwOnEndOfStream: false) == length ? body : null;
    }
}
