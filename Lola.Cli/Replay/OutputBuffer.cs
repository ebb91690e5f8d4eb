using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Lola.Core.Model;

namespace Lola.Cli.Replay;

/// <summary>Writes millions of short pieces as UTF-8 without allocating.</summary>
internal sealed class OutputBuffer(Stream stream, Action? beforeWrite = null)
{
    private const int LongestNumber = 32;

    private byte[] bytes = new byte[1 << 16];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char ascii)
    {
        Room(1)[0] = (byte)ascii;
        count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(Room(utf8.Length));
        count += utf8.Length;
    }

    public void Write(ReadOnlySpan<char> text)
    {
        var written = Encoding.UTF8.GetBytes(text, Room(text.Length * 3));
        count += written;
    }

    public void Write(long number)
    {
        Utf8Formatter.TryFormat(number, Room(LongestNumber), out var written);
        count += written;
    }

    /// <summary>Writes what <see cref="Value.ToString"/> gives.</summary>
    public void Write(ScalarType type, long bits)
    {
        if (type == ScalarType.Bool)
        {
            Write(bits != 0 ? "true"u8 : "false"u8);
            return;
        }

        var room = Room(LongestNumber);
        var number = BitConverter.Int64BitsToDouble(bits);
        int written;
        _ = type switch
        {
            ScalarType.Float64 => number.TryFormat(room, out written, default, CultureInfo.InvariantCulture),
            ScalarType.Float32 => ((float)number).TryFormat(room, out written, default, CultureInfo.InvariantCulture),
            ScalarType.UInt64 => Utf8Formatter.TryFormat((ulong)bits, room, out written),
            _ => Utf8Formatter.TryFormat(bits, room, out written),
        };
        count += written;
        if (type.IsFloat() && double.IsFinite(number) && !room[..written].ContainsAny(".E"u8))
        {
            Write(".0"u8);
        }
    }

    public void Flush()
    {
        if (count > 0)
        {
            beforeWrite?.Invoke();
            stream.Write(bytes, 0, count);
            stream.Flush();
            count = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int length)
    {
        if (length > bytes.Length - count)
        {
            MakeRoom(length);
        }

        return bytes.AsSpan(count);
    }

    private void MakeRoom(int length)
    {
        Flush();
        bytes = length > bytes.Length ? new byte[length] : bytes;
    }
}
