namespace Lola.Core.Diagnostics;

/// <summary>LOLA3xxx: the build or its environment is at fault.</summary>
internal static class BuildCodes
{
    public static readonly DiagnosticCode SolverMissing = new(
        "LOLA3001",
        Severity.Error,
        "Z3 not found",
        "No proof is ever skipped. Install Z3 with the command in the message, or point `LolaZ3Path` or `LOLA_Z3` at a Z3 library "
            + "or program."
    );

    public static readonly DiagnosticCode SolverFailed = new(
        "LOLA3002",
        Severity.Error,
        "The solver failed",
        "Z3 crashed, ran out of memory or gave an answer that cannot be read, so this id is unproved. Other ids keep their "
            + "verdicts. Try another Z3 through `LolaZ3Path` or `LOLA_Z3`."
    );

    public static readonly DiagnosticCode BadSetting = new(
        "LOLA3003",
        Severity.Error,
        "Invalid setting",
        "A property or an item's metadata has a value that is not known. The message lists the values that are, and so does [the "
            + "MSBuild reference](msbuild.md)."
    );

    public static readonly DiagnosticCode ToolFailed = new(
        "LOLA3004",
        Severity.Error,
        "The verifier did not finish",
        "The `lola` tool could not be started, or ended without a verdict for every file. The message has what it printed and the "
            + "command that runs it again. The next build verifies those files anew."
    );

    public static readonly DiagnosticCode FileInaccessible = new(
        "LOLA3005",
        Severity.Error,
        "A file cannot be read or written",
        "A `Lola` item names a file that is missing or unreadable, or the project's `obj` folder cannot be written."
    );

    public static readonly DiagnosticCode NotVerified = new(
        "LOLA3006",
        Severity.Error,
        "The compiler read text that was not verified",
        "A build makes a class only from the very text that it has verified, unless `Verify` is `false`. The file was saved "
            + "during the build, was added after Lola's build step, or the compiler ran without that step. Build again."
    );

    public static readonly DiagnosticCode IdealOnly = new(
        "LOLA3101",
        Severity.Warning,
        "Proved in ideal arithmetic only",
        "The assertion holds for real numbers and unbounded integers. It was neither proved nor refuted for the running monitor, "
            + "which rounds and wraps. Set `Arithmetic` to `machine` to demand that proof, or silence the warning if ideal arithmetic "
            + "is enough."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode NoClass = new(
        "LOLA3102",
        Severity.Warning,
        "No class is generated",
        "Classes are generated in C# projects only, and not from a file with `\"` in its path. A Visual Basic or F# program can "
            + "reference a C# library that holds the specifications."
    )
    {
        Wave = 1,
    };
}
