using System.Runtime.CompilerServices;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads the cells of one column as stamps, which must all be of one kind.</summary>
internal sealed class StampColumn(int column, string name, TimeUnit? knownUnit, DecimalMark marks)
{
    // Beyond a day or so, a whole number is more often milliseconds or microseconds than seconds.
    private const long MostWholeSeconds = 100_000 * Nanoseconds.PerSecond;

    // Beyond three years, seconds are a date.
    private const long MostSecondsFromZero = 100_000_000 * Nanoseconds.PerSecond;

    // Spreadsheets number the days from 2000 to 2050 so.
    private const long FirstSerialDay = 36_526;
    private const long LastSerialDay = 55_153;

    private readonly TimeUnit unit = knownUnit ?? TimeUnit.S;
    private bool isUnitCertain = knownUnit is not null;
    private bool hasNumbers;

    public int Column { get; } = column;

    public string Name { get; } = name;

    public Stamp? First { get; private set; }

    /// <summary>Whether time is counted from the number 0, as in RTLola, unless the user says otherwise.</summary>
    public bool CountsFromZero => hasNumbers && unit == TimeUnit.S && Int128.Abs(First!.Value.Nanoseconds) < MostSecondsFromZero;

    /// <summary>Whether a column that is named for dates starts with a number, without a unit, that a spreadsheet would show as one.</summary>
    public bool MayBeSpreadsheetDate =>
        hasNumbers
        && knownUnit is null
        && TimeNames.Plain(Name) is "timestamp" or "datetime" or "date" or "utc"
        && (double)First!.Value.Nanoseconds / Nanoseconds.PerSecond is >= FirstSerialDay and <= LastSerialDay;

    /// <exception cref="LogException">The cell holds no time, or none that is certain.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stamp Read(ReadOnlySpan<char> cell, long row) =>
        hasNumbers && isUnitCertain && DecimalTime.TryCommon(cell, marks.Certain, unit, out var stamp) ? stamp : ReadWithCare(cell, row);

    private static string Describe(StampKind kind) =>
        kind switch
        {
            StampKind.Number => "a number",
            StampKind.ClockTime => "a clock time",
            StampKind.DateWithoutZone => "a date without a zone",
            StampKind.DateWithZone => "a date with a zone",
        };

    private Stamp ReadWithCare(ReadOnlySpan<char> cell, long row)
    {
        var text = QuoteScanner.Bare(cell);
        var stamp = CalendarTime.Read(text) ?? ReadNumber(text, row) ?? throw NotATime(cell, row);
        First ??= stamp;
        if (stamp.Kind != First.Value.Kind)
        {
            var cause = $"is {Describe(stamp.Kind)}, but the first row has {Describe(First.Value.Kind)}. Write all times in one form.";
            throw Error(cell, row, cause);
        }

        hasNumbers = stamp.Kind == StampKind.Number;
        isUnitCertain |= hasNumbers && stamp.Resolution < Nanoseconds.PerSecond;
        if (hasNumbers && !isUnitCertain && Int128.Abs(stamp.Nanoseconds) > MostWholeSeconds)
        {
            throw Error(
                cell,
                row,
                "may be seconds, milliseconds, microseconds or nanoseconds. Say which with --time-unit s, ms, us or ns."
            );
        }

        return stamp;
    }

    private Stamp? ReadNumber(ReadOnlySpan<char> text, long row)
    {
        if (DecimalTime.TryCommon(text, marks.Certain, unit, out var stamp))
        {
            return stamp;
        }

        if (text.Length > Limits.NumberLength || Numeral.Read(text, marks.Given) is not { } numeral)
        {
            return null;
        }

        marks.Use(numeral, text, isInteger: false, row, Column);
        return DecimalTime.Read(numeral, unit);
    }

    private LogException NotATime(ReadOnlySpan<char> cell, long row)
    {
        if (QuoteScanner.Text(cell) == Name)
        {
            return Error(cell, row, "is not a time. The header is repeated here: remove it, or run the two logs apart.");
        }

        const string forms = "a number, a clock time such as 14:05:09.25, or a date such as 2024-03-31T14:05:09.25Z";
        return Error(cell, row, $"is not a time. Every row needs {forms}. If another column has the time, name it with --time.");
    }

    private LogException Error(ReadOnlySpan<char> cell, long row, string cause)
    {
        var text = QuoteScanner.Text(cell);
        var shown = text.Length == 0 ? "an empty cell" : Wording.Quote(text);
        return new(new LogProblem(TraceCodes.BadTime, row, Column + 1, $"Row {row}, column {Wording.Quote(Name)}: {shown} {cause}"));
    }
}
