using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Core.Semantics;
using Lola.Core.Syntax;

namespace Lola.Cli.Editor.Features;

internal static class DocumentOutline
{
    public static LspSymbol[] Of(DocumentAnalysis analysis) =>
        analysis.Model is { } model
            ? [.. model.Symbols.Where(symbol => model.Sources.IsInMain(symbol.NameSpan)).Select(symbol => EntryOf(analysis, model, symbol))]
            : [];

    private static LspSymbol EntryOf(DocumentAnalysis analysis, SourceModel model, Symbol symbol)
    {
        var syntax = symbol.Syntax!;
        LspSymbol Part(Token name, LspSymbolKind kind) =>
            new(name.Text, "", kind, analysis.RangeOf(name.Span), analysis.RangeOf(name.Span), []);
        var fields = syntax is { Kind: DeclarationKind.Record, Type: RecordTypeSyntax record } ? record.Fields : [];
        LspSymbol[] parts =
        [
            .. syntax.Members.Select(member => Part(member.Name, LspSymbolKind.EnumMember)),
            .. fields.Select(field => Part(field.Name, LspSymbolKind.Field)),
        ];
        var keyword = Signatures.KeywordOf(syntax.Kind);
        var detail = Signatures.TypeOf(model, symbol) is { } type ? $"{keyword}: {type}" : keyword;

        // An error can end a declaration's span before its name.
        var whole = syntax.Span.Contains(symbol.NameSpan) ? syntax.Span : symbol.NameSpan;
        return new LspSymbol(
            NameOf(model, syntax) ?? keyword,
            detail,
            KindOf(syntax.Kind),
            analysis.RangeOf(whole),
            analysis.RangeOf(symbol.NameSpan),
            parts
        );
    }

    private static string? NameOf(SourceModel model, DeclarationSyntax syntax) =>
        syntax switch
        {
            { Ids.Count: > 1 } => string.Join(", ", syntax.Ids.Select(id => id.Text)),
            { Name: { } name } => name.Text,
            { Clauses: [var first, ..] } => model.Sources.Excerpt(first.Body.Span),
            _ => null,
        };

    private static LspSymbolKind KindOf(DeclarationKind kind) =>
        kind switch
        {
            DeclarationKind.Input => LspSymbolKind.Property,
            DeclarationKind.Output => LspSymbolKind.Variable,
            DeclarationKind.Constant or DeclarationKind.Import => LspSymbolKind.Constant,
            DeclarationKind.Trigger or DeclarationKind.TriggerOnce => LspSymbolKind.Event,
            DeclarationKind.Assumption or DeclarationKind.Assertion or DeclarationKind.Cover => LspSymbolKind.Boolean,
            DeclarationKind.Function => LspSymbolKind.Function,
            DeclarationKind.Enum => LspSymbolKind.Enum,
            DeclarationKind.Record => LspSymbolKind.Struct,
        };
}
