using Lola.Core.Text;
using Lola.Generator.Settings;

namespace Lola.Generator.Pipeline;

/// <summary>A specification and its settings. It compares by value, so that an unchanged file is not compiled again.</summary>
/// <param name="Path">The file's full path.</param>
/// <param name="Text">Null if the file cannot be read, which the compiler reports.</param>
/// <param name="Settings">Those of its class.</param>
internal sealed record MonitorRequest(string Path, string? Text, MonitorSettings Settings)
{
    public SourceFile Source => new(Path, Text ?? "");
}
