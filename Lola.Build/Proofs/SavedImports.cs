using Lola.Cli.Build.Protocol;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Build.Proofs;

/// <summary>Looks at imported files as they are on the disk now.</summary>
internal static class SavedImports
{
    /// <summary>Those of a specification, directly or not. One that cannot be read has none.</summary>
    public static List<ImportedFile> Of(string path) => ImportScanner.Scan(new SourceFile(path, TextOf(path) ?? ""), FileSet.ReadFromDisk);

    public static bool IsUnchanged(ImportHash import) => ImportHash.Of(new ImportedFile(import.Path, TextOf(import.Path))) == import;

    private static string? TextOf(string path) => ImportScanner.TextOf(path, FileSet.ReadFromDisk);
}
