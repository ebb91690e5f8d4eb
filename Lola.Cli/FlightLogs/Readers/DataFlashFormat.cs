using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>What an FMT message of a DataFlash log says about the messages of one id.</summary>
internal sealed class DataFlashFormat
{
    public const int HeaderLength = 3;

    // ArduPilot's names for an instance, which stands right after the time.
    private static readonly string[] InstanceNames = ["I", "Instance", "Inst", "IMU", "C"];

    private readonly ChannelTable table;
    private readonly Dictionary<int, ChannelFinder> finders = [];
    private readonly WireNumber? time;
    private readonly int microsecondsPerUnit = 1;

    /// <param name="table">Where its channels go.</param>
    /// <param name="name">Of the message.</param>
    /// <param name="length">Of a message with its header.</param>
    /// <param name="letters">A type for each field.</param>
    /// <param name="columns">The fields' names, with commas.</param>
    public DataFlashFormat(ChannelTable table, string name, int length, string letters, string columns)
    {
        this.table = table;
        Length = length;
        Type = LayOut(name, length - HeaderLength, letters, columns.Split(',', StringSplitOptions.TrimEntries));
        if (Type is null)
        {
            return;
        }

        if (TimeField(Type) is { IsInteger: true } field)
        {
            time = field.Number;
            microsecondsPerUnit = field.Name is "TimeMS" or "T" ? 1000 : 1;
        }

        // FMTU names the instance field, but may come after the first messages, and older logs have none.
        var hasUsualInstance =
            time is not null && Type.Fields is [_, { Wire: WireType.UInt8 } second, ..] && InstanceNames.Contains(second.Name);
        SetInstanceField(hasUsualInstance ? 1 : -1);
    }

    public int Length { get; }

    /// <summary>Null if the letters are unknown or do not add up to the length. Its messages can then only be skipped.</summary>
    public MessageType? Type { get; }

    /// <summary>Null when <see cref="Type"/> is.</summary>
    public ChannelFinder? Finder { get; private set; }

    /// <param name="index">Among the fields; negative for none.</param>
    public void SetInstanceField(int index)
    {
        if (Type is null)
        {
            return;
        }

        if (!finders.TryGetValue(index, out var finder))
        {
            var field = Type.Fields.ElementAtOrDefault(index);
            finder = new ChannelFinder(table, Type, field is not null && ChannelFinder.CanBeInstance(field) ? field : null);
            finders.Add(index, finder);
        }

        Finder = finder;
    }

    /// <summary>Null if the message has no time.</summary>
    public long? MicrosecondsOf(ReadOnlySpan<byte> payload) => time?.Load(payload) * microsecondsPerUnit;

    private static MessageField? TimeField(MessageType type)
    {
        if (type.Fields is [{ Name: "TimeUS" or "TimeMS" } first, ..])
        {
            return first;
        }

        // In old GPS messages TimeMS is the time of the GPS week, and T is the autopilot's. PX4's old logs have a message for the time.
        return type.Name switch
        {
            "GPS" or "GPS2" => type.Field("TimeUS") ?? type.Field("T"),
            "TIME" => type.Field("StartTime"),
            _ => type.Field("TimeUS") ?? type.Field("TimeMS"),
        };
    }

    private static MessageType? LayOut(string name, int size, string letters, string[] columns)
    {
        var fields = new List<MessageField>();
        var offset = 0;
        foreach (var letter in letters)
        {
            // The names have 64 characters in all, and a long list loses its end.
            var column = columns.ElementAtOrDefault(fields.Count) is { Length: > 0 } given ? given : $"Field{fields.Count + 1}";
            if (FieldOf(letter, new MessageField(column, offset)) is not { } field)
            {
                return null;
            }

            fields.Add(field);
            offset = field.End;
        }

        return offset == size ? new MessageType(name, fields, size) : null;
    }

    private static MessageField? FieldOf(char letter, MessageField field) =>
        letter switch
        {
            'b' => field with { Wire = WireType.Int8 },
            'B' or 'M' => field with { Wire = WireType.UInt8 },
            'h' => field with { Wire = WireType.Int16 },
            'H' => field with { Wire = WireType.UInt16 },
            'i' => field with { Wire = WireType.Int32 },
            'I' => field with { Wire = WireType.UInt32 },
            'q' => field with { Wire = WireType.Int64 },
            'Q' => field with { Wire = WireType.UInt64 },
            'g' => field with { Wire = WireType.Float16 },
            'f' => field with { Wire = WireType.Float32 },
            'd' => field with { Wire = WireType.Float64 },
            'c' => field with { Wire = WireType.Int16, Divisor = 100 },
            'C' => field with { Wire = WireType.UInt16, Divisor = 100 },
            'e' => field with { Wire = WireType.Int32, Divisor = 100 },
            'E' => field with { Wire = WireType.UInt32, Divisor = 100 },
            'L' => field with { Wire = WireType.Int32, Divisor = 10_000_000 },
            'a' => field with { Wire = WireType.Int16, Length = 32 },
            'n' => field with { Wire = WireType.Char, Length = 4 },
            'N' => field with { Wire = WireType.Char, Length = 16 },
            'Z' => field with { Wire = WireType.Char, Length = 64 },
            _ => null,
        };
}
