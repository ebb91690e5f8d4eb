using Lola.Generator.Settings;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Lola.Generator.Pipeline;

/// <summary>Reads the settings that MSBuild hands to the compiler.</summary>
internal static class SettingsReader
{
    /// <summary>Null for a file that is no specification.</summary>
    public static MonitorSettings? Read(AdditionalText file, AnalyzerConfigOptionsProvider provider)
    {
        var options = provider.GetOptions(file);
        string Metadata(string name) => Value(options, "build_metadata.AdditionalFiles.Lola" + name);

        var marked = Metadata("Monitor");
        var isSpecification =
            marked.Length > 0
                ? marked.Equals("true", StringComparison.OrdinalIgnoreCase)
                : Value(provider.GlobalOptions, "build_property._LolaListsFiles").Length == 0
                    && file.Path.EndsWith(".lola", StringComparison.OrdinalIgnoreCase);
        return !isSpecification
            ? null
            : new MonitorSettings(file.Path)
            {
                RootNamespace = Value(provider.GlobalOptions, "build_property.RootNamespace"),
                Folder = Metadata("Folder"),
                Namespace = Metadata("Namespace"),
                ClassName = Metadata("ClassName"),
                Access = Metadata("Access"),
                RuntimeChecks = Metadata("RuntimeChecks"),
            };
    }

    private static string Value(AnalyzerConfigOptions options, string key) => options.TryGetValue(key, out var value) ? value.Trim() : "";
}
