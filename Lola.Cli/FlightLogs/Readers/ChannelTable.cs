using System.Buffers.Binary;
using System.Globalization;
using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>The channels that have had a message.</summary>
internal sealed class ChannelTable
{
    private const int MostChannels = 100_000;

    private readonly List<Channel> all = [];

    public IReadOnlyList<Channel> All => all;

    public Channel Add(MessageType type, Sender? sender, string? instance, ulong rank)
    {
        if (all.Count == MostChannels)
        {
            throw MessageReader.Refusal(
                $"The log has over {MostChannels:N0} instances and senders of messages, so it is probably damaged."
            );
        }

        all.Add(
            new Channel(all.Count, type)
            {
                Sender = sender,
                Instance = instance,
                InstanceRank = rank,
            }
        );
        return all[^1];
    }
}

/// <summary>Tells the messages of one type apart by their sender and their instance field.</summary>
internal sealed class ChannelFinder(ChannelTable table, MessageType type, MessageField? instanceField)
{
    private const int LongestText = 16;

    private readonly Dictionary<Key, Channel> channels = [];
    private readonly WireNumber instanceNumber = instanceField?.Number ?? default;
    private Key latestKey;
    private Channel? latest;

    public MessageField? InstanceField { get; } = instanceField;

    /// <summary>Whether a field can tell instances apart.</summary>
    public static bool CanBeInstance(MessageField field) => field.IsInteger || field is { IsText: true, Length: <= LongestText };

    public Channel Find(Sender? sender, ReadOnlySpan<byte> payload)
    {
        var key = new Key(sender?.Rank ?? 0, InstanceOf(payload));
        if (latest is not null && key == latestKey)
        {
            return latest;
        }

        if (!channels.TryGetValue(key, out latest))
        {
            latest = Create(sender, key.Instance);
            channels.Add(key, latest);
        }

        latestKey = key;
        return latest;
    }

    private static UInt128 Pack(ReadOnlySpan<byte> payload, MessageField field)
    {
        UInt128 packed = 0;
        for (var index = field.Offset; index < Math.Min(field.End, payload.Length) && payload[index] != 0; index++)
        {
            packed |= (UInt128)payload[index] << (8 * (index - field.Offset));
        }

        return packed;
    }

    private UInt128 InstanceOf(ReadOnlySpan<byte> payload) =>
        InstanceField switch
        {
            null => 0,
            { IsText: true } => Pack(payload, InstanceField),
            _ => (ulong)instanceNumber.Load(payload),
        };

    private Channel Create(Sender? sender, UInt128 instance)
    {
        if (InstanceField is null)
        {
            return table.Add(type, sender, null, 0);
        }

        if (!InstanceField.IsText)
        {
            return table.Add(type, sender, ((long)(ulong)instance).ToString(CultureInfo.InvariantCulture), (ulong)instance);
        }

        Span<byte> text = stackalloc byte[LongestText];
        BinaryPrimitives.WriteUInt128LittleEndian(text, instance);
        return table.Add(type, sender, MessageReader.TextOf(text), 0);
    }

    private readonly record struct Key(int Sender, UInt128 Instance);
}
