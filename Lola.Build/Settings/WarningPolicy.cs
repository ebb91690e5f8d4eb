using Microsoft.Build.Framework;

namespace Lola.Build.Settings;

/// <summary>The project's warning settings, read as the C# compiler reads them. MSBuild applies only some of them to a task.</summary>
internal sealed class WarningPolicy(ITaskItem project)
{
    private static readonly char[] Separators = [';', ',', ' ', '\t', '\r', '\n'];

    public bool Silences(string code) => Lists("NoWarn", code);

    public bool Promotes(string code) =>
        (Lists("TreatWarningsAsErrors", "true") || Lists("WarningsAsErrors", code)) && !Lists("WarningsNotAsErrors", code);

    private bool Lists(string property, string word) =>
        project.GetMetadata(property).Split(Separators).Contains(word, StringComparer.OrdinalIgnoreCase);
}
