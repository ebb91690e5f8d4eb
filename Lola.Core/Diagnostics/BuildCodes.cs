namespace Lola.Core.Diagnostics;

/// <summary>LOLA3xxx: the build or its environment is at fault.</summary>
internal static class BuildCodes
{
    public static readonly DiagnosticCode SolverMissing = new("LOLA3001", Severity.Error, "Z3 not found",
        "No proof is ever skipped. Install Z3 with the command in the message, or point `LolaZ3Path` or `LOLA_Z3` at a Z3 library or program.");

    public static readonly DiagnosticCode SolverFailed = new("LOLA3002", Severity.Error, "The solver failed",
        "Z3 crashed, ran out of memory or gave an answer that cannot be read, so this id is unproved. Other ids keep their verdicts. Try another Z3 through `LolaZ3Path` or `LOLA_Z3`.");

    public static readonly DiagnosticCode BadSetting = new("LOLA3003", Severity.Error, "Invalid setting",
        "A property or an item's metadata has a value that is not known. The message lists the values that are.");
}
