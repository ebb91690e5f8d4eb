using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Lola.Cli.FlightLogs.Messages;

namespace Lola.Cli.FlightLogs.Readers;

/// <summary>One message of a MAVLink dialect.</summary>
/// <param name="Id">Its number in frames.</param>
/// <param name="Type">Its fields, in the dialect's order, at their places on the wire.</param>
/// <param name="ExtraChecksum">A digest of the layout, which sender and receiver both add to a frame's checksum.</param>
/// <param name="InstanceField">The field that tells sensors or batteries apart.</param>
internal sealed record MavlinkDefinition(int Id, MessageType Type, byte ExtraChecksum, MessageField? InstanceField)
{
    private const int LargestPayload = 255;
    private const int LargestId = (1 << 24) - 1;

    /// <exception cref="XmlException">The element is no valid message.</exception>
    public static MavlinkDefinition Of(XElement message)
    {
        var name = Attribute(message, "name");
        if (!int.TryParse(Attribute(message, "id"), NumberStyles.None, CultureInfo.InvariantCulture, out var id) || id > LargestId)
        {
            throw new XmlException($"The id of {name} is not a number from 0 to {LargestId}.");
        }

        var declared = message.Elements("field").Select(Declare).ToList();
        var originalCount = message.Elements().TakeWhile(element => element.Name != "extensions").Count(element => element.Name == "field");

        // On the wire, the original fields go from the widest type to the narrowest. Extensions follow as they stand.
        var original = declared.Take(originalCount).OrderByDescending(each => each.Field.ElementSize).ToList();
        var size = 0;
        foreach (var each in original.Concat(declared.Skip(originalCount)))
        {
            each.Field = each.Field with { Offset = size };
            size = each.Field.End;
            if (size > LargestPayload)
            {
                throw new XmlException($"{name} is longer than the {LargestPayload} bytes that a frame holds.");
            }
        }

        var type = new MessageType(name, [.. declared.Select(each => each.Field)], size);
        var instance = declared.Find(each => each.IsInstance && ChannelFinder.CanBeInstance(each.Field));
        return new(id, type, Digest(name, original), instance?.Field);
    }

    private static string Attribute(XElement element, string name) =>
        element.Attribute(name)?.Value.Trim() ?? throw new XmlException($"A {element.Name} has no {name}.");

    private static DeclaredField Declare(XElement element)
    {
        var name = Attribute(element, "name");
        var text = Attribute(element, "type");
        var type = CDeclaration.Parse(text == "uint8_t_mavlink_version" ? "uint8_t" : text);
        if (type is null or { Length: 0 } || WireTypes.OfC(type.Element) is not { } wire)
        {
            throw new XmlException($"Field {name} has the unknown type '{text}'.");
        }

        return new DeclaredField(type.Element, element.Attribute("instance")?.Value == "true")
        {
            Field = new MessageField(name, 0)
            {
                Wire = wire,
                Length = type.Length,
                Unit = element.Attribute("units")?.Value,
            },
        };
    }

    private static byte Digest(string name, IEnumerable<DeclaredField> fields)
    {
        var sum = MavlinkChecksum.Add(MavlinkChecksum.Start, Encoding.UTF8.GetBytes($"{name} "));
        foreach (var each in fields)
        {
            sum = MavlinkChecksum.Add(sum, Encoding.UTF8.GetBytes($"{each.CType} {each.Field.Name} "));
            if (each.Field.Length is { } length)
            {
                sum = MavlinkChecksum.Add(sum, (byte)length);
            }
        }

        return (byte)(sum ^ (sum >> 8));
    }

    private sealed record DeclaredField(string CType, bool IsInstance)
    {
        public required MessageField Field { get; set; }
    }
}
