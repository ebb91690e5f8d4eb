namespace Lola.Core.Diagnostics;

/// <summary>LOLA1xxx: the specification is not valid Lola.</summary>
internal static class LanguageCodes
{
    public static readonly DiagnosticCode Syntax = new(
        "LOLA1001",
        Severity.Error,
        "Syntax error",
        "The text does not follow the grammar. The message says what was expected there. Reading goes on at the next declaration."
    );

    public static readonly DiagnosticCode BadCharacter = new(
        "LOLA1002",
        Severity.Error,
        "Unexpected character",
        "The character is not part of the language. Typographic quotes and dashes come from word processors and PDFs: retype them as `\"` and `-`."
    );

    public static readonly DiagnosticCode Unsupported = new(
        "LOLA1003",
        Severity.Error,
        "RTLola feature not supported",
        "Streams with parameters, `spawn`, `close`, covariance, and String or Bytes streams are not available. An array or a function often serves in place of parameters."
    );

    public static readonly DiagnosticCode UnknownName = new(
        "LOLA1010",
        Severity.Error,
        "Unknown name",
        "No stream, constant, function, method or type has this name. Names are case-sensitive."
    );

    public static readonly DiagnosticCode DuplicateName = new(
        "LOLA1011",
        Severity.Error,
        "Name declared twice",
        "Streams and constants share one set of names. Functions, types and triggers' ids each have their own. Rename one of the two."
    );

    public static readonly DiagnosticCode BadArguments = new(
        "LOLA1012",
        Severity.Error,
        "Wrong arguments",
        "A function or method has too many or too few arguments, or a wrong label. The message shows the right form."
    );

    public static readonly DiagnosticCode BadAccess = new(
        "LOLA1013",
        Severity.Error,
        "Invalid stream access",
        "An offset or an index is a constant whole number. A read that may find no value needs a default: `s[-1, 0]`, `s.hold(or: 0)`. A range runs upwards: `s[-3..0, 0, +]`. A timed file cannot read the future."
    );

    public static readonly DiagnosticCode NotConstant = new(
        "LOLA1014",
        Severity.Error,
        "Constant reads a stream",
        "A constant is made of literals and other constants. Declare an `output` for a value that changes."
    );

    public static readonly DiagnosticCode BadMatch = new(
        "LOLA1015",
        Severity.Error,
        "Invalid match",
        "A `match` needs exactly one case for each value of its subject. The message names the case that is missing or can never be taken. `_` stands for all the rest."
    );

    public static readonly DiagnosticCode BadImport = new(
        "LOLA1016",
        Severity.Error,
        "Import failed",
        "The imported file is missing or unreadable, or it imports the importing file again. Its name is relative to the file that imports it."
    );

    public static readonly DiagnosticCode Recursion = new(
        "LOLA1017",
        Severity.Error,
        "Recursive function or type",
        "A function is written out at each call, so it cannot call itself. It can read its own earlier value: `f[-1, default]`. A record cannot contain itself."
    );

    public static readonly DiagnosticCode BadMessage = new(
        "LOLA1018",
        Severity.Error,
        "Invalid message",
        "A value in a message has a format that does not fit its type, or `.format(…)` has more or fewer values than the text has places."
    );

    public static readonly DiagnosticCode TypeMismatch = new(
        "LOLA1020",
        Severity.Error,
        "Type mismatch",
        "Nothing converts implicitly. Convert a number with `cast(x)`, and a Bool with `if b then 1 else 0`."
    );

    public static readonly DiagnosticCode LiteralOutOfRange = new(
        "LOLA1021",
        Severity.Error,
        "Literal does not fit its type",
        "The type that the literal takes from its surroundings cannot hold it. Use a wider type. A whole number that a float cannot hold exactly is accepted, and rounded, when written with a decimal point."
    );

    public static readonly DiagnosticCode Cycle = new(
        "LOLA1030",
        Severity.Error,
        "Circular definition",
        "The offsets along the cycle shown add up to zero, so a value would depend on itself. Usually one access is meant to read the previous value: `s[-1, default]`."
    );

    public static readonly DiagnosticCode UnboundedMemory = new(
        "LOLA1031",
        Severity.Error,
        "Unbounded lookahead",
        "A stream depends on its own future, so no fixed memory suffices and no class is generated. `lola verify` and `lola run` accept it. Bound the lookahead with a range: `x[0..10, false, or]`."
    );

    public static readonly DiagnosticCode LimitExceeded = new(
        "LOLA1040",
        Severity.Error,
        "Limit exceeded",
        "The specification is past one of the [limits](limits.md). The message names it."
    );

    public static readonly DiagnosticCode NoValue = new(
        "LOLA1050",
        Severity.Error,
        "A stream may have no value here",
        "In a timed file a stream can be read by its name, by an offset or by a discrete window only where it is sure to have a value. Read its latest value with `s.hold(or: default)`, or give the reader that stream's pacing and filter. See [time](time.md)."
    );

    public static readonly DiagnosticCode NoPacing = new(
        "LOLA1051",
        Severity.Error,
        "No pacing",
        "The declaration reads no stream directly, so nothing says when to compute it. Give it a pacing: `@10Hz` for a period, `@a` for the rows that have the input `a`, or `@true` for every row."
    );

    public static readonly DiagnosticCode BadPacing = new(
        "LOLA1052",
        Severity.Error,
        "Invalid pacing",
        "A pacing is made of inputs, periods and `true`, joined by `and` and `or`. Rows and deadlines never share a step, so an input cannot be joined to a period by `and`."
    );

    public static readonly DiagnosticCode BadWindow = new(
        "LOLA1053",
        Severity.Error,
        "Invalid window",
        "A time window has a constant length, and its reader has one period, unless the function is `exists` or `forall`. A percentile needs a bound on the number of values: a discrete window, or a periodic stream."
    );
}
