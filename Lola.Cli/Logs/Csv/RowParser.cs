using System.Runtime.CompilerServices;
using Lola.Core.Diagnostics;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads the rows below a CSV log's header: usual ones quickly, and all others with care.</summary>
internal sealed class RowParser
{
    private const int LongestLabel = 64;
    private const int RowsSearchedForMark = 4_096;

    private readonly LogText text;
    private readonly Header header;
    private readonly RowWriter writer;
    private readonly RowShape shape;
    private readonly DecimalMark marks;
    private readonly InputCells inputs;
    private readonly RowTimes? times;
    private readonly ExpectedCells? expected;
    private readonly int timeColumn;

    // The rows of the batch before the first one whose decimal mark is in doubt.
    private int certainRows;

    // The line on which the latest row ends.
    private long lastRow;

    public RowParser(LogText text, Header header, LogRequest request, RowWriter writer)
    {
        this.text = text;
        this.header = header;
        this.writer = writer;
        timeColumn = header.Match.TimeColumns is [var column, ..] ? column : -1;
        shape = new RowShape(header, timeColumn);
        marks = new DecimalMark(header.Match.Names.Length > 1 ? header.Separator : '\n', request.Options.DecimalMark);
        inputs = new InputCells(header, request, marks, writer);
        times = request.IsTimed ? new RowTimes(header, request.Options, marks, writer) : null;
        expected = request.Expectations == ExpectationSource.None ? null : new ExpectedCells(header, request, marks, writer.Remarks);
        lastRow = header.LastLine + 1;
        text.StartRows(header.LastLine, header.Separator, request.MayWait ? writer.Flush : null);
    }

    /// <inheritdoc cref="ILogSource.ReadRows"/>
    public void ReadAll()
    {
        writer.BeforeFlush = RefuseDoubt;
        try
        {
            Parse();
            writer.Flush();
        }
        catch (LogException) when (marks.DoubtAfterAll() is { } doubt)
        {
            writer.TakeBackFrom(certainRows);
            throw new LogException(doubt);
        }
        finally
        {
            writer.BeforeFlush = null;
        }

        if (marks.Guess is { } guess)
        {
            writer.Remarks.Warn(guess);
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
            const string cause = "it goes on for millions of characters. Look for a quote that is not closed.";
            throw RowShape.Error(TraceCodes.BadRow, lastRow + 1, 1, cause);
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
            line += lines;
            lastRow += lines;
            certainRows = marks.Doubt is null ? writer.Batch.Count : certainRows;

            Int128 stamp;
            if (shape.IsUsual(row) && lines == 1 && !text.HasEnded && !IsSeekingMark(number) && inputs.TryCommon(row))
            {
                stamp = times?.Read(row, number) ?? 0;
            }
            else if (shape.IsBlank(row))
            {
                continue;
            }
            else
            {
                stamp = ParseWithCare(row, number);
            }

            End(row, number, stamp);
        }
    }

    private bool IsSeekingMark(long row) => marks.Doubt is not null || (!marks.IsCertain && row <= header.LastLine + RowsSearchedForMark);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(SepReader.Row row, long number, Int128 stamp)
    {
        if (times is null && inputs.AllowsHoles && !writer.FillHoles())
        {
            return;
        }

        if (expected is not null)
        {
            writer.Batch.Expectations.Add(expected.Read(row, number));
        }

        if (times is not null)
        {
            writer.Add(stamp, number);
            return;
        }

        if (timeColumn >= 0)
        {
            var label = row[timeColumn].Span;
            writer.Batch.Labels.Add(label.Length <= LongestLabel ? label : label[..LongestLabel]);
        }

        writer.Commit();
    }

    // Returns the stamp, in a timed run.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Int128 ParseWithCare(SepReader.Row row, long number)
    {
        var isUnfinished = text.HasEnded && !text.EndsLine;
        if (text.HasEnded || lastRow > number)
        {
            RowShape.CheckQuotes(row, number, isUnfinished && lastRow == number);
        }

        Int128 stamp;
        try
        {
            shape.CheckWidth(row, number, isUnfinished);
            stamp = times?.Read(row, number) ?? 0;
            inputs.Read(row, number, isUnfinished);
        }
        catch (LogException) when (shape.OtherSeparator(row, number) is { } cause)
        {
            throw cause;
        }

        for (var column = 0; IsSeekingMark(number) && column < row.ColCount; column++)
        {
            marks.Observe(QuoteScanner.Bare(row[column].Span));
        }

        return stamp;
    }

    private void RefuseDoubt()
    {
        if (marks.DoubtAfterAll() is { } doubt)
        {
            throw new LogException(doubt);
        }
    }
}
