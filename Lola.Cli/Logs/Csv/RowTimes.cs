using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using nietras.SeparatedValues;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads each row's stamp in a timed run, and checks that other columns which are named for time tell the same.</summary>
internal sealed class RowTimes
{
    private readonly StampColumn main;
    private readonly List<StampColumn> rivals;
    private readonly RowWriter writer;

    // The stamp of the row in which each rival had its first.
    private readonly Dictionary<StampColumn, Stamp> baselines = [];
    private bool hasStarted;

    public RowTimes(Header header, LogOptions options, DecimalMark marks, RowWriter writer)
    {
        this.writer = writer;
        var names = header.Match.Names;
        var columns = header.Match.TimeColumns;
        main = new StampColumn(columns[0], names[columns[0]], options.TimeUnit ?? TimeNames.UnitOf(names[columns[0]]), marks);
        rivals = [.. columns.Skip(1).Select(Rival)];
        writer.Clock.Column = main.Column + 1;

        // What a rival holds has no say in how the inputs are read.
        StampColumn Rival(int column) =>
            new(column, names[column], TimeNames.UnitOf(names[column]) ?? options.TimeUnit, new DecimalMark('\n', options.DecimalMark));
    }

    /// <exception cref="LogException">The row has no time, or two.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Read(SepReader.Row row, long number)
    {
        var stamp = main.Read(row[main.Column].Span, number);
        if (!hasStarted)
        {
            Start(stamp, QuoteScanner.Text(row[main.Column].Span), number);
        }

        if (rivals.Count > 0)
        {
            CheckRivals(row, stamp, number);
        }

        return stamp.Nanoseconds;
    }

    private void Start(Stamp first, string text, long row)
    {
        hasStarted = true;
        if (main.CountsFromZero)
        {
            writer.Clock.ProposeOrigin(0);
        }

        if (main.MayBeSpreadsheetDate)
        {
            var message =
                $"Row {row}: {Wording.Quote(text)} was read as seconds. If it is a spreadsheet's count of days, pass --time-unit d.";
            writer.Remarks.Warn(new LogProblem(TraceCodes.MaybeDays, row, main.Column + 1, message));
        }

        if (!writer.Clock.HasOrigin && first.Nanoseconds != 0)
        {
            writer.Remarks.Origin = $"{Wording.Quote(text)} in column {Wording.Quote(main.Name)}";
        }
    }

    private void CheckRivals(SepReader.Row row, Stamp stamp, long number)
    {
        for (var index = rivals.Count - 1; index >= 0; index--)
        {
            var rival = rivals[index];
            if (rival.Column >= row.ColCount || Spellings.IsHole(QuoteScanner.Bare(row[rival.Column].Span)))
            {
                continue;
            }

            if (TryRead(rival, row, number) is not { } other)
            {
                rivals.RemoveAt(index);
            }
            else if (!Agree(stamp, rival, other))
            {
                var cause = $"columns {Wording.Quote(main.Name)} and {Wording.Quote(rival.Name)} are both named for time, and disagree.";
                throw RowShape.Error(TraceCodes.BadTime, number, rival.Column + 1, $"{cause} Choose one with --time COLUMN.");
            }
        }
    }

    // A column that cannot be read as time is no rival.
    private Stamp? TryRead(StampColumn rival, SepReader.Row row, long number)
    {
        try
        {
            var isFirst = rival.First is null;
            var stamp = rival.Read(row[rival.Column].Span, number);
            if (isFirst)
            {
                baselines[rival] = main.Read(row[main.Column].Span, number);
            }

            return stamp;
        }
        catch (LogException)
        {
            return null;
        }
    }

    // They may differ by less than the last digit of the coarser. Where the clocks have different starts, spans are compared.
    private bool Agree(Stamp stamp, StampColumn rival, Stamp other)
    {
        var difference = stamp.Nanoseconds - other.Nanoseconds;
        var tolerance = Math.Max(stamp.Resolution, other.Resolution);
        if (!main.CountsFromZero || !rival.CountsFromZero)
        {
            difference -= baselines[rival].Nanoseconds - rival.First!.Value.Nanoseconds;
            tolerance = Math.Max(tolerance, Math.Max(baselines[rival].Resolution, rival.First.Value.Resolution));
        }

        return Int128.Abs(difference) < tolerance;
    }
}
