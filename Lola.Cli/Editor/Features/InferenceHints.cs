using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Core.Semantics;

namespace Lola.Cli.Editor.Features;

/// <summary>The types and pacings that the writer left out, where they would be written.</summary>
internal static class InferenceHints
{
    public static IEnumerable<LspInlayHint> Of(DocumentAnalysis analysis)
    {
        if (analysis.Model is not { } model)
        {
            yield break;
        }

        var inferred = model.Symbols.Where(symbol =>
            symbol.Kind is SymbolKind.Output or SymbolKind.Constant && model.Sources.IsInMain(symbol.NameSpan)
        );
        foreach (var symbol in inferred)
        {
            var syntax = symbol.Syntax!;
            var end = analysis.RangeOf(syntax.Type?.Span ?? symbol.NameSpan).End;
            if (syntax.Type is null && Signatures.TypeOf(model, symbol) is { } type)
            {
                yield return new LspInlayHint(end, $": {type}", LspHintKind.Type, PaddingLeft: false);
            }

            if (syntax.Clauses is [{ Pacing: null }] && Signatures.PacingOf(symbol) is { } pacing)
            {
                yield return new LspInlayHint(end, pacing, LspHintKind.Type, PaddingLeft: true);
            }
        }
    }
}
