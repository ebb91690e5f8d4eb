namespace Lola.Core.Diagnostics;

/// <summary>LOLA2xxx: verdicts other than proved, and the warnings of verification.</summary>
internal static class VerificationCodes
{
    public static readonly DiagnosticCode Violated = new(
        "LOLA2001",
        Severity.Error,
        "Assertion violated",
        "The trace shown meets the id's assumptions and breaks the assertion when it is run. Mend the specification, or add an "
            + "`assume` with the same id if such inputs cannot occur. `lola run` replays the CSV file that the message names."
    );

    public static readonly DiagnosticCode Unproved = new(
        "LOLA2002",
        Severity.Error,
        "Assertion unproved",
        "Neither a proof nor a counterexample was found. If the step shown starts from a state that cannot occur, assert the fact "
            + "that rules it out under the same id. Otherwise raise the time-out."
    );

    public static readonly DiagnosticCode Vacuous = new(
        "LOLA2003",
        Severity.Error,
        "Assumptions contradict each other",
        "No trace meets the id's assumptions, so a proof would say nothing. Look at the first position too, where defaults stand in "
            + "for earlier values."
    );

    public static readonly DiagnosticCode Unreachable = new(
        "LOLA2004",
        Severity.Error,
        "Cover unreachable",
        "It is proved that no trace which meets the id's assumptions makes the condition true. Mend the streams that it reads, or "
            + "loosen the assumptions."
    );

    public static readonly DiagnosticCode CoverUnproved = new(
        "LOLA2005",
        Severity.Error,
        "Cover unproved",
        "Neither a trace that makes the condition true was found, nor a proof that there is none. If only a very long trace can, "
            + "cover a state on the way there. Otherwise raise the time-out."
    );

    public static readonly DiagnosticCode DivisionByZero = new(
        "LOLA2101",
        Severity.Warning,
        "Division by zero",
        "The trace shown meets all assumptions of the file and divides by zero. Guard the division with `if`, or assume that the "
            + "divisor is not zero."
    );

    public static readonly DiagnosticCode OutsideDomain = new(
        "LOLA2102",
        Severity.Warning,
        "Argument outside the function's domain",
        "The trace shown meets all assumptions of the file and calls `sqrt`, `ln`, `arcsin` or `arccos` where it has no finite "
            + "value. Guard the call, or assume a range."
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
        "The assumptions leave an input one value without saying so, so the proofs cover less than they seem to. If that is meant, "
            + "write it outright: `x = 0`."
    );

    public static readonly DiagnosticCode ConstantOutput = new(
        "LOLA2105",
        Severity.Warning,
        "Output never changes",
        "A numeric output has one value on every trace that meets the file's assumptions. A wrong default is the usual cause, as in "
            + "a running minimum that starts at 0."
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
        "An assumption with ids serves only the assertions and covers with those ids, and none has this one. It is still checked at "
            + "run time."
    );

    public static readonly DiagnosticCode UnreachablePremise = new(
        "LOLA2108",
        Severity.Warning,
        "Premise never holds",
        "An assertion has the form `p -> q`, and no trace that meets the id's assumptions makes `p` true, so the proof says nothing "
            + "about `q`. A mode that cannot be entered is the usual cause. If `p` is meant never to hold, assert `!p`."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode UnsignedDifference = new(
        "LOLA2109",
        Severity.Warning,
        "Unsigned difference wraps",
        "On the trace shown, a difference of unsigned integers would be negative, wraps to a large number, and so changes a trigger "
            + "or an output. Cast the operands to a wider signed type, guard the difference, or assume the order of the operands. "
            + "Differences that are meant to wrap are not reported: those that are only tested for equality, masked or cast to a type no "
            + "wider, and a counter less an earlier value of itself. A counter is a `UInt64`, or has a word such as `time`, `ms`, `ticks` "
            + "or `seq` in its name."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode FailsOnMachine = new(
        "LOLA2110",
        Severity.Warning,
        "Proved, but the running monitor breaks it",
        "The assertion holds for real numbers and unbounded integers, but on the trace shown an operation wraps, rounds or meets a "
            + "negative zero, and the monitor violates it. Bound the inputs or widen the type, then verify in machine arithmetic."
    );

    public static readonly DiagnosticCode MayBeVacuous = new(
        "LOLA2111",
        Severity.Warning,
        "Assumptions may contradict each other",
        "The id is proved, but no trace was found that meets its assumptions, and no proof that there is none. If there is none, "
            + "the proof says nothing. Assumptions on the results of functions such as `exp` are the usual cause: check them by hand, or "
            + "with `lola run` on a log."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode UnusedInput = new(
        "LOLA2112",
        Severity.Warning,
        "Input never read",
        "Nothing in the file reads the input. A copied line that still names another input is the usual cause."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode PacingAsCondition = new(
        "LOLA2113",
        Severity.Warning,
        "Pacing reads as a condition",
        "A pacing such as `@gps_new` says which inputs must have arrived, and not that they are true. In a synchronous file all "
            + "arrive in every event, so it has no effect. Write the condition with `if`."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode NeverEvaluated = new(
        "LOLA2114",
        Severity.Warning,
        "Stream never has a value",
        "In a timed file, the pacing and the filter of this output or trigger hold in no step of any log. A filter that contradicts "
            + "itself is the usual cause, or a pacing that needs two inputs in one row where an assumption keeps them apart."
    )
    {
        Wave = 1,
    };

    public static readonly DiagnosticCode TimeStandsStill = new(
        "LOLA2115",
        Severity.Warning,
        "Assumptions stop time",
        "In a timed file, every log breaks these assumptions by the time shown, so the proof says nothing of a longer run. "
            + "A rate that is asked of the first moments too is the usual cause: a window is not full before its length has passed."
    )
    {
        Wave = 1,
    };
}
