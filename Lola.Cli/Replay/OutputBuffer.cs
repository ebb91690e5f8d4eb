using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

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

    public void Write(ulong number)
    {
        Utf8Formatter.TryFormat(number, Room(LongestNumber), out var written);
        count += written;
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
