using System.Buffers.Binary;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>CRC-16/MCRF4XX, which guards MAVLink's frames.</summary>
internal static class MavlinkChecksum
{
    public const ushort Start = 0xFFFF;

    private const int ReversedPolynomial = 0x8408;

    /// <summary>At 256 k + b, what the byte b adds when k more bytes follow. Four bytes then take one step.</summary>
    private static readonly ushort[] Table = MakeTable();

    public static ushort Add(ushort sum, byte next) => (ushort)((sum >> 8) ^ Table[(byte)(sum ^ next)]);

    public static ushort Add(ushort sum, ReadOnlySpan<byte> bytes)
    {
        var table = Table;
        for (; bytes.Length >= sizeof(uint); bytes = bytes[sizeof(uint)..])
        {
            var word = BinaryPrimitives.ReadUInt32LittleEndian(bytes) ^ sum;
            sum = (ushort)(table[768 + (byte)word] ^ table[512 + (byte)(word >> 8)] ^ table[256 + (byte)(word >> 16)] ^ table[word >> 24]);
        }

        foreach (var next in bytes)
        {
            sum = Add(sum, next);
        }

        return sum;
    }

    private static ushort[] MakeTable()
    {
        var table = new ushort[4 * 256];
        for (var index = 0; index < table.Length; index++)
        {
            var sum = index < 256 ? index : table[index - 256];
            for (var bit = 0; bit < 8; bit++)
            {
                sum = (sum >> 1) ^ ((sum & 1) * ReversedPolynomial);
            }

            table[index] = (ushort)sum;
        }

        return table;
    }
}
