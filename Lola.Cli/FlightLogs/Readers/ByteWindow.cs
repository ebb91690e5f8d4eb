using System.Runtime.CompilerServices;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>The next bytes of a stream, in a buffer that never grows.</summary>
/// <param name="stream">May be a pipe.</param>
/// <param name="reach">The most bytes that the reader looks at together.</param>
internal sealed class ByteWindow(Stream stream, int reach)
{
    private const int BlockLength = 1 << 16;

    private readonly byte[] buffer = new byte[reach + BlockLength];
    private int start;
    private int end;
    private long bufferPosition;
    private bool hasEnded;

    /// <summary>Called before each read of the stream, which may wait.</summary>
    public Action? BeforeRead { get; set; }

    /// <summary>The place of the next byte in the stream.</summary>
    public long Position => bufferPosition + start;

    /// <summary>The bytes that have arrived, from the next on. Valid until <see cref="Has"/> is called.</summary>
    public ReadOnlySpan<byte> Ahead => buffer.AsSpan(start, end - start);

    public byte this[int distance] => buffer[start + distance];

    /// <summary>Waits for that many bytes. False if the stream ends before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int count) => end - start >= count || Fill(count);

    public void Skip(int count) => start += count;

    /// <summary>Bytes that were just skipped, from a distance behind the next one.</summary>
    public ReadOnlySpan<byte> Behind(int distance, int length) => buffer.AsSpan(start - distance, length);

    private bool Fill(int count)
    {
        while (end - start < count && !hasEnded)
        {
            if (start + count > buffer.Length)
            {
                Ahead.CopyTo(buffer);
                bufferPosition += start;
                end -= start;
                start = 0;
            }

            BeforeRead?.Invoke();
            var arrived = stream.Read(buffer, end, buffer.Length - end);
            end += arrived;
            hasEnded = arrived == 0;
        }

        return end - start >= count;
    }
}
