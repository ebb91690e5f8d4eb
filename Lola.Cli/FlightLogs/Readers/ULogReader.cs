using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>
/// Reads PX4's ULog. After the file's header come entries of a size, a letter and a body. They have no checksum,
/// so damage shows only as a size or a letter that cannot be right.
/// </summary>
internal sealed class ULogReader(Stream stream, LogRemarks remarks) : MessageReader(new ByteWindow(stream, Reach), remarks)
{
    private const int FileHeaderLength = 16;
    private const int HeaderLength = 3;
    private const int IdLength = 2;
    private const int Reach = 2 * (HeaderLength + ushort.MaxValue);

    private readonly ULogFormats formats = new();
    private readonly Dictionary<(MessageType Type, byte Instance), Subscription> topics = [];
    private readonly Queue<long> appendedParts = new();
    private readonly Mishap appended = new(remarks, "part that was appended to the log, read with the rest");
    private readonly Mishap dropout = new(remarks, "dropout, in which the logger lost messages");
    private readonly Mishap unknownEntry = new(remarks, "entry of an unknown kind, skipped");
    private Subscription?[] subscriptions = [];

    /// <summary>Where appended data starts. An entry that reaches past it was cut off.</summary>
    private long partEnd = long.MaxValue;

    public static ReadOnlySpan<byte> Magic => "ULog\x01\x12\x35"u8;

    public override IEnumerable<MessageType> Types => formats.All;

    private static ReadOnlySpan<byte> SyncMagic => [0x2F, 0x73, 0x13, 0x20, 0x25, 0x0C, 0xBB, 0x12];

    /// <summary>The bytes of this part that have arrived.</summary>
    private int Available => (int)Math.Min(Bytes.Ahead.Length, partEnd - Bytes.Position);

    public override bool Read()
    {
        if (Bytes.Position == 0)
        {
            ReadFileHeader();
        }

        while (Has(HeaderLength) || StartNextPart())
        {
            var length = LengthAt(0);
            if (SubscriptionAt(0) is { } subscription && Has(length))
            {
                var stamp = subscription.Timestamp?.Load(Bytes.Ahead[(HeaderLength + IdLength)..]);
                subscription.Channel ??= NewChannel(subscription);
                Take(
                    subscription.Channel,
                    stamp is { } known ? StampOf(known) : NoStamp,
                    length,
                    HeaderLength + IdLength,
                    length - HeaderLength - IdLength
                );
                return true;
            }

            if (Has(length) && ReadOtherEntry(length))
            {
                Bytes.Skip(length);
            }
            else
            {
                Recover(mayBeCutOff: !Has(length) && char.IsAsciiLetterUpper((char)Bytes[2]));
            }
        }

        return false;
    }

    private bool Has(int count) => Bytes.Position + count <= partEnd && Bytes.Has(count);

    private int UInt16At(int distance) => Bytes[distance] | (Bytes[distance + 1] << 8);

    private int LengthAt(int distance) => HeaderLength + UInt16At(distance);

    private Channel NewChannel(Subscription subscription) =>
        Channels.Add(subscription.Type, null, subscription.Instance.ToString(CultureInfo.InvariantCulture), subscription.Instance);

    private void ReadFileHeader()
    {
        if (!Bytes.Has(FileHeaderLength))
        {
            SkipCutOff(Available);
            return;
        }

        var start = StampOf(BinaryPrimitives.ReadInt64LittleEndian(Bytes.Ahead[8..]));
        DeclaredStart = start > 0 ? start : NoStamp;
        Bytes.Skip(FileHeaderLength);
    }

    // Too little of this part is left for an entry. False at the end of the file.
    private bool StartNextPart()
    {
        while (!Has(HeaderLength))
        {
            Bytes.Has(HeaderLength);
            SkipCutOff(Available);
            if (!Bytes.Has(1))
            {
                return false;
            }

            appended.At(Bytes.Position);
            partEnd = appendedParts.TryDequeue(out var next) ? next : long.MaxValue;
        }

        return true;
    }

    // Null unless a data entry starts there, with a known id and a size that fits it.
    private Subscription? SubscriptionAt(int distance)
    {
        if (Bytes[distance + 2] != 'D' || !Has(distance + HeaderLength + IdLength))
        {
            return null;
        }

        var id = UInt16At(distance + HeaderLength);
        var size = UInt16At(distance) - IdLength;
        var subscription = id < subscriptions.Length ? subscriptions[id] : null;
        return subscription is not null && size >= subscription.LeastSize && size <= subscription.Type.Size ? subscription : null;
    }

    // Whether the part ends there, or something like an entry starts.
    private bool IsBoundary(int distance) => !Has(distance + HeaderLength) || char.IsAsciiLetter((char)Bytes[distance + 2]);

