using System.IO.Enumeration;
using Lola.Cli.Editor.Protocol;
using Lola.Cli.Editor.Rpc;
using Lola.Core.Syntax;

namespace Lola.Cli.Editor.Documents;

/// <summary>The documents that are open in the editor, and the files around them. An open document wins over its file.</summary>
internal sealed class DocumentStore
{
    private readonly Dictionary<string, EditorDocument> open = [];
    private readonly Dictionary<string, DocumentAnalysis> analyses = [];

    /// <summary>The folders that the editor has open.</summary>
    public IReadOnlyList<string> Folders { get; set; } = [];

    public IEnumerable<EditorDocument> Open => open.Values;

    public void Add(OpenedDocument document) => open[document.Uri] = new EditorDocument(document.Uri, document.Version, document.Text);

    public void Change(LspVersion target, IEnumerable<ContentChange> changes)
    {
        var document = new EditorDocument(target.Uri, target.Version, Get(target.Uri).Text);
        open[target.Uri] = changes.Aggregate(document, (edited, change) => edited.After(change, target.Version));
    }

    public void Close(string uri)
    {
        open.Remove(uri);
        analyses.Remove(uri);
    }

    public EditorDocument Get(string uri) =>
        open.GetValueOrDefault(uri) ?? throw new RpcException(RpcError.InvalidParameters, $"The document {uri} is not open.");

    /// <summary>Of an open document as it is now, with its imports as they are now.</summary>
    public DocumentAnalysis Analyse(string uri)
    {
        var document = Get(uri);
        if (!analyses.TryGetValue(uri, out var analysis) || analysis.Document != document || !HasCurrentImports(analysis))
        {
            analyses[uri] = analysis = new DocumentAnalysis(document, Load);
        }

        return analysis;
    }

    /// <summary>Null if the file cannot be read.</summary>
    public EditorDocument? TryLoad(string path)
    {
        try
        {
            return Load(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A file, and every specification that imports it: open ones, those in the editor's folders, and those beside it.</summary>
    public List<DocumentAnalysis> UsersOf(EditorDocument file, CancellationToken cancellation)
    {
        var paths = Open.Select(document => document.FullPath)
            .Concat(Folders.SelectMany(folder => SpecificationsIn(folder, recurses: true)))
            .Concat(SpecificationsIn(Path.GetDirectoryName(file.FullPath), recurses: false))
            .Except([file.FullPath], FileUris.PathComparer);
        List<DocumentAnalysis> users = [new DocumentAnalysis(file, Load)];
        foreach (var path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            if (TryLoad(path) is { } document && document.Text.Contains("import", StringComparison.Ordinal))
            {
                users.Add(new DocumentAnalysis(document, Load));
            }
        }

        return users.FindAll(user => user.Documents.Any(document => FileUris.PathComparer.Equals(document.FullPath, file.FullPath)));
    }

    private static IEnumerable<string> SpecificationsIn(string? folder, bool recurses)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var options = new EnumerationOptions { RecurseSubdirectories = recurses };
        return new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && entry.FileName.EndsWith(".lola", StringComparison.OrdinalIgnoreCase),
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not ("bin" or "obj" or "node_modules") && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
    }

    // A pipe or a device has no length, and reading it could block the server, or take the client's messages.
    private static string ReadFile(string path)
    {
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        return new FileInfo(file).Length == 0 ? "" : FileSet.ReadFromDisk(path) ?? throw new FileNotFoundException();
    }

    private EditorDocument Load(string path) =>
        Open.FirstOrDefault(document => FileUris.PathComparer.Equals(document.FullPath, path))
        ?? new EditorDocument(FileUris.Of(path), null, ReadFile(path));

    private bool HasCurrentImports(DocumentAnalysis analysis) =>
        analysis.Compilation.Imports.All(import =>
        {
            var now = TryLoad(import.Path);
            return now?.Text == import.Text && now?.Version == analysis.Imported(import.Path)?.Version;
        });
}
