namespace Lola.Core.Diagnostics;

/// <summary>LOLA4050 and up, and LOLA4150 and up: a flight log cannot be read as the specification asks.</summary>
internal static class FlightLogCodes
{
    public static readonly DiagnosticCode MissingMessage = new(
        "LOLA4050",
        Severity.Error,
        "No message for an input",
        "The [flight log](flight-logs.md) defines no message of the input's name, or lacks the instance or sender that `--map` chose. "
            + "`lola inspect LOG` lists what it has. Rename the input, or pass `--map input=MESSAGE`."
    );

    public static readonly DiagnosticCode MissingField = new(
        "LOLA4051",
        Severity.Error,
        "No field for a part of an input",
        "The message has no field of that name, or the field has another shape, such as an array where a number is declared. "
            + "`lola inspect LOG --inputs` prints declarations that fit. `--map input.field=Name` reads a field of another name."
    );

    public static readonly DiagnosticCode FieldDoesNotFit = new(
        "LOLA4052",
        Severity.Error,
        "Field's value does not fit its type",
        "The declared type cannot hold a value in the log, and the value is neither wrapped nor rounded. Float64 takes every number."
    );

    public static readonly DiagnosticCode BadDialect = new(
        "LOLA4053",
        Severity.Error,
        "No usable MAVLink dialect",
        "A tlog does not describe its messages. Pass `--dialect FILE.xml`, with the files that it includes beside it. "
            + "They are in `message_definitions/v1.0` of <https://github.com/mavlink/mavlink>."
    );

    public static readonly DiagnosticCode Unreadable = new(
        "LOLA4054",
        Severity.Error,
        "Log cannot be read",
        "The log is encrypted, uses a later feature of its format, or has damaged gzip data. The message says which."
    );

    public static readonly DiagnosticCode MessageNeverComes = new(
        "LOLA4150",
        Severity.Warning,
        "Input's message never comes",
        "The log or its dialect defines the message, but the log holds none. The run is valid, and the input has no value in it."
    )
    {
        Wave = 1,
    };
}
