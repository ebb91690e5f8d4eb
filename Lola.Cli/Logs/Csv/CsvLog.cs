using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads a CSV log's rows as values of a specification's inputs.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The text holds only memory, and the stream stays the caller's.")]
internal sealed class CsvLog : ILogSource
{
    private const int LongestTime = 64;
    private const int RowsSearchedForMark = 4_096;

    private readonly LogText text;
    private readonly Header header;
    private readonly RowShape shape;
    private readonly DecimalMark marks;
    private readonly CellParser[] parsers;
    private readonly IReadOnlyList<Signal> inputs;
    private readonly int timeColumn;
    private readonly bool mayWait;
    private RowWriter writer = null!;

    // The rows of the batch before the first one whose decimal mark is in doubt.
    private int certainRows;

    // The line on which the latest row ends.
    private long lastRow;

    // The warning that the last number may lack digits.
    private LogProblem? cutOff;

    /// <summary>Reads the header.</summary>
    /// <exception cref="LogException">It does not name every input.</exception>
    public CsvLog(Stream stream, LogRequest request)
    {
        var options = request.Options;
        (inputs, mayWait) = (request.Columns, request.MayWait);
        text = new LogText(new LogDecoder(stream));
        header = Header.Find(text, inputs, options);
        var names = header.Match.Names;
        marks = new DecimalMark(names.Length > 1 ? header.Separator : '\n', options.DecimalMark);
        parsers = [.. inputs.Zip(header.Match.Columns, (input, column) => new CellParser(input, column, names[column], marks))];
        timeColumn = header.Match.TimeColumn ?? -1;
        shape = new RowShape(header, timeColumn);
        TimeName = timeColumn < 0 ? null : names[timeColumn];
    }

    public string? TimeName { get; }

    /// <summary>A time cell as it is shown: with a decimal point, and without quotes.</summary>
    public static ReadOnlySpan<char> TimeOf(ReadOnlySpan<char> cell)
    {
        var bare = QuoteScanner.Bare(cell);
        return !bare.ContainsAny(',', '"', QuoteScanner.Hidden) ? bare : Tidy(QuoteScanner.Text(cell));

        static string Tidy(string time) => Numeral.Read(time, null) is { Mark: ',' } && !time.Contains('.') ? time.Replace(',', '.') : time;
    }

    public void ReadRows(RowWriter rows)
    {
        writer = rows;
        lastRow = header.LastLine + 1;
        text.StartRows(header.LastLine, header.Separator, mayWait ? rows.Flush : null);
        rows.BeforeFlush = RefuseDoubt;
        try
        {
            Parse();
            rows.Flush();
        }
        catch (LogException) when (marks.DoubtAfterAll() is { } doubt)
        {
            rows.Batch.Count = certainRows;
            throw new LogException(doubt);
        }
        finally
        {
            rows.BeforeFlush = null;
        }

        if (marks.Guess is { } guess)
        {
            rows.Remarks.Warn(guess);
        }

        if (cutOff is not null)
        {
            rows.Remarks.Warn(cutOff);
        }
    }

    private void Parse()
    {
        try
        {
            using var rows = new SepReaderOptions(new Sep(header.Separator)) { HasHeader = false, DisableColCountCheck = true }.From(text);
            ParseRows(rows);
        }
        catch (NotSupportedException)
        {
            throw RowShape.Error(
                TraceCodes.BadRow,
                lastRow + 1,
                1,
                "it goes on for millions of characters. Look for a quote that is not closed."
            );
        }

        if (!text.HasEnded)
        {
            throw new InvalidOperationException("The CSV parser stopped before the end of the log.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ParseRows(SepReader rows)
    {
        var line = 0;
        while (rows.MoveNext())
        {
            // Sep counts lines in 32 bits, so only differences are used.
            var row = rows.Current;
            var number = lastRow + 1;
            var lines = row.LineNumberToExcl - 1 - line;
            (line, lastRow) = (line + lines, lastRow + lines);
            if (!shape.IsUsual(row) || lines != 1 || text.HasEnded || parsers.Length == 0 || IsSeekingMark(number) || !TryCommon(row))
            {
                if (shape.IsBlank(row))
                {
                    continue;
                }

                ParseWithCare(row, number);
            }

            if (timeColumn >= 0)
            {
                var time = row[timeColumn].Span;
                writer.Batch.Labels.Add(time.Length <= LongestTime ? time : time[..LongestTime]);
            }

            writer.Commit();
        }
    }

    private bool IsSeekingMark(long row) => marks.Doubt is not null || (!marks.IsCertain && row <= header.LastLine + RowsSearchedForMark);

    // On its own, so that the parsers are inlined into it and keep their registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryCommon(SepReader.Row row)
    {
        var (all, columns, index) = (parsers, writer.Batch.Columns, writer.Batch.Count);
        for (var input = 0; input < all.Length; input++)
        {
            var parser = all[input];
            var cell = row[parser.Column].Span;
            if (!parser.TryCommon(cell is [' ' or '"', ..] ? QuoteScanner.Bare(cell) : cell, out columns[input][index]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ParseWithCare(SepReader.Row row, long number)
    {
        var isUnfinished = text.HasEnded && !text.EndsLine;
        certainRows = marks.Doubt is null ? writer.Batch.Count : certainRows;
        if (text.HasEnded || lastRow > number)
        {
            RowShape.CheckQuotes(row, number, isUnfinished && lastRow == number);
        }

        shape.CheckWidth(row, number, isUnfinished);
        for (var input = 0; input < parsers.Length; input++)
        {
            var column = parsers[input].Column;
            var endsLog = isUnfinished && column == row.ColCount - 1;
            try
            {
                writer.Batch.Columns[input][writer.Batch.Count] = parsers[input].Parse(row[column].Span, number);
            }
            catch (LogException failure)
                when (endsLog && (failure.Problems[0].Code == TraceCodes.BadValue || row[column].Span.IsWhiteSpace()))
            {
                throw new LogException(
                    failure.Problems[0] with
                    {
                        Code = TraceCodes.CutOff,
                        Message = $"{failure.Message} The log ends here without a line break, so the row seems cut off.",
                    }
                );
            }

            if (endsLog && inputs[input].Type != ScalarType.Bool && row[column].Span is [.., (>= '0' and <= '9') or '.' or ','])
            {
                cutOff = new(
                    TraceCodes.MaybeCutOff,
                    number,
                    column + 1,
                    $"The log ends without a line break, so {Wording.Quote(QuoteScanner.Text(row[column].Span))} in row {number} may be cut off. It was read as it stands."
                );
            }
        }

        for (var column = 0; IsSeekingMark(number) && column < row.ColCount; column++)
        {
            marks.Observe(QuoteScanner.Bare(row[column].Span));
        }
    }

    private void RefuseDoubt()
    {
        if (marks.DoubtAfterAll() is { } doubt)
        {
            throw new LogException(doubt);
        }
    }
}
