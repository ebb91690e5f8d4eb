using Lola.Cli.Editor.Protocol;
using Lola.Core;
using Lola.Core.Diagnostics;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Documents;

/// <summary>A span of one document's own text.</summary>
internal sealed record DocumentSpan(EditorDocument Document, SourceSpan Span)
{
    public LspLocation Location => new(Document.Uri, Document.Lines.RangeOf(Span));

    /// <summary>The same for the same text, whichever compilation it was found in.</summary>
    public bool Equals(DocumentSpan? other) =>
        Span == other?.Span && FileUris.PathComparer.Equals(Document.FullPath, other.Document.FullPath);

    public override int GetHashCode() => Span.GetHashCode();
}

/// <summary>What the front end makes of one version of a document and of its imports.</summary>
internal sealed class DocumentAnalysis
{
    private readonly Dictionary<string, EditorDocument> imported = [];

    /// <param name="load">Gives an imported file by its path, and fails as a <see cref="FileReader"/> does.</param>
    public DocumentAnalysis(EditorDocument document, Func<string, EditorDocument?> load)
    {
        Document = document;
        Compilation = Compilation.Of(document.Source, path => (imported[path] = load(path) ?? throw new FileNotFoundException()).Text);
    }

    public EditorDocument Document { get; }

    public Compilation Compilation { get; }

    /// <summary>Null only if the file is past a limit.</summary>
    public SourceModel? Model => Compilation.Model;

    /// <summary>The document's own tokens and declarations.</summary>
    public FileSyntax? Syntax => Model?.Files[^1];

    public NameIndex Names => field ??= new NameIndex(Model);

    /// <summary>The document and its imports.</summary>
    public IEnumerable<EditorDocument> Documents => imported.Values.Prepend(Document);

    public EditorDocument? Imported(string path) => imported.GetValueOrDefault(path);

    public int OffsetOf(LspPosition position) => Document.Lines.OffsetOf(position);

    public LspRange RangeOf(SourceSpan span) => Document.Lines.RangeOf(span);

    /// <summary>Where a span of the model lies; null in a built-in function.</summary>
    public DocumentSpan? Find(SourceSpan span)
    {
        var file = Model!.Sources.FileAt(span.Start);
        var document = file == Model.Sources.Main ? Document : Imported(file.Source.Path);
        return document is null ? null : new DocumentSpan(document, file.Local(span));
    }

    public LspDiagnostic Describe(Diagnostic diagnostic) =>
        new(
            RangeOf(diagnostic.Span),
            diagnostic.Code.Severity == Severity.Error ? LspSeverity.Error : LspSeverity.Warning,
            diagnostic.Code.Id,
            string.Join('\n', [diagnostic.Message, .. diagnostic.Details])
        );
}
