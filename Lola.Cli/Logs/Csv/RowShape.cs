using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>Checks that a row's cells stand under the header's names.</summary>
internal sealed class RowShape(Header header, int timeColumn)
{
    private readonly string[] names = header.Match.Names;

    // Columns without a name at the header's end come from a last separator, which rows may lack.
    private readonly int needed =
        header.Match.Columns.Append(timeColumn).Append(Array.FindLastIndex(header.Match.Names, name => name.Length > 0)).Max() + 1;

    // The cells of the first row, which may end in a separator that the header lacks.
    private int width = -1;

    // The first column without a name at the header's end, unless the first row has a value in one.
    private int spare;

    public static LogException Error(DiagnosticCode code, long row, int column, string cause) =>
        new(new LogProblem(code, row, column, $"Row {row}: {cause}"));

    /// <summary>Finds a quote that was never meant to open a cell, and so ran on into later rows or to the end.</summary>
    public static void CheckQuotes(SepReader.Row row, long number, bool isUnfinished)
    {
        for (var column = 0; column < row.ColCount; column++)
        {
            var cell = row[column].Span.Trim(' ');
            if (cell.Count('"') % 2 == 1 || (cell.ContainsAny('\r', '\n') && cell[^1] != '"'))
            {
                throw isUnfinished
                    ? Error(
                        TraceCodes.CutOff,
                        number,
                        column + 1,
                        $"the log is cut off inside the quotes of column {column + 1}. Remove the row."
                    )
                    : Error(
                        TraceCodes.BadRow,
                        number,
                        column + 1,
                        $"the quote in column {column + 1} is not closed. Close it, and double the quotes inside a cell."
                    );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUsual(SepReader.Row row) => row.ColCount == width && (width <= spare || HasNothingSpare(row));

    public bool IsBlank(SepReader.Row row)
    {
        foreach (var c in row.Span)
        {
            // Ctrl-Z ends a DOS file. In a log of one column, "" is an empty cell.
            if (c != header.Separator && !char.IsWhiteSpace(c) && c != '\u001A' && (c != '"' || row.ColCount == 1))
            {
                return false;
            }
        }

        return true;
    }

    public void CheckWidth(SepReader.Row row, long number, bool isUnfinished)
    {
        if (row.ColCount < needed)
        {
            var missing = $"{Counts(row.ColCount)}, so column {Wording.Quote(names[row.ColCount])} is missing.";
            throw isUnfinished
                ? Error(TraceCodes.CutOff, number, row.ColCount + 1, $"the log is cut off: {missing} Remove the row.")
                : Error(TraceCodes.BadRow, number, row.ColCount + 1, $"{missing} Complete the row or remove it.");
        }

        // One row with an empty cell too many may have been shifted by a separator in a value.
        if (width < 0)
        {
            width = row.ColCount;
            spare = needed;
            spare = HasNothingSpare(row) ? needed : names.Length;
        }

        if (width > names.Length && row.ColCount < width && !isUnfinished)
        {
            var cause = $"it has {Wording.Count(row.ColCount, "cell")}, but the rows above have {width}.";
            throw Error(
                TraceCodes.BadRow,
                number,
                row.ColCount,
                $"{cause} Look there for a cell that holds the separator and needs quotes."
            );
        }

        if (row.ColCount <= names.Length && !HasNothingSpare(row))
        {
            throw Error(
                TraceCodes.BadRow,
                number,
                spare + 1,
                "it has a value in a column without a name. Name the column, or put quotes around a cell that holds the separator."
            );
        }

        if (row.ColCount > names.Length && !IsUsual(row))
        {
            throw Error(
                TraceCodes.BadRow,
                number,
                names.Length + 1,
                $"{Counts(row.ColCount)}. A cell that holds the separator, as with a decimal comma, needs quotes."
            );
        }
    }

    /// <summary>The better error for a row that cannot be read, if another separator would give it the header's width.</summary>
    public LogException? OtherSeparator(SepReader.Row row, long number)
    {
        foreach (var other in Header.Separators)
        {
            // Commas may as well be decimal marks, unless the row has no other separator.
            var hasWidth = names.Length > 1 && row.Span.Count(other) == names.Length - 1;
            if (other != header.Separator && hasWidth && !row.Span.Contains('"') && (other != ',' || row.ColCount == 1))
            {
                var cause = $"its cells are separated by {NameOf(other)}, but the header's by {NameOf(header.Separator)}.";
                return Error(TraceCodes.BadRow, number, 1, $"{cause} Use the same separator in both.");
            }
        }

        return null;
    }

    private static string NameOf(char separator) =>
        separator switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            _ => $"'{separator}'",
        };

    private string Counts(int cells) => $"it has {Wording.Count(cells, "cell")}, but the header has {names.Length}";

    // A column without a name may hold remarks, but a value there has been pushed out of its place.
    private bool HasNothingSpare(SepReader.Row row)
    {
        for (var column = spare; column < row.ColCount; column++)
        {
            if (QuoteScanner.Bare(row[column].Span) is [_, ..] cell && (column >= names.Length || Spellings.IsValue(cell.ToString())))
            {
                return false;
            }
        }

        return true;
    }
}
