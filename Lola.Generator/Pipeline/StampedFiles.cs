using Lola.Generator.Pipeline.Stamps;
using Microsoft.CodeAnalysis;

namespace Lola.Generator.Pipeline;

/// <summary>Decides which files may have a class, by the stamps that the build task has left.</summary>
internal sealed class StampedFiles
{
    private readonly bool isRequired;
    private readonly HashSet<string> stamps = [];

    /// <param name="files">The files of stamps: one in a real build with the package, and otherwise none.</param>
    /// <param name="cancellation">The compiler's.</param>
    public StampedFiles(IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
    {
        isRequired = files.Count > 0;
        foreach (var text in files.Select(file => file.GetText(cancellation)))
        {
            stamps.UnionWith(text?.Lines.Select(line => line.ToString()) ?? []);
        }
    }

    public static bool HoldsStamps(AdditionalText file) => Path.GetFileName(file.Path) == ProofStamp.FileName;

    /// <summary>Whether the file is exempt, or was verified with the content that <paramref name="stamp"/> stands for.</summary>
    public bool Allows(string path, string stamp) => !isRequired || stamps.Contains(stamp) || stamps.Contains(ProofStamp.Exempt(path));
}
