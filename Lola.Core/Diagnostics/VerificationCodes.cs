namespace Lola.Core.Diagnostics;

/// <summary>LOLA2xxx: verdicts other than proved, and the warnings of verification.</summary>
internal static class VerificationCodes
{
    public static readonly DiagnosticCode Violated = new(
        "LOLA2001",
        Severity.Error,
        "Assertion violated",
        "The trace shown meets the id's assumptions and breaks the assertion when it is run. Mend the specification, or add an `assume` with the same id if such inputs cannot occur. `lola run` replays the CSV file that the message names."
    );

    public static readonly DiagnosticCode Unproved = new(
        "LOLA2002",
        Severity.Error,
        "Assertion unproved",
        "Neither a proof nor a counterexample was found. If the step shown starts from a state that cannot occur, assert the fact that rules it out under the same id. Otherwise raise the time-out."
    );

    public static readonly DiagnosticCode Vacuous = new(
        "LOLA2003",
        Severity.Error,
        "Assumptions contradict each other",
        "No trace meets the id's assumptions, so a proof would say nothing. Look at the first position too, where defaults stand in for earlier values."
    );

    public static readonly DiagnosticCode DivisionByZero = new(
        "LOLA2101",
        Severity.Warning,
        "Division by zero",
        "The trace shown meets all assumptions of the file and divides by zero. Guard the division with `if`, or assume that the divisor is not zero."
    );

    public static readonly DiagnosticCode OutsideDomain = new(
        "LOLA2102",
        Severity.Warning,
        "Argument outside the function's domain",
        "The trace shown meets all assumptions of the file and calls `sqrt`, `ln`, `arcsin` or `arccos` where it has no finite value. Guard the call, or assume a range."
    );

    public static readonly DiagnosticCode DeadEnd = new(
        "LOLA2103",
        Severity.Warning,
        "Assumptions admit no long trace",
        "Every longer run violates an assumption, and the proofs say nothing about it."
    );

    public static readonly DiagnosticCode PinnedInput = new(
        "LOLA2104",
        Severity.Warning,
        "Assumptions pin an input",
        "The assumptions leave an input one value without saying so, so the proofs cover less than they seem to. If that is meant, write it outright: `x = 0`."
    );

    public static readonly DiagnosticCode ConstantOutput = new(
        "LOLA2105",
        Severity.Warning,
        "Output never changes",
        "A numeric output has one value on every trace that meets the file's assumptions. A wrong default is the usual cause, as in a running minimum that starts at 0."
    );

    public static readonly DiagnosticCode ConstantTrigger = new(
        "LOLA2106",
        Severity.Warning,
        "Trigger never fires, or always does",
        "The condition has one value whatever the inputs are, even without assumptions."
    );

    public static readonly DiagnosticCode UnusedAssumption = new(
        "LOLA2107",
        Severity.Warning,
        "Assumption serves no assertion",
        "An assumption serves only the assertions with its own id, and none has this one. It is still checked at run time."
    );

    public static readonly DiagnosticCode FailsOnMachine = new(
        "LOLA2110",
        Severity.Warning,
        "Proved, but the running monitor breaks it",
        "The assertion holds for real numbers and unbounded integers, but on the trace shown an operation wraps or rounds and the monitor violates it. Bound the inputs or widen the type, then verify in machine arithmetic."
    );
}
