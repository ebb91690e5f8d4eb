using System.Buffers.Binary;
using System.Globalization;
using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>Tells the messages of one type apart by their sender and their instance field.</summary>
internal sealed class ChannelFinder(ChannelTable table, MessageType type, MessageField? instanceField)
{
    private const int LongestText = 16;
    private const uint RecentCount = 8;

    private readonly Dictionary<Key, Channel> channels = [];
    private readonly WireNumber instanceNumber = instanceField?.Number ?? default;
    private readonly bool isText = instanceField?.IsText ?? false;

    /// <summary>The latest channel for each remainder of a numbered instance. That spares nearly every message the dictionary.</summary>
    private readonly Channel?[] recent = new Channel?[RecentCount];

    /// <summary>Whether a field can tell instances apart.</summary>
    public static bool CanBeInstance(MessageField field) =>
        field is { IsText: true, Length: <= LongestText } || (field.IsInteger && !field.IsText);

    public Channel Find(Sender? sender, ReadOnlySpan<byte> payload)
    {
        if (isText)
        {
            return Find(sender, Pack(payload, instanceField!));
        }

        var instance = instanceField is null ? 0 : (ulong)instanceNumber.Load(payload);
        ref var channel = ref recent[instance % RecentCount];
        if (channel is null || channel.InstanceRank != instance || channel.Sender != sender)
        {
            channel = Find(sender, instance);
        }

        return channel;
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

    private Channel Find(Sender? sender, UInt128 instance)
    {
        var key = new Key(sender?.Rank ?? 0, instance);
        if (!channels.TryGetValue(key, out var channel))
        {
            channel = channels[key] = Create(sender, instance);
        }

        return channel;
    }

    private Channel Create(Sender? sender, UInt128 instance)
    {
        if (instanceField is null)
        {
            return table.Add(type, sender, null, 0);
        }

        if (!isText)
        {
            return table.Add(type, sender, ((long)(ulong)instance).ToString(CultureInfo.InvariantCulture), (ulong)instance);
        }

        Span<byte> text = stackalloc byte[LongestText];
        BinaryPrimitives.WriteUInt128LittleEndian(text, instance);
        return table.Add(type, sender, MessageReader.TextOf(text), 0);
    }

    private readonly record struct Key(int Sender, UInt128 Instance);
}
