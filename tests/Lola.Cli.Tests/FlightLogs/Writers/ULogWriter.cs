namespace Lola.Cli.Tests.FlightLogs.Writers;

internal sealed class ULogWriter : LogWriter
{
    public const int IncompatibleFlagsPosition = 27;

    private int appendedParts;

    public ULogWriter(long start = 0)
    {
        Raw(Wire.Of("ULog", new byte[] { 0x01, 0x12, 0x35, 1 }, start));
        Entry('B', new byte[40]);
    }

    public void Entry(char kind, params object[] values)
    {
        var body = Wire.Of(values);
        Raw(Wire.Of((ushort)body.Length, (byte)kind, body));
    }

    public void Format(string definition) => Entry('F', definition);

    public void Subscribe(int id, string name, int instance = 0) => Entry('A', (byte)instance, (ushort)id, name);

    /// <summary>Defines and subscribes to a topic that starts with its time.</summary>
    public void Topic(int id, string name, string fields)
    {
        Format($"{name}:uint64_t timestamp;{fields};");
        Subscribe(id, name);
    }

    public void Data(int id, params object[] values) => Entry('D', (ushort)id, Wire.Of(values));

    public void Sync() => Entry('S', new byte[] { 0x2F, 0x73, 0x13, 0x20, 0x25, 0x0C, 0xBB, 0x12 });

    public void StartAppendedPart()
    {
        Overwrite(IncompatibleFlagsPosition, 1);
        Overwrite(IncompatibleFlagsPosition + 8 + (8 * appendedParts++), Wire.Of((long)Length));
    }
}
