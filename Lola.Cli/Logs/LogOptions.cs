using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>What a synchronous run does with a row that lacks an input.</summary>
internal enum MissingValues
{
    Error,
    Hold,
    Skip,
}

/// <summary>The stamp that is time 0.</summary>
internal enum TimeStart
{
    Auto,
    Zero,
    First,
}

/// <summary>What a timed run does with a row that goes back in time.</summary>
internal enum LateRows
{
    Error,
    Clamp,
}

/// <summary>What a run does with a NaN in a flight log.</summary>
internal enum NaNValues
{
    Keep,
    Missing,
}

/// <summary>What the user says about a log, where it does not speak for itself.</summary>
internal sealed record LogOptions
{
    /// <summary>The log's name for an input, or for one signal of an input.</summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>Null to find it by its name.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>A point or a comma; null to find it from the numbers.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The inputs, or their signals, whose cells are hexadecimal without a prefix.</summary>
    public IReadOnlyList<string> Hexadecimal { get; init; } = [];

    /// <summary>Null to find it in the time column's name.</summary>
    public TimeUnit? TimeUnit { get; init; }

    public MissingValues Missing { get; init; }

    public TimeStart Start { get; init; }

    public LateRows Late { get; init; }

    public NaNValues NaN { get; init; }

    /// <summary>The path of the XML file that defines a MAVLink log's messages.</summary>
    public string? Dialect { get; init; }

    /// <summary>Whether a name in an option is that of a signal, or of an input or a part that holds it.</summary>
    public static bool Names(string name, Signal signal) =>
        signal.Name.StartsWith(name, StringComparison.Ordinal) && signal.Name.AsSpan(name.Length) is [] or ['.' or '[', ..];
}
