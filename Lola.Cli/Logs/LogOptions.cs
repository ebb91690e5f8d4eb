namespace Lola.Cli.Logs;

/// <summary>What the user says about a log, where it does not speak for itself.</summary>
internal sealed record LogOptions
{
    /// <summary>Columns by the name of their input signal.</summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>Null to find it by its name.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>A point or a comma; null to find it from the numbers.</summary>
    public char? DecimalMark { get; init; }
}
