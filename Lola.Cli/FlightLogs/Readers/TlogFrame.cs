using System.Buffers.Binary;
using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>The header of an entry in a tlog: eight bytes of time, and then a frame of MAVLink 1 or 2.</summary>
internal readonly struct TlogFrame
{
    public const int StampLength = 8;

    /// <summary>No entry is shorter, and these bytes tell its length.</summary>
    public const int LeastLength = StampLength + 8;

    public const int GreatestLength = StampLength + 10 + 255 + ChecksumLength + SignatureLength;

    private const byte Marker1 = 0xFE;
    private const byte Marker2 = 0xFD;
    private const byte SignedFlag = 1;
    private const int ChecksumLength = 2;
    private const int SignatureLength = 13;

    private readonly bool isVersion2;

    /// <param name="entry">At least <see cref="LeastLength"/> bytes, of which <see cref="Starts"/> holds.</param>
    public TlogFrame(ReadOnlySpan<byte> entry)
    {
        isVersion2 = entry[StampLength] == Marker2;
        PayloadStart = StampLength + (isVersion2 ? 10 : 6);
        PayloadLength = entry[StampLength + 1];
        var flags = isVersion2 ? entry[StampLength + 2] : 0;
        Length = PayloadStart + PayloadLength + ChecksumLength + ((flags & SignedFlag) * SignatureLength);
        HasUnknownFlags = (flags & ~SignedFlag) != 0;
    }

    public int PayloadStart { get; }

    public int PayloadLength { get; }

    /// <summary>Of the whole entry.</summary>
    public int Length { get; }

    /// <summary>Whether the frame says that it cannot be read without a feature that came after signatures.</summary>
    public bool HasUnknownFlags { get; }

    private int SequenceStart => StampLength + (isVersion2 ? 4 : 2);

    public static bool Starts(ReadOnlySpan<byte> entry) => entry.Length > StampLength && entry[StampLength] is Marker1 or Marker2;

    public byte Sequence(ReadOnlySpan<byte> entry) => entry[SequenceStart];

    public Sender Sender(ReadOnlySpan<byte> entry) => new(entry[SequenceStart + 1], entry[SequenceStart + 2]);

    public int Id(ReadOnlySpan<byte> entry) =>
        isVersion2 ? BinaryPrimitives.ReadInt32LittleEndian(entry[(SequenceStart + 2)..]) >>> 8 : entry[SequenceStart + 3];

    public bool HasRightChecksum(ReadOnlySpan<byte> entry, byte extra)
    {
        var end = PayloadStart + PayloadLength;
        var sum = MavlinkChecksum.Add(MavlinkChecksum.Start, entry[(StampLength + 1)..end]);
        return MavlinkChecksum.Add(sum, extra) == BinaryPrimitives.ReadUInt16LittleEndian(entry[end..]);
    }
}
