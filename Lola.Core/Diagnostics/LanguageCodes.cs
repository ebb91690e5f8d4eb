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
        "Every event carries a value for every input, so periodic streams, time windows, `hold`, `get`, `is_fresh`, `spawn`, `eval`, `close`, parameters and String or Bytes streams are not available."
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
        "Streams and constants share one set of names, and triggers' ids another. Rename one of the two."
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
        "An offset applies to a stream's name, is a constant whole number, and needs a default for positions that the trace lacks: `s[-1, 0]`. A range runs upwards: `s[-3..0, 0, +]`."
    );

    public static readonly DiagnosticCode NotConstant = new(
        "LOLA1014",
        Severity.Error,
        "Constant reads a stream",
        "A constant is made of literals and other constants. Declare an `output` for a value that changes."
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
}
