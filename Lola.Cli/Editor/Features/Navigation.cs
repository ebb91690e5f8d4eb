using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Core.Semantics;
using Lola.Core.Syntax;

namespace Lola.Cli.Editor.Features;

/// <summary>Every place of one name.</summary>
/// <param name="Files">The specifications that can see it.</param>
internal sealed record NameUses(DocumentSpan? Declaration, IReadOnlyList<DocumentSpan> Places, IReadOnlyList<DocumentAnalysis> Files);

/// <summary>Finds where the name at a cursor is declared and used.</summary>
internal static class Navigation
{
    public static LspLocation? Definition(DocumentAnalysis analysis, int offset) =>
        (InDocument(analysis, offset)?.Declaration ?? ImportAt(analysis, offset))?.Location;

    public static LspHighlight[] Highlights(DocumentAnalysis analysis, int offset)
    {
        var places = InDocument(analysis, offset)?.Places ?? [];
        return [.. places.Where(place => place.Document == analysis.Document).Select(place => new LspHighlight(place.Location.Range))];
    }

    /// <summary>In the document and its imports; null if there is no name at the cursor.</summary>
    public static NameUses? InDocument(DocumentAnalysis analysis, int offset)
    {
        if (analysis.Names.At(offset) is { Symbol: var symbol })
        {
            var places = analysis.Names.All.Where(name => name.Symbol == symbol).Select(name => analysis.Find(name.Span)!);
            return new NameUses(analysis.Find(symbol.NameSpan), [.. places], [analysis]);
        }

        if (analysis.Names.IdAt(offset) is { } id)
        {
            List<DocumentSpan> places = [.. analysis.Names.PlacesOf(id).Select(span => new DocumentSpan(analysis.Document, span))];
            return new NameUses(places[0], places, [analysis]);
        }

        return null;
    }

    /// <summary>Also in every other file that imports the declaration.</summary>
    public static NameUses? Everywhere(DocumentStore store, DocumentAnalysis analysis, int offset, CancellationToken cancellation)
    {
        var near = InDocument(analysis, offset);
        var canBeImported =
            analysis.Names.At(offset)?.Symbol.Kind is SymbolKind.Constant or SymbolKind.Function or SymbolKind.Type or SymbolKind.Member;
        if (!canBeImported || near?.Declaration is not { } declaration)
        {
            return near;
        }

        var files = store.UsersOf(declaration.Document, cancellation);
        var places = files.SelectMany(file =>
            file.Names.All.Where(name => file.Find(name.Symbol.NameSpan) == declaration).Select(name => file.Find(name.Span)!)
        );
        return new NameUses(declaration, [.. places.Distinct()], files);
    }

    private static DocumentSpan? ImportAt(DocumentAnalysis analysis, int offset)
    {
        var name = analysis
            .Syntax?.Declarations.Where(declaration => declaration.Kind == DeclarationKind.Import)
            .Select(import => import.Name!)
            .FirstOrDefault(name => name.Kind == TokenKind.Message && NameIndex.Touches(name.Span, offset));
        if (name is null || name.Text.Contains('\0'))
        {
            return null;
        }

        var path = Path.GetFullPath(name.Text.Replace('\\', '/'), Path.GetDirectoryName(analysis.Document.FullPath)!);
        return analysis.Imported(path) is { } file ? new DocumentSpan(file, default) : null;
    }
}
