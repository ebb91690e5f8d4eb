using Lola.Generator.Settings;

namespace Lola.Generator.Pipeline;

/// <summary>All that one monitor depends on. It compares by value, so that an unchanged file is not generated again.</summary>
internal sealed record MonitorRequest(string Path, string? Text, MonitorSettings Settings)
{
    /// <summary>The file that gets the class which this one asks for, and the name of its generated file.</summary>
    public (string Path, string HintName) Owner { get; init; }
}
