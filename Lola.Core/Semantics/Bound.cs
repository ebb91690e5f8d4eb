using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>A declaration while it is checked.</summary>
internal sealed class Symbol(int index, DeclarationSyntax syntax)
{
    /// <summary>Its place among the file's declarations, constants included.</summary>
    public int Index { get; } = index;

    public DeclarationSyntax Syntax { get; } = syntax;

    public string Name => Syntax.Name?.Text ?? "";

    public bool IsConstant => Syntax.Kind == DeclarationKind.Constant;

    public TypeVariable Type { get; } = new();

    /// <summary>Null for an input, and after an error.</summary>
    public Bound? Body { get; set; }

    /// <summary>The streams and constants that its body reads.</summary>
    public List<(Symbol Target, int From, int To, SourceSpan Span)> Uses { get; } = [];
}

/// <summary>An expression with its names resolved and its type under inference. It may still be a tuple.</summary>
internal abstract class Bound(SourceSpan span, TypeVariable type)
{
    public SourceSpan Span { get; } = span;

    public TypeVariable Type { get; } = type;
}

/// <summary>Stands for an expression whose error is reported, and fits anywhere.</summary>
internal sealed class BoundError(SourceSpan span) : Bound(span, new TypeVariable());

internal sealed class BoundLiteral(SourceSpan span, TypeVariable type, Token token, bool negated) : Bound(span, type)
{
    public Token Token { get; } = token;

    public bool Negated { get; } = negated;
}

internal sealed class BoundName(SourceSpan span, Symbol symbol) : Bound(span, symbol.Type)
{
    public Symbol Symbol { get; } = symbol;
}

internal sealed class BoundTuple(SourceSpan span, IReadOnlyList<Bound> elements)
    : Bound(span, TypeVariable.TupleOf([.. elements.Select(element => element.Type)]))
{
    public IReadOnlyList<Bound> Elements { get; } = elements;
}

internal sealed class BoundElement(SourceSpan span, Bound tuple, int index) : Bound(span, new TypeVariable())
{
    public Bound Tuple { get; } = tuple;

    public int Index { get; } = index;
}

internal sealed class BoundOperation(SourceSpan span, TypeVariable type, Operator op, IReadOnlyList<Bound> operands) : Bound(span, type)
{
    public Operator Operator { get; } = op;

    public IReadOnlyList<Bound> Operands { get; } = operands;

    /// <summary>A cast written as <c>widen</c>, which may lose nothing.</summary>
    public bool Widens { get; init; }
}

/// <summary>An offset or range on a stream or on an element of one.</summary>
internal sealed class BoundRead(
    SourceSpan span,
    TypeVariable type,
    Bound stream,
    (int From, int To) offsets,
    Bound? fallback,
    Operator? fold
) : Bound(span, type)
{
    public Bound Stream { get; } = stream;

    public (int From, int To) Offsets { get; } = offsets;

    public Bound? Default { get; } = fallback;

    public Operator? Fold { get; } = fold;
}
