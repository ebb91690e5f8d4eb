namespace Lola.Cli.Tests.FlightLogs.Writers;

internal sealed class DataFlashWriter : LogWriter
{
    private const int FmtId = 128;
    private const int FmtuId = 200;

    public DataFlashWriter()
    {
        Format(FmtId, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns");
        Format(FmtuId, "FMTU", "QBNN", "TimeUS,FmtType,UnitIds,MultIds");
    }

    public void Format(int id, string name, string letters, string columns, int? length = null) =>
        Message(
            FmtId,
            (byte)id,
            (byte)(length ?? (3 + letters.Sum(SizeOf))),
            Wire.Text(name, 4),
            Wire.Text(letters, 16),
            Wire.Text(columns, 64)
        );

    public void Units(int id, long time, string units) => Message(FmtuId, time, (byte)id, Wire.Text(units, 16), Wire.Text("", 16));

    public void Message(int id, params object[] values) => Raw([0xA3, 0x95, (byte)id, .. Wire.Of(values)]);

    private static int SizeOf(char letter) =>
        letter switch
        {
            'b' or 'B' or 'M' => 1,
            'h' or 'H' or 'c' or 'C' or 'g' => 2,
            'q' or 'Q' or 'd' => 8,
            'N' => 16,
            'Z' or 'a' => 64,
            _ => 4,
        };
}
