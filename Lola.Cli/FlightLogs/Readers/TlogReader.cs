using System.Buffers.Binary;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>Reads a ground station's tlog: MAVLink frames, each after the time at which it arrived.</summary>
internal sealed class TlogReader(Stream stream, MavlinkDialect dialect, LogRemarks remarks)
    : MessageReader(new ByteWindow(stream, 3 * TlogFrame.GreatestLength), remarks)
{
    private readonly Dictionary<int, KnownMessage> known = dialect.Messages.ToDictionary(
        pair => pair.Key,
        pair => new KnownMessage(pair.Value)
    );

    /// <summary>For each system and component, one more than its latest sequence number, or 0 before its first.</summary>
    private readonly short[]?[] sequences = new short[]?[256];

    private readonly Mishap badChecksum = new(remarks, "message with a bad checksum, skipped");
    private readonly Mishap unknownId = new(remarks, "message that the dialect does not define, skipped");
    private readonly Mishap unknownFlags = new(remarks, "message that needs a later version of MAVLink, skipped");
    private readonly Mishap lost = new(remarks, "message lost on the link, by the sender's sequence numbers");
    private bool? hasLowByteFirst;

    public override IEnumerable<MessageType> Types => dialect.Messages.Values.Select(message => message.Type);

    public override string TypeSource => "the dialect";

    public override bool Read()
    {
        while (Bytes.Has(TlogFrame.LeastLength))
        {
            if (SoundMessageAt(0) is { } message)
            {
                TakeMessage(message);
                return true;
            }

            SkipUnsound();
        }

        SkipCutOff(Bytes.Ahead.Length);
        return false;
    }

    // Null unless a whole frame of the dialect is there, with the right checksum.
    private KnownMessage? SoundMessageAt(int distance)
    {
        if (!Bytes.Has(distance + TlogFrame.LeastLength) || !TlogFrame.Starts(Bytes.Ahead[distance..]))
        {
            return null;
        }

        var frame = new TlogFrame(Bytes.Ahead[distance..]);
        if (frame.HasUnknownFlags || !Bytes.Has(distance + frame.Length))
        {
            return null;
        }

        var entry = Bytes.Ahead[distance..];
        return known.TryGetValue(frame.Id(entry), out var message) && frame.HasRightChecksum(entry, message.Definition.ExtraChecksum)
            ? message
            : null;
    }

    private void TakeMessage(KnownMessage message)
    {
        var entry = Bytes.Ahead;
        var frame = new TlogFrame(entry);
        var sender = frame.Sender(entry);
        FollowSequence(sender, frame.Sequence(entry));
        message.Finder ??= new ChannelFinder(Channels, message.Definition.Type, message.Definition.InstanceField);
        var channel = message.Finder.Find(sender, entry.Slice(frame.PayloadStart, frame.PayloadLength));
        Take(channel, StampOf(Microseconds(entry)), frame.Length, frame.PayloadStart, frame.PayloadLength);
    }

    // The high byte comes first, but early versions of QGroundControl wrote it last.
    // The first stamp that is a date in one order only decides.
    private long Microseconds(ReadOnlySpan<byte> entry)
    {
        const ulong year2112 = 1UL << 52;
        var highFirst = BinaryPrimitives.ReadUInt64BigEndian(entry);
        var lowFirst = BinaryPrimitives.ReverseEndianness(highFirst);
        if (hasLowByteFirst is null && (highFirst < year2112) != (lowFirst < year2112))
        {
            hasLowByteFirst = lowFirst < year2112;
        }

        return (long)(hasLowByteFirst == true ? lowFirst : highFirst);
    }

    private void FollowSequence(Sender sender, byte sequence)
    {
        ref var expected = ref (sequences[sender.System] ??= new short[256])[sender.Component];
        var missed = (byte)(sequence - expected);

        // A step of over half the range is a frame that came twice or late.
        if (expected > 0 && missed is > 0 and < 128)
        {
            lost.At(Bytes.Position, missed);
        }

        expected = (short)(sequence + 1);
    }

    private void SkipUnsound()
    {
        if (!TlogFrame.Starts(Bytes.Ahead))
        {
            Recover();
            return;
        }

        var frame = new TlogFrame(Bytes.Ahead);
        var length = LengthBeforeSoundMessage(frame);
        if (length < frame.Length && !Bytes.Has(length + 1))
        {
            SkipCutOff(length);
            return;
        }

        var entry = Bytes.Ahead;
        if (frame.HasUnknownFlags)
        {
            unknownFlags.At(Bytes.Position);
        }
        else if (known.TryGetValue(frame.Id(entry), out var message))
        {
            badChecksum.Of(message.Definition.Type.Name, Bytes.Position);
        }
        else
        {
            unknownId.Of(new MessageId(frame.Id(entry)), Bytes.Position);
            FollowSequence(frame.Sender(entry), frame.Sequence(entry));
        }

        Bytes.Skip(length);
    }

    // The length of a frame that cannot be checked is not to be trusted: it may reach over good ones.
    private int LengthBeforeSoundMessage(TlogFrame frame)
    {
        var length = Bytes.Has(frame.Length) ? frame.Length : Bytes.Ahead.Length;
        for (var distance = TlogFrame.StampLength + 1; distance < length; distance++)
        {
            if (SoundMessageAt(distance) is not null)
            {
                return distance;
            }
        }

        return length;
    }

    private void Recover()
    {
        do
        {
            SkipDamage(1);
        } while (Bytes.Has(1) && SoundMessageAt(0) is null);
    }

    private readonly record struct MessageId(int Number)
    {
        public override string ToString() => $"id {Number}";
    }

    private sealed class KnownMessage(MavlinkDefinition definition)
    {
        public MavlinkDefinition Definition { get; } = definition;

        public ChannelFinder? Finder { get; set; }
    }
}
