using Lola.Build.Proofs;
using Microsoft.Build.Framework;

namespace Lola.Build;

/// <summary>Finds the files that specifications import, so that editors and <c>dotnet watch</c> can follow them.</summary>
public sealed class FindLolaImports : Microsoft.Build.Utilities.Task
{
    /// <summary>The <c>Lola</c> items.</summary>
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>The full paths of the imported files that exist, but for those that are among <see cref="Files"/>.</summary>
    [Output]
    public string[] Imports { get; private set; } = [];

    public override bool Execute()
    {
        var paths = Files.Select(file => file.GetMetadata("FullPath")).ToList();
        var imports = paths.SelectMany(SavedImports.Of).Where(import => import.Text is not null);
        Imports = [.. imports.Select(import => import.Path).Except(paths)];
        return true;
    }
}
