namespace Lola.Core.Diagnostics;

/// <summary>LOLA4xxx: a trace file cannot be read.</summary>
internal static class TraceCodes
{
    public static readonly DiagnosticCode MissingColumn = new(
        "LOLA4001",
        Severity.Error,
        "No column for an input",
        "The header has no column with the input's name. Rename the column, or pass `--map input=column`."
    );

    public static readonly DiagnosticCode AmbiguousColumn = new(
        "LOLA4002",
        Severity.Error,
        "Several columns fit an input",
        "Two columns have the input's name, or names differ only in case and none fits exactly. "
            + "Choose one with `--map input=column`, or by its number with `--map input=#3`."
    );

    public static readonly DiagnosticCode NotALog = new(
        "LOLA4003",
        Severity.Error,
        "Not a CSV log",
        "The file is empty, a zip archive, a workbook or other binary data. "
            + "A [log](logs.md) is text with a header row. Unpack or export it first; `-` reads standard input."
    );

    public static readonly DiagnosticCode MissingValue = new(
        "LOLA4004",
        Severity.Error,
        "Cell has no value",
        "An input's cell is empty or holds a spreadsheet's error such as `#N/A`. "
            + "In a synchronous file every row needs a value for every input, and none is made up unless you ask: see "
            + "[missing values](logs.md#missing-values). In a timed file, the parts of one input must have values together."
    );

    public static readonly DiagnosticCode BadValue = new(
        "LOLA4005",
        Severity.Error,
        "Cell is not of the input's type",
        "The cell is not a number, not a whole number, or not a Bool. [Logs](logs.md#values) lists the spellings that are read."
    );

    public static readonly DiagnosticCode OutOfRange = new(
        "LOLA4006",
        Severity.Error,
        "Value out of range",
        "The input's type cannot hold the value, and it is neither wrapped nor clamped. Declare a wider type, or mend the cell."
    );

    public static readonly DiagnosticCode AmbiguousNumber = new(
        "LOLA4007",
        Severity.Error,
        "Decimal mark is ambiguous",
        "A number such as `1,234` may have a decimal mark or a thousands separator, and the log does not show which, or it uses both marks. "
            + "Pass `--decimal point` or `--decimal comma`."
    );

    public static readonly DiagnosticCode BadRow = new(
        "LOLA4008",
        Severity.Error,
        "Row does not fit the header",
        "The row has more or fewer cells than the header, another separator, or a quote that is not closed, "
            + "so its values may stand in the wrong columns."
    );

    public static readonly DiagnosticCode CutOff = new(
        "LOLA4009",
        Severity.Error,
        "Last row is cut off",
        "The log ends in the middle of a row, as it does when a logger loses power. Remove that row. "
            + "What still waited on the future is not reported."
    );

    public static readonly DiagnosticCode BadTime = new(
        "LOLA4010",
        Severity.Error,
        "Time cannot be read",
        "A timed run needs one [time column](logs.md#time) with a number, a date or a clock time in every row. "
            + "Name the column with `--time`, and the unit of its numbers with `--time-unit`."
    );

    public static readonly DiagnosticCode TimeGoesBack = new(
        "LOLA4011",
        Severity.Error,
        "Time goes back",
        "A row is earlier than the one before it. Sort the log, or pass `--late clamp` to take such a row at the time of the one before."
    );

    public static readonly DiagnosticCode TimeGap = new(
        "LOLA4012",
        Severity.Error,
        "Gap in time is too long",
        "Over a billion deadlines lie before the row, or it is over 146 years after the start. "
            + "Usually a stamp is damaged, the unit is wrong (`--time-unit`), or time should count from the first row (`--start first`)."
    );

    public static readonly DiagnosticCode Difference = new(
        "LOLA4013",
        Severity.Error,
        "Value is not as expected",
        "[`lola test`](command-line.md#test) found that an output or the triggers differ from a cell. Mend the specification or the cell."
    );

    public static readonly DiagnosticCode MaybeCutOff = new(
        "LOLA4101",
        Severity.Warning,
        "Last row has no line end",
        "The log ends in an input's number, so digits may be missing from it. The row is read as it stands. "
            + "End the file with a line break if it is whole."
    );

    public static readonly DiagnosticCode GuessedDecimalMark = new(
        "LOLA4102",
        Severity.Warning,
        "Point taken for a decimal mark",
        "In a log with semicolons, or for an integer, `1.000` may mean 1000, and no other number shows which. It is read as a decimal. "
            + "Pass `--decimal point` or `--decimal comma`."
    );

    public static readonly DiagnosticCode MaybeHexadecimal = new(
        "LOLA4103",
        Severity.Warning,
        "Integer may be hexadecimal",
        "An integer such as `7E2` is read as 700, but may be hexadecimal without its `0x`. If it is, pass `--hex input`."
    );

    public static readonly DiagnosticCode NotCompared = new(
        "LOLA4104",
        Severity.Warning,
        "Nothing to compare",
        "[`lola test`](command-line.md#test) found no expected value, or a column whose name is close to an output's and so is not compared."
    );

    public static readonly DiagnosticCode MaybeDays = new(
        "LOLA4105",
        Severity.Warning,
        "Time may be a spreadsheet's date",
        "A spreadsheet can save a date as a count of days, such as `45355.42`. It is read as seconds. Pass `--time-unit d` or `--time-unit s`."
    );
}
