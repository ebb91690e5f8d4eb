using Lola.Cli.Editor.Protocol;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Documents;

/// <summary>One version of a file's text.</summary>
/// <param name="version">Null for a file that is not open in the editor.</param>
internal sealed class EditorDocument(string uri, int? version, string text)
{
    public string Uri { get; } = uri;

    public int? Version { get; } = version;

    /// <summary>A document that was never saved gets a path that no file has.</summary>
    public SourceFile Source { get; } = new(FileUris.PathOf(uri) ?? Path.GetFullPath($"unsaved-{System.Uri.EscapeDataString(uri)}"), text);

    public string FullPath => Source.Path;

    public string Text => Source.Text;

    public LineMap Lines => field ??= new LineMap(Text);

    public EditorDocument After(ContentChange change, int newVersion)
    {
        var replaced = change.Range is { } range ? Lines.SpanOf(range) : new SourceSpan(0, Text.Length);
        return new EditorDocument(Uri, newVersion, string.Concat(Text.AsSpan(0, replaced.Start), change.Text, Text.AsSpan(replaced.End)));
    }

    public LspEdit EditOf(Replacement replacement) => new(Lines.RangeOf(replacement.Span), replacement.Text);
}
