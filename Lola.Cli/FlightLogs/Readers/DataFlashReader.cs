using System.Runtime.CompilerServices;
using Lola.Cli.FlightLogs.Messages;
using Lola.Cli.Logs;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>
/// Reads ArduPilot's DataFlash logs. A message is two marker bytes, an id and a payload, whose length and fields an earlier
/// FMT message gave. There is no checksum, so damage shows only as a marker that is not where it should be.
/// </summary>
internal sealed class DataFlashReader : MessageReader
{
    private const int HeaderLength = DataFlashFormat.HeaderLength;
    private const byte Marker1 = 0xA3;
    private const byte Marker2 = 0x95;
    private const byte FmtId = 0x80;
    private const int FmtLength = 89;
    private const int Reach = 1024;

    private readonly DataFlashFormat?[] formats = new DataFlashFormat?[256];
    private readonly Dictionary<(string Name, int Length, string Letters, string Columns), DataFlashFormat> definitions = [];
    private DataFlashFormat? unitsFormat;

    public DataFlashReader(Stream stream, LogRemarks remarks)
        : base(new ByteWindow(stream, Reach), remarks)
    {
        formats[FmtId] = FormatOf("FMT", FmtLength, "BBnNZ", "Type,Length,Name,Format,Columns");
    }

    /// <summary>The start of an FMT message.</summary>
    public static ReadOnlySpan<byte> Magic => [Marker1, Marker2, FmtId];

    public override IEnumerable<MessageType> Types => definitions.Values.Select(format => format.Type).OfType<MessageType>();

    public override bool DefinesTypesLate => true;

    public override bool Read()
    {
        while (Bytes.Has(HeaderLength))
        {
            if (FormatAt(0) is not { } format)
            {
                Recover();
            }
            else if (WholeLength(format) is var length && length < format.Length)
            {
                SkipCutOff(length);
            }
            else if (format.Finder is null)
            {
                Undefined.At(Bytes.Position);
                Bytes.Skip(length);
            }
            else
            {
                TakeMessage(format, format.Finder);
                return true;
            }
        }

        SkipCutOff(Bytes.Ahead.Length);
        return false;
    }

    private void TakeMessage(DataFlashFormat format, ChannelFinder finder)
    {
        var payload = Bytes.Ahead[HeaderLength..format.Length];
        if (Bytes[2] == FmtId)
        {
            Define(payload);
        }
        else if (format == unitsFormat)
        {
            ReadUnits(format.Type!, payload);
        }

        var stamp = format.MicrosecondsOf(payload) is { } microseconds ? StampOf(microseconds) : NoStamp;
        Take(finder.Find(null, payload), stamp, format.Length, HeaderLength, payload.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasMarker(int distance) => Bytes[distance] == Marker1 && Bytes[distance + 1] == Marker2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DataFlashFormat? FormatAt(int distance) =>
        Bytes.Has(distance + HeaderLength) && HasMarker(distance) ? formats[Bytes[distance + 2]] : null;

    // Whether the log ends there, or another message starts.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBoundary(int distance) => Bytes.Has(distance + 2) ? HasMarker(distance) : Bytes.Has(distance);

    private bool IsSureMessage(int distance) => FormatAt(distance) is { } format && IsBoundary(distance + format.Length);

    // How much of the next message is there. A logger that lost data starts another message in the middle of it.
    private int WholeLength(DataFlashFormat format)
    {
        if (IsBoundary(format.Length))
        {
            return format.Length;
        }

        var length = Math.Min(format.Length, Bytes.Ahead.Length);
        for (var distance = HeaderLength; distance < length; distance++)
        {
            if (IsSureMessage(distance))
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
        } while (Bytes.Has(1) && !IsSureMessage(0));
    }

    private void Define(ReadOnlySpan<byte> payload)
    {
        var id = payload[0];
        var length = payload[1];
        if (id == FmtId || length < HeaderLength)
        {
            return;
        }

        var name = TextOf(payload[2..6]);
        formats[id] = FormatOf(name, length, TextOf(payload[6..22]), TextOf(payload[22..]));
        if (name == "FMTU")
        {
            unitsFormat = formats[id];
        }
    }

    // A definition that is repeated keeps its channels.
    private DataFlashFormat FormatOf(string name, int length, string letters, string columns)
    {
        if (!definitions.TryGetValue((name, length, letters, columns), out var format))
        {
            CheckTypeCount(definitions.Count);
            format = new DataFlashFormat(Channels, name, length, letters, columns);
            definitions.Add((name, length, letters, columns), format);
        }

        return format;
    }

    // FMTU gives a letter for the unit of each field, and # marks the instance.
    private void ReadUnits(MessageType type, ReadOnlySpan<byte> payload)
    {
        if (type.Field("FmtType") is { } id && type.Field("UnitIds") is { } units)
        {
            formats[payload[id.Offset]]?.SetInstanceField(payload[units.Offset..units.End].IndexOf((byte)'#'));
        }
    }
}
