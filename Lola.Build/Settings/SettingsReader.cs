using System.Globalization;
using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Microsoft.Build.Framework;

namespace Lola.Build.Settings;

/// <summary>A <c>Lola</c> item with its settings resolved. <paramref name="Path"/> is a full path.</summary>
internal sealed record LolaFile(string Path, bool Verify, bool MachineArithmetic, double TimeoutSeconds);

/// <summary>Reads the settings of verification, and notes those that are invalid. The generator checks its own.</summary>
internal sealed class SettingsReader(string projectFile)
{
    private static readonly string[] GeneratorMetadata = ["Namespace", "ClassName", "Access", "RuntimeChecks"];

    // Settings reach the generator through an .editorconfig file, where these end a value.
    private static readonly char[] Terminators = [';', '#', '\r', '\n'];

    /// <summary>One for each invalid setting that has been read.</summary>
    public List<BuildMessage> Errors { get; } = [];

    /// <summary>Reads the items, given the project-wide properties as the metadata of <paramref name="project"/>.</summary>
    public List<LolaFile> Read(ITaskItem project, ITaskItem[] items)
    {
        var properties = new SettingHolder(project, projectFile);
        _ = Choose(properties, "EnableDefaultLolaItems", "true", "false", true);
        RequireWhole(properties, "LolaAccess");
        RequireWhole(properties, "LolaRuntimeChecks");
        if (WarningPolicy.Wave(project) is null)
        {
            Reject(properties, WarningPolicy.WaveProperty, "use the number of a wave, such as 0 or 1, or 'latest'");
        }

        var defaults = Read(properties, "Lola", new LolaFile("", Verify: true, MachineArithmetic: false, Limits.DefaultTimeoutSeconds));

        var files = new List<LolaFile>();
        var paths = new HashSet<string>(StringComparer.Ordinal);
        var needsRootNamespace = false;
        foreach (var item in items)
        {
            var metadata = new SettingHolder(item, item.GetMetadata("FullPath"));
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

    private LolaFile Read(SettingHolder holder, string prefix, LolaFile defaults) =>
        new(
            holder.File,
            Choose(holder, prefix + "Verify", "true", "false", defaults.Verify),
            !Choose(holder, prefix + "Arithmetic", "ideal", "machine", !defaults.MachineArithmetic),
            Seconds(holder, prefix + "Timeout", defaults.TimeoutSeconds)
        );

    private bool Choose(SettingHolder holder, string name, string yes, string no, bool fallback)
    {
        var value = holder.Value(name);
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
            Reject(holder, name, $"use '{yes}' or '{no}'");
        }

        return fallback;
    }

    private double Seconds(SettingHolder holder, string name, double fallback)
    {
        var value = holder.Value(name);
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

        Reject(holder, name, $"use a number of seconds above 0 and up to {Limits.TimeoutSeconds}, such as 30 or 2.5");
        return fallback;
    }

    private void RequireWhole(SettingHolder holder, string name)
    {
        if (holder.Value(name).IndexOfAny(Terminators) >= 0)
        {
            Reject(holder, name, "write it without ';', '#' or a line break");
        }
    }

    private void Reject(SettingHolder holder, string name, string advice) =>
        Reject(holder, $"'{holder.Value(name).Replace("\r", "").Replace("\n", "\\n")}' is not a valid {name}: {advice}.");

    private void Reject(SettingHolder holder, string message) =>
        Errors.Add(new(IsError: true, BuildCodes.BadSetting.Id, holder.File, 1, 1, message));

    /// <summary>Where settings are read, and the file that their errors are reported in.</summary>
    private sealed record SettingHolder(ITaskItem Item, string File)
    {
        public string Value(string name) => Item.GetMetadata(name).Trim();
    }
}
