using System.Diagnostics.CodeAnalysis;

namespace Lola.Cli.Logs.Csv;

/// <summary>A CSV log whose header has been read.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The text holds only memory, and the stream stays the caller's.")]
internal sealed class CsvLog : ILogSource
{
    private readonly LogRequest request;
    private readonly LogText text;
    private readonly Header header;

    /// <exception cref="LogException">The header does not name every input.</exception>
    public CsvLog(Stream stream, LogRequest request)
    {
        this.request = request;
        text = new LogText(new LogDecoder(stream));
        header = Header.Find(text, request);
        TimeName = header.Match.TimeColumns is [var column, ..] ? header.Match.Names[column] : null;
    }

    public string? TimeName { get; }

    /// <summary>A time cell as it is shown: with a decimal point, and without quotes.</summary>
    public static ReadOnlySpan<char> TimeOf(ReadOnlySpan<char> cell)
    {
        var bare = QuoteScanner.Bare(cell);
        return !bare.ContainsAny(',', '"', QuoteScanner.Hidden) ? bare : Tidy(QuoteScanner.Text(cell));

        static string Tidy(string time) => Numeral.Read(time, null) is { Mark: ',' } && !time.Contains('.') ? time.Replace(',', '.') : time;
    }

    public void ReadRows(RowWriter rows) => new RowParser(text, header, request, rows).ReadAll();
}
