namespace Lola.Cli.FlightLogs.Containers;

internal enum LogFormat
{
    /// <summary>Anything that is not a flight log. The CSV reader says what is wrong with it.</summary>
    Csv,
    ULog,
    DataFlash,
    Tlog,
}

internal static class LogFormatTitles
{
    public static string Title(this LogFormat format) =>
        format switch
        {
            LogFormat.Csv => "CSV",
            LogFormat.ULog => "ULog",
            LogFormat.DataFlash => "DataFlash",
            LogFormat.Tlog => "MAVLink tlog",
        };
}
