using System.Globalization;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>
/// What <see cref="Value.ToString"/> gives for floats of one type, as UTF-8. Finding the shortest digits costs more
/// than all the rest of a row, and sensors repeat their values, so recent ones are remembered.
/// </summary>
internal sealed class FloatTexts(ScalarType type)
{
    private const int SlotBits = 12;
    private const int Longest = 32;

    private readonly long[] keys = new long[1 << SlotBits];
    private readonly byte[] lengths = new byte[1 << SlotBits];
    private readonly byte[] texts = new byte[Longest << SlotBits];

    public ReadOnlySpan<byte> Of(long bits)
    {
        // Fibonacci hashing.
        var slot = (int)(((ulong)bits * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        var text = texts.AsSpan(slot * Longest, Longest);
        if (keys[slot] != bits || lengths[slot] == 0)
        {
            keys[slot] = bits;
            lengths[slot] = (byte)Format(BitConverter.Int64BitsToDouble(bits), text);
        }

        return text[..lengths[slot]];
    }

    private int Format(double number, Span<byte> text)
    {
        int length;
        _ =
            type == ScalarType.Float32
                ? ((float)number).TryFormat(text, out length, default, CultureInfo.InvariantCulture)
                : number.TryFormat(text, out length, default, CultureInfo.InvariantCulture);
        if (!double.IsFinite(number) || text[..length].ContainsAny(".E"u8))
        {
            return length;
        }

        ".0"u8.CopyTo(text[length..]);
        return length + 2;
    }
}
