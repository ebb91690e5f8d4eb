using System.IO.Compression;
using System.Text;

namespace Lola.Cli.Tests.FlightLogs.Writers;

/// <summary>The bytes of values. Like the writers of logs, it shares no code with the readers.</summary>
internal static class Wire
{
    /// <summary>Each number in its C# type, with the low byte first.</summary>
    public static byte[] Of(params object[] values) => [.. values.SelectMany(BytesOf)];

    /// <summary>Text in a field of a fixed length.</summary>
    public static byte[] Text(string text, int length) => Encoding.UTF8.GetBytes(text.PadRight(length, '\0'))[..length];

    public static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] BytesOf(object value) =>
        value switch
        {
            byte[] bytes => bytes,
            string text => Encoding.UTF8.GetBytes(text),
            byte number => [number],
            sbyte number => [(byte)number],
            short number => BitConverter.GetBytes(number),
            ushort number => BitConverter.GetBytes(number),
            int number => BitConverter.GetBytes(number),
            uint number => BitConverter.GetBytes(number),
            long number => BitConverter.GetBytes(number),
            ulong number => BitConverter.GetBytes(number),
            Half number => BitConverter.GetBytes(number),
            float number => BitConverter.GetBytes(number),
            double number => BitConverter.GetBytes(number),
            _ => throw new ArgumentException($"A log holds no {value.GetType()}."),
        };
}
