using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>A type as written.</summary>
internal abstract record TypeSyntax(SourceSpan Span);

internal sealed record NamedTypeSyntax(Token Name) : TypeSyntax(Name.Span);

internal sealed record TupleTypeSyntax(SourceSpan Span, IReadOnlyList<TypeSyntax> Elements) : TypeSyntax(Span);

internal sealed record RecordTypeSyntax(SourceSpan Span, IReadOnlyList<TypedName> Fields) : TypeSyntax(Span);

/// <param name="Lengths">The outermost first.</param>
internal sealed record ArrayTypeSyntax(SourceSpan Span, TypeSyntax Element, IReadOnlyList<ExprSyntax> Lengths) : TypeSyntax(Span);

/// <summary>A record's field, or a function's parameter, whose type may be left out.</summary>
internal sealed record TypedName(Token Name, TypeSyntax? Type);
