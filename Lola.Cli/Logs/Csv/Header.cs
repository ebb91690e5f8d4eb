using Lola.Core.Diagnostics;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>The row that names the columns: the lines that it takes, from 0, and the separator with which it names the inputs.</summary>
internal sealed record Header(int FirstLine, int LastLine, char Separator, ColumnMatcher Match)
{
    // A log of one column has no separator. It gets the first, so that a comma in it is a decimal mark.
    public const string Separators = ";,\t|";

    private const int MostLinesAbove = 1_000;
    private const int MostLines = 20;
    private const int MostProblems = 20;

    /// <summary>More inputs found is better, and then more columns.</summary>
    private (int Inputs, int Columns) Merit => (Match.Columns.Count(), Match.Names.Length);

    /// <summary>Takes the first row that names every input, and reads no further than the row after it.</summary>
    /// <exception cref="LogException">There is none, or its names are ambiguous.</exception>
    public static Header Find(LogText text, LogRequest request)
    {
        var best = FindBest(text, request);
        return best.Match.Problems(best.FirstLine + 1).Take(MostProblems).ToList() is [_, ..] problems
            ? throw new LogException(problems)
            : best;
    }

    private static Header FindBest(LogText text, LogRequest request)
    {
        var separators = Separators;
        Header? best = null;
        var isBinary = false;
        for (var index = 0; index < MostLinesAbove && text.Line(index) is { } line; index++)
        {
            // A logger that loses power leaves zeros behind its last row, so only a file without a header is called binary.
            isBinary |= line.Any(IsNoText);
            if (line.Contains('\0'))
            {
                break;
            }

            if (
                line.AsSpan().Trim("\" \uFEFF") is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..]
                && (declared == '\t' || Separators.Contains(declared))
            )
            {
                separators = declared.ToString();
                continue;
            }

            if (line.All(c => char.IsWhiteSpace(c) || c == '"' || Separators.Contains(c)))
            {
                continue;
            }

            var row = separators
                .Where((separator, i) => i == 0 || line.Contains(separator))
                .Select(separator => Read(text, index, separator, request))
                .MaxBy(candidate => candidate.Merit)!;

            // A title may be an input's name, so the row below gets its chance too.
            var isBetter = best is null || row.Merit.CompareTo(best.Merit) > 0;
            if (best is not null && (best.Match.HasAll ? !isBetter || request.Columns.Count == 0 : best.IsFollowedBy(text, index)))
            {
                break;
            }

            best = isBetter ? row : best;
            index = row.Match.HasAll ? row.LastLine : index;
        }

        if (isBinary && (best is null || (!best.Match.HasAll && best.Merit.Inputs == 0)))
        {
            throw NotALog(0, "The log holds binary data, not text. Export it as CSV.");
        }

        return best
            ?? throw NotALog(
                0,
                "The log is empty, or has no line break. It needs a header with the inputs' names, and then one row for each event."
            );
    }

    // Text may have tabs, page breaks, a terminal's colours, and the Ctrl-Z that ends a DOS file.
    private static bool IsNoText(char c) => c is < ' ' and not ('\t' or '\f' or '\e' or '\u001A');

    private static LogException NotALog(int line, string message) => new(new LogProblem(TraceCodes.NotALog, line + 1, 1, message));

    private static Header Read(LogText text, int first, char separator, LogRequest request)
    {
        var (names, last) = Split(text, first, separator);

        // NumPy and gnuplot write the header as a comment.
        names[0] = request.Options.Map.Values.Contains(names[0]) ? names[0] : names[0].TrimStart('#', ' ', '\uFEFF');
        return new(first, last, separator, new ColumnMatcher(names, request));
    }

    // A quoted name may hold line breaks.
    private static (string[] Cells, int LastLine) Split(LogText text, int first, char separator)
    {
        var quotes = new QuoteScanner(separator);
        var row = "";
        var last = first - 1;
        while (last < first || (quotes.IsInQuotes && last < first + MostLines && text.Line(last + 1) is not null))
        {
            var line = (text.Line(++last) + "\n").ToCharArray();
            quotes.Scan(line);
            row += new string(line);
        }

        using var reader = new SepReaderOptions(new Sep(separator)) { HasHeader = false }.FromText(row);
        try
        {
            reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw NotALog(
                first,
                "This line goes on for millions of characters. A log needs a line break after its header and after each row."
            );
        }

        var cells = new string[reader.Current.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = QuoteScanner.Text(reader.Current[column].Span);
        }

        return quotes.IsInQuotes ? ([text.Line(first)!], first) : (cells, last);
    }

    // Whether a line holds values under the inputs that this row names. If so, no better header will come.
    private bool IsFollowedBy(LogText text, int line) =>
        Match.Columns.Any()
        && Split(text, line, Separator).Cells is var cells
        && cells.Length == Match.Names.Length
        && Match.Columns.All(column => Spellings.IsValue(cells[column]));
}
