namespace Lola.Cli.FlightLogs.Messages;

/// <summary>The system and the component that sent a MAVLink message.</summary>
internal readonly record struct Sender(byte System, byte Component)
{
    /// <summary>The autopilot of the first vehicle.</summary>
    public static Sender First => new(1, 1);

    /// <summary>Lower numbers come first, and 0, which is no valid number, comes last.</summary>
    public int Rank => ((byte)(System - 1) << 8) | (byte)(Component - 1);

    public override string ToString() => $"{System}:{Component}";
}

/// <summary>The messages of one type, instance and sender.</summary>
/// <param name="number">Channels are numbered from 0, in the order of their first messages.</param>
/// <param name="type">The layout of its messages.</param>
internal sealed class Channel(int number, MessageType type)
{
    public int Number { get; } = number;

    public MessageType Type { get; } = type;

    /// <summary>Null if the log names no senders.</summary>
    public Sender? Sender { get; init; }

    /// <summary>A number, or the text of a field such as a debug value's name. Null if the type has no instances.</summary>
    public string? Instance { get; init; }

    /// <summary>Lower instances come first. Those that are texts all have rank 0.</summary>
    public ulong InstanceRank { get; init; }

    /// <summary>Its messages so far.</summary>
    public long Count { get; set; }

    /// <summary>As <c>--map</c> names it: <c>BATTERY_STATUS[1]@1:1</c>.</summary>
    public override string ToString() => Type.Name + (Instance is null ? "" : $"[{Instance}]") + (Sender is null ? "" : $"@{Sender}");
}
