using Lola.Core.Semantics;
using Lola.Core.Syntax;

namespace Lola.Cli.Editor.Features;

/// <summary>Describes symbols in the language's own words.</summary>
internal static class Signatures
{
    /// <summary>Such as <c>output level: Float64 @gauge</c>.</summary>
    public static string Of(SourceModel model, Symbol symbol)
    {
        var type = TypeOf(model, symbol) is { } known ? $": {known}" : "";
        var pacing = PacingOf(symbol) is { } text ? $" {text}" : "";
        if (symbol.Syntax is not { } syntax)
        {
            return symbol.Name + type;
        }

        string Parameter(TypedName parameter) =>
            parameter.Type is null ? parameter.Name.Text : $"{parameter.Name.Text}: {model.Sources.Excerpt(parameter.Type.Span)}";
        var keyword = KeywordOf(syntax.Kind);
        return symbol.Kind switch
        {
            SymbolKind.Function => $"{keyword} {symbol.Name}({string.Join(", ", syntax.Parameters.Select(Parameter))}){type}",
            SymbolKind.Type => model.Sources.Excerpt(syntax.Span, maxLength: 400),
            SymbolKind.Condition => $"{keyword} <{symbol.Name}>{pacing}",
            SymbolKind.Constant when syntax.Clauses is [var only] =>
                $"{keyword} {symbol.Name}{type} := {model.Sources.Excerpt(only.Body.Span, 100)}",
            _ => $"{keyword} {symbol.Name}{type}{pacing}",
        };
    }

    /// <summary>Null where there is none, or an error hides it.</summary>
    public static string? TypeOf(SourceModel model, Symbol symbol)
    {
        if (symbol.Kind is SymbolKind.Type or SymbolKind.Condition)
        {
            return null;
        }

        if (symbol.Kind == SymbolKind.Function)
        {
            return symbol.Syntax?.Type is { } result ? model.Sources.Excerpt(result.Span) : null;
        }

        return IsKnown(model, symbol.Type) ? symbol.Type.Resolve().ToString() : null;
    }

    /// <summary>Null for an input, which is its own pacing.</summary>
    public static string? PacingOf(Symbol symbol) =>
        symbol is { Kind: not SymbolKind.Input, Pacing.IsNever: false } ? symbol.Pacing.ToString() : null;

    public static string KeywordOf(DeclarationKind kind) =>
        kind switch
        {
            DeclarationKind.Input => "input",
            DeclarationKind.Output => "output",
            DeclarationKind.Constant => "const",
            DeclarationKind.Trigger => "trigger",
            DeclarationKind.TriggerOnce => "trigger_once",
            DeclarationKind.Assumption => "assume",
            DeclarationKind.Assertion => "assert",
            DeclarationKind.Cover => "cover",
            DeclarationKind.Function => "function",
            DeclarationKind.Enum => "enum",
            DeclarationKind.Record => "type",
            DeclarationKind.Import => "import",
        };

    private static bool IsKnown(SourceModel model, TypeVariable type) =>
        model.HasTypes
        && !type.IsUnknown
        && !type.IsOversized
        && type.Allowed != TypeSet.Any
        && (type.Structure?.Parts ?? []).All(part => IsKnown(model, part));
}
