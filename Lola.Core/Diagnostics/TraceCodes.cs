namespace Lola.Core.Diagnostics;

/// <summary>LOLA4xxx: a trace file cannot be read.</summary>
internal static class TraceCodes
{
    public static readonly DiagnosticCode MissingColumn = new("LOLA4001", Severity.Error, "No column for an input",
        "The header has no column with the input's name. Rename the column, or pass `--map input=column`.");
}
