using Lola.Core;

namespace Lola.Generator.Pipeline.Stamps;

/// <summary>
/// A line by which the build task lets the generator make a class. Every real build hands the compiler a file of these lines.
/// An editor gets no such file, and neither does a project that has the generator alone.
/// </summary>
internal static class ProofStamp
{
    /// <summary>As in Lola.Build.targets.</summary>
    public const string FileName = "lola.fingerprint";

    /// <summary>Stands for this very text at this path, with this very text in each file that it imports.</summary>
    public static string Verified(Compilation compilation)
    {
        var texts = compilation.Imports.Select(import => import.Text ?? "").Prepend(compilation.Source.Text);
        return $"verified {OfPath(compilation.Source.Path)} {string.Join(" ", texts.Select(ContentHash.Of))}";
    }

    /// <summary>Stands for any text at this path, where the project turns verification off.</summary>
    public static string Exempt(string path) => $"exempt {OfPath(path)}";

    // The compiler keeps the '..' of a linked file, and on Windows may differ from MSBuild in the case of a drive letter.
    // A hash passes through MSBuild unchanged.
    private static string OfPath(string path)
    {
        var full = Path.GetFullPath(path);
        return ContentHash.Of(Path.DirectorySeparatorChar == '\\' ? full.ToUpperInvariant() : full);
    }
}
