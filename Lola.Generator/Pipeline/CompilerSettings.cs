using Lola.Generator.Settings;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Lola.Generator.Pipeline;

/// <summary>Reads the settings that MSBuild hands to the compiler.</summary>
internal static class CompilerSettings
{
    /// <summary>Null for a file that is no specification.</summary>
    public static MonitorSettings? Read(AdditionalText file, AnalyzerConfigOptionsProvider provider)
    {
        var options = provider.GetOptions(file);
        string Metadata(string name) => Value(options, "build_metadata.AdditionalFiles.Lola" + name);
        string Property(string name) => Value(provider.GlobalOptions, "build_property." + name);

        // The package marks each of its files. Without the package, the extension decides.
        var mark = Metadata("Monitor");
        var countsUnmarked = Property("_LolaListsFiles").Length == 0 && file.Path.EndsWith(".lola", StringComparison.OrdinalIgnoreCase);
        var isSpecification = mark.Length > 0 ? mark.Equals("true", StringComparison.OrdinalIgnoreCase) : countsUnmarked;
        if (!isSpecification)
        {
            return null;
        }

        return new MonitorSettings(file.Path)
        {
            RootNamespace = Property("RootNamespace"),
            Folder = Metadata("Folder"),
            Namespace = Metadata("Namespace"),
            ClassName = Metadata("ClassName"),
            Access = Metadata("Access"),
            RuntimeChecks = Metadata("RuntimeChecks"),
        };
    }

    private static string Value(AnalyzerConfigOptions options, string key) => options.TryGetValue(key, out var value) ? value.Trim() : "";
}
