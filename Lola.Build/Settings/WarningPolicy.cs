using System.Globalization;
using Lola.Core.Diagnostics;
using Microsoft.Build.Framework;

namespace Lola.Build.Settings;

internal enum WarningTreatment
{
    Silenced,

    /// <summary>A plain message, because MSBuild might turn a warning into an error that the project has not asked for.</summary>
    Message,
    Warning,
    Error,
}

/// <summary>The project's warning settings, read as the C# compiler reads them. MSBuild applies only some of them to a task.</summary>
internal sealed class WarningPolicy(ITaskItem project)
{
    public const string WaveProperty = "LolaWarningWave";

    private static readonly char[] Separators = [';', ',', ' ', '\t', '\r', '\n'];

    /// <summary>The last wave of warnings that the project has opted in to. Null if the setting is not valid.</summary>
    public static int? Wave(ITaskItem project)
    {
        var value = project.GetMetadata(WaveProperty).Trim();
        if (value.Length == 0)
        {
            return 0;
        }

        if (value.Equals("latest", StringComparison.OrdinalIgnoreCase))
        {
            return int.MaxValue;
        }

        return int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var wave) ? wave : null;
    }

    public WarningTreatment TreatmentOf(string code)
    {
        if (Lists("NoWarn", code))
        {
            return WarningTreatment.Silenced;
        }

        var isNew = Catalogue.All.Any(known => known.Id == code && known.Wave > Wave(project));
        var isPromoted = Lists("WarningsAsErrors", code) || (Lists("TreatWarningsAsErrors", "true") && !isNew);
        if (isPromoted && !Lists("WarningsNotAsErrors", code))
        {
            return WarningTreatment.Error;
        }

        // WarningWaves.targets shields new codes from -warnaserror, unless a command line overrides the property that it sets.
        return isNew && !Lists("MSBuildWarningsNotAsErrors", code) ? WarningTreatment.Message : WarningTreatment.Warning;
    }

    private bool Lists(string property, string word) =>
        project.GetMetadata(property).Split(Separators).Contains(word, StringComparer.OrdinalIgnoreCase);
}
