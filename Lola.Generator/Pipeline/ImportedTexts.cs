using Lola.Core.Syntax;
using Lola.Core.Text;
using Microsoft.CodeAnalysis;

namespace Lola.Generator.Pipeline;

/// <summary>The files that a specification imports, as they are now. It compares by value, so that an edit to one is noticed.</summary>
internal sealed class ImportedTexts : IEquatable<ImportedTexts>
{
    private readonly List<ImportedFile> files;

    /// <param name="source">The specification.</param>
    /// <param name="known">The compiler's files by path. An editor may hold text of theirs that is not saved. Others come from the disk.</param>
    /// <param name="cancellation">The compiler's.</param>
    public ImportedTexts(SourceFile source, ILookup<string, AdditionalText> known, CancellationToken cancellation)
    {
        files = ImportScanner.Scan(source, ReadNow);

        string? ReadNow(string path) =>
            known[path].FirstOrDefault() is { } file ? AdditionalTextReader.Read(file, cancellation) : FileSet.ReadFromDisk(path);
    }

    /// <summary>A file that could not be read is tried again, so that the compilation learns why.</summary>
    public string? Read(string path) => files.Find(file => file.Path == path)?.Text ?? FileSet.ReadFromDisk(path);

    public bool Equals(ImportedTexts? other) => other is not null && files.SequenceEqual(other.files);

    public override bool Equals(object? obj) => Equals(obj as ImportedTexts);

    public override int GetHashCode() => files.Count;
}
