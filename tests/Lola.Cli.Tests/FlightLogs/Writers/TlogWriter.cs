using System.Text;

namespace Lola.Cli.Tests.FlightLogs.Writers;

/// <summary>A message of <see cref="TlogWriter.Dialect"/>. Its signature lists the fields before the extensions, in wire order.</summary>
internal sealed record TlogMessage(int Id, string Signature);

internal sealed class TlogWriter : LogWriter
{
    /// <summary>A day in 2023, in microseconds.</summary>
    public const long Epoch = 1_700_000_000_000_000;

    public const string Dialect = """
        <?xml version="1.0"?>
        <mavlink>
          <messages>
            <message id="7" name="PULSE">
              <field type="uint8_t_mavlink_version" name="version">Narrow, so it goes last.</field>
              <field type="int32_t" name="x" units="mm"/>
            </message>
            <message id="70000" name="PACK">
              <description>Its fields are in another order on the wire.</description>
              <field type="uint8_t" name="id" instance="true"/>
              <field type="uint16_t[3]" name="cells"/>
              <field type="float" name="amps"/>
              <field type="int16_t" name="heat"/>
              <field type="double" name="charge"/>
              <extensions/>
              <field type="int8_t" name="health"/>
              <field type="uint32_t" name="faults"/>
            </message>
            <message id="9" name="NAMED">
              <field type="char[10]" name="name" instance="true"/>
              <field type="float" name="value"/>
            </message>
          </messages>
        </mavlink>
        """;

    private readonly Dictionary<(int, int), byte> sequences = [];

    public static TlogMessage Pulse { get; } = new(7, "PULSE int32_t x uint8_t version ");

    public static TlogMessage Pack { get; } = new(70_000, "PACK double charge float amps uint16_t cells \u0003int16_t heat uint8_t id ");

    public static TlogMessage Named { get; } = new(9, "NAMED float value char name \u000A");

    public int Version { get; set; } = 2;

    /// <summary>1 signs the frames.</summary>
    public byte Flags { get; set; }

    public byte System { get; set; } = 1;

    public byte Component { get; set; } = 1;

    public bool HasLowByteFirst { get; init; }

    /// <summary>Uses up the sender's next sequence number.</summary>
    public byte NextSequence() => sequences[(System, Component)] = (byte)(sequences.GetValueOrDefault((System, Component)) + 1);

    public void Frame(long microseconds, TlogMessage message, params object[] values)
    {
        var payload = Wire.Of(values);
        while (Version == 2 && payload is [_, .., 0])
        {
            payload = payload[..^1];
        }

        byte[] sender = [NextSequence(), System, Component];
        byte[] header = Version == 2 ? [Flags, 0, .. sender, .. Wire.Of(message.Id)[..3]] : [.. sender, (byte)message.Id];
        byte[] guarded = [(byte)payload.Length, .. header, .. payload];
        var digest = Checksum(Encoding.ASCII.GetBytes(message.Signature));
        var stamp = Wire.Of(Epoch + microseconds);
        if (!HasLowByteFirst)
        {
            Array.Reverse(stamp);
        }

        Raw([.. stamp, (byte)(Version == 2 ? 0xFD : 0xFE), .. guarded]);
        Raw(Wire.Of(Checksum([.. guarded, (byte)(digest ^ (digest >> 8))]), new byte[(Flags & 1) * 13]));
    }

    private static ushort Checksum(byte[] bytes)
    {
        var sum = 0xFFFF;
        foreach (var next in bytes)
        {
            for (var bit = 0; bit < 8; bit++)
            {
                sum = (sum >> 1) ^ (((sum ^ (next >> bit)) & 1) * 0x8408);
            }
        }

        return (ushort)sum;
    }
}
