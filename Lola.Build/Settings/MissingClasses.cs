using Lola.Cli.Build.Protocol;
using Lola.Core.Diagnostics;
using Microsoft.Build.Framework;

namespace Lola.Build.Settings;

/// <summary>Warns of files that the generator never sees, since it cannot do so itself.</summary>
internal static class MissingClasses
{
    public static IEnumerable<BuildMessage> Warnings(ITaskItem project, List<LolaFile> files)
    {
        if (project.GetMetadata("Language") is { Length: > 0 } language && language != "C#")
        {
            var text =
                $"Lola generates C# only, so the specifications of this {language} project get no classes. "
                + "Move them to a C# library, and reference that.";
            return [Warning(project.ItemSpec, text)];
        }

        const string Quote =
            "This file gets no class, because the C# compiler cannot take a path with '\"' in it. Rename the file or its folder.";
        return files.Where(file => file.Path.Contains('"')).Select(file => Warning(file.Path, Quote));
    }

    private static BuildMessage Warning(string file, string text) => new(IsError: false, BuildCodes.NoClass.Id, file, 1, 1, text);
}