    // False if it is damaged.
    private bool ReadOtherEntry(int length)
    {
        var isFollowed = IsBoundary(length);
        var body = Bytes.Ahead[HeaderLength..length];
        switch ((char)Bytes[2])
        {
            case 'B' when Bytes.Position == FileHeaderLength:
                return ReadFlags(body, length);
            case 'F':
                CheckTypeCount(formats.Count);
                return formats.Define(Encoding.UTF8.GetString(body.TrimEnd((byte)0)));
            case 'A':
                return body.Length > 3 && Subscribe(body, isFollowed);
            case 'O' when body.Length == 2:
                dropout.Of(new Milliseconds(UInt16At(HeaderLength)), Bytes.Position);
                return true;
            case 'R':
                return body.Length == IdLength;
            case 'S':
                return body.SequenceEqual(SyncMagic);
            case 'I' or 'M' or 'P' or 'Q' or 'L' or 'C' or 'B':
                return isFollowed && !HidesData(length);
            case 'D' when body.Length >= IdLength && isFollowed && !HidesData(length):
                Undefined.At(Bytes.Position);
                return true;
            case not 'D' when char.IsAsciiLetter((char)Bytes[2]) && isFollowed && !HidesData(length):
                unknownEntry.At(Bytes.Position);
                return true;
            default:
                return false;
        }
    }

    // A damaged size can swallow good entries and still end at a boundary. They give it away by ending where it does.
    private bool HidesData(int length)
    {
        for (var distance = HeaderLength; distance + HeaderLength + IdLength <= length; distance++)
        {
            if (SubscriptionAt(distance) is not null && distance + LengthAt(distance) == length)
            {
                return true;
            }
        }

        return false;
    }

    private bool ReadFlags(ReadOnlySpan<byte> body, int length)
    {
        const int flagsLength = 40;
        const ulong dataAppended = 1;
        if (body.Length < flagsLength)
        {
            return false;
        }

        var incompatible = BinaryPrimitives.ReadUInt64LittleEndian(body[8..]);
        if ((incompatible & ~dataAppended) != 0)
        {
            throw Refusal($"The log needs a feature of ULog that this version lacks: its incompatible flags are 0x{incompatible:X}.");
        }

        var least = Bytes.Position + length;
        for (var place = 16; place < flagsLength && incompatible == dataAppended; place += sizeof(long))
        {
            var offset = BinaryPrimitives.ReadInt64LittleEndian(body[place..]);
            if (offset >= least)
            {
                appendedParts.Enqueue(offset);
                least = offset;
            }
        }

        partEnd = appendedParts.TryDequeue(out var first) ? first : long.MaxValue;
        return true;
    }

    private bool Subscribe(ReadOnlySpan<byte> body, bool isFollowed)
    {
        var type = formats.Find(TextOf(body[3..]));
        if (type is null)
        {
            // Its messages are counted as they come.
            return isFollowed && !HidesData(HeaderLength + body.Length);
        }

        if (body[3..].TrimEnd((byte)0).Contains((byte)0))
        {
            return false;
        }

        var id = BinaryPrimitives.ReadUInt16LittleEndian(body[1..]);
        if (id >= subscriptions.Length)
        {
            Array.Resize(ref subscriptions, 2 * (id + 1));
        }

        if (!topics.TryGetValue((type, body[0]), out subscriptions[id]))
        {
            subscriptions[id] = topics[(type, body[0])] = new Subscription(type, body[0]);
        }

        return true;
    }

    // Skips to the next entry that cannot well be chance. If there is none, an entry that was too long for the part was cut off.
    private void Recover(bool mayBeCutOff)
    {
        var start = Bytes.Position;
        do
        {
            Bytes.Skip(1);
        } while (Has(HeaderLength) && !IsSureEntry());

        if (Has(HeaderLength))
        {
            Damage.At(start, Bytes.Position - start);
            return;
        }

        Bytes.Has(HeaderLength);
        Bytes.Skip(Available);
        if (mayBeCutOff)
        {
            CutOff.At(start);
        }
        else
        {
            Damage.At(start, Bytes.Position - start);
        }
    }

    private bool IsSureEntry()
    {
        const int longestName = 128;
        var length = LengthAt(0);
        return (char)Bytes[2] switch
        {
            'D' => SubscriptionAt(0) is not null && Has(length) && IsBoundary(length),
            'S' => length == HeaderLength + SyncMagic.Length && Has(length) && Bytes.Ahead[HeaderLength..].StartsWith(SyncMagic),
            'A' => length is > 6 and < longestName
                && Has(length)
                && IsText(6, length)
                && formats.Find(TextOf(Bytes.Ahead[6..length])) is not null,
            'F' => length > HeaderLength && Has(length) && Bytes[length - 1] == ';' && IsText(HeaderLength, length),
            _ => false,
        };
    }

    private bool IsText(int start, int end) => !Bytes.Ahead[start..end].ContainsAnyExceptInRange((byte)' ', (byte)'~');

    private readonly record struct Milliseconds(int Count)
    {
        public override string ToString() => $"{Count} ms";
    }

    /// <summary>One instance of a topic.</summary>
    private sealed class Subscription(MessageType type, byte instance)
    {
        public MessageType Type { get; } = type;

        public byte Instance { get; } = instance;

        /// <summary>Padding at the end may be left out.</summary>
        public int LeastSize { get; } = type.Fields is [.., var last] ? last.End : 0;

        public WireNumber? Timestamp { get; } =
            type.Field("timestamp") is { IsInteger: true, Wire: WireType.UInt64 or WireType.Int64 } field ? field.Number : null;

        public Channel? Channel { get; set; }
    }
}
