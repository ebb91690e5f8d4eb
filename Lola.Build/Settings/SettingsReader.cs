using System.Globalization;
using Lola.Build.Logging;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Lola.Build.Settings;

/// <summary>A <c>Lola</c> item with its settings resolved. <paramref name="Path"/> is a full path.</summary>
internal sealed record LolaFile(string Path, bool Verify, bool MachineArithmetic, double TimeoutSeconds);

/// <summary>Reads the settings of verification, and logs those that are invalid. The generator checks its own.</summary>
internal sealed class SettingsReader(TaskLoggingHelper log, string projectFile)
{
    private static readonly string[] GeneratorMetadata = ["Namespace", "ClassName", "Access", "RuntimeChecks"];

    // Settings reach the generator through an .editorconfig file, where these end a value.
    private static readonly char[] Terminators = [';', '#', '\r', '\n'];

    /// <summary>Reads the items, given the project-wide properties as the metadata of <paramref name="project"/>.</summary>
    public List<LolaFile> Read(ITaskItem project, ITaskItem[] items)
    {
        var properties = new Scope(project, projectFile);
        _ = Choose(properties, "EnableDefaultLolaItems", "true", "false", true);
        RequireWhole(properties, "LolaAccess");
        RequireWhole(properties, "LolaRuntimeChecks");
        var defaults = Read(properties, "Lola", new LolaFile("", Verify: true, MachineArithmetic: false, Limits.DefaultTimeoutSeconds));

        var files = new List<LolaFile>();
        var paths = new HashSet<string>(StringComparer.Ordinal);
        var needsRootNamespace = false;
        foreach (var item in items)
        {
            var metadata = new Scope(item, item.GetMetadata("FullPath"));
            if (!paths.Add(metadata.File))
            {
                Reject(metadata, "The project includes this file twice. Keep one <Lola Include>, and set its metadata with <Lola Update>.");
            }

            foreach (var name in GeneratorMetadata)
            {
                RequireWhole(metadata, name);
            }

            // A setting that nothing reads would give a weaker proof than the one asked for.
            foreach (var name in item.MetadataNames.Cast<string>().Where(ResemblesArithmetic))
            {
                Reject(metadata, $"A Lola item has no setting '{name}'. Did you mean 'Arithmetic'?");
            }

            needsRootNamespace |= metadata.Value("Namespace").Length == 0;
            files.Add(Read(metadata, "", defaults));
        }

        if (needsRootNamespace)
        {
            RequireWhole(properties, "RootNamespace");
        }

        return files;
    }

    private static bool ResemblesArithmetic(string name) =>
        !name.Equals("Arithmetic", StringComparison.OrdinalIgnoreCase)
        && (name == "LolaArithmetic" || Spelling.Closest(name, ["Arithmetic"]) is not null);

    private LolaFile Read(Scope scope, string prefix, LolaFile defaults) =>
        new(
            scope.File,
            Choose(scope, prefix + "Verify", "true", "false", defaults.Verify),
            !Choose(scope, prefix + "Arithmetic", "ideal", "machine", !defaults.MachineArithmetic),
            Seconds(scope, prefix + "Timeout", defaults.TimeoutSeconds)
        );

    private bool Choose(Scope scope, string name, string yes, string no, bool fallback)
    {
        var value = scope.Value(name);
        if (value.Equals(yes, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (value.Equals(no, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        if (value.Length > 0)
        {
            Reject(scope, name, $"use '{yes}' or '{no}'");
        }

        return fallback;
    }

    private double Seconds(Scope scope, string name, double fallback)
    {
        var value = scope.Value(name);
        if (value.Length == 0)
        {
            return fallback;
        }

        if (
            double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is > 0 and <= Limits.TimeoutSeconds
        )
        {
            return seconds;
        }

        Reject(scope, name, $"use a number of seconds above 0 and up to {Limits.TimeoutSeconds}, such as 30 or 2.5");
        return fallback;
    }

    private void RequireWhole(Scope scope, string name)
    {
        if (scope.Value(name).IndexOfAny(Terminators) >= 0)
        {
            Reject(scope, name, "write it without ';', '#' or a line break");
        }
    }

    private void Reject(Scope scope, string name, string advice) =>
        Reject(scope, $"'{scope.Value(name).Replace("\r", "").Replace("\n", "\\n")}' is not a valid {name}: {advice}.");

    private void Reject(Scope scope, string message) => log.Error(BuildCodes.BadSetting, scope.File, message);

    /// <summary>Where settings are read, and the file that their errors are reported in.</summary>
    private sealed record Scope(ITaskItem Item, string File)
    {
        public string Value(string name) => Item.GetMetadata(name).Trim();
    }
}
