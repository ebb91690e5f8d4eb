using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Where an expression is.</summary>
/// <param name="Span">Its own text, which may be in a function's body or in another file.</param>
/// <param name="Site">The text in the main file that stands for it: itself, the outermost call, or an import.</param>
internal readonly record struct Place(SourceSpan Span, SourceSpan Site);

/// <summary>A pass over the source model's expressions. A new kind of node adds a method here.</summary>
internal interface IBoundVisitor<in TContext, out T>
{
    T Visit(BoundLiteral literal, TContext context);

    T Visit(BoundName name, TContext context);

    T Visit(BoundComposite composite, TContext context);

    T Visit(BoundElement element, TContext context);

    T Visit(BoundOperation operation, TContext context);

    T Visit(BoundNow now, TContext context);

    T Visit(BoundOffset offset, TContext context);

    T Visit(BoundSample sample, TContext context);

    T Visit(BoundWindow window, TContext context);
}

/// <summary>
/// An expression with its names resolved and its type under inference. Calls, loops and <c>match</c> are written out.
/// Nodes may be shared; <see cref="Limits"/> bounds height and size, so that a plain recursive walk is safe.
/// </summary>
internal abstract class Bound
{
    protected Bound(Place place, TypeVariable type, IReadOnlyList<Bound> children)
    {
        Place = place;
        Type = type;
        Children = children;
        long size = 1;
        foreach (var child in children)
        {
            Height = Math.Max(Height, child.Height + 1);
            size += child.Size;
        }

        Size = (int)Math.Min(size, int.MaxValue);
    }

    public Place Place { get; }

    /// <summary>The text that errors quote. For the result of a call, that is the call.</summary>
    public SourceSpan Span => Place.Span;

    public SourceSpan Site => Place.Site;

    public TypeVariable Type { get; }

    public IReadOnlyList<Bound> Children { get; }

    public int Height { get; } = 1;

    /// <summary>The number of nodes, a shared one counted at each use.</summary>
    public int Size { get; }

    /// <summary>The stream that this is, or is an element of; null for any other expression.</summary>
    public virtual Symbol? Stream => null;

    public abstract T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context);

    /// <summary>Whether another node does the same with its children. Names are compared by the caller.</summary>
    public virtual bool DoesTheSame(Bound other) => GetType() == other.GetType();

    /// <summary>The operands of the outermost <c>and</c>s.</summary>
    public IEnumerable<Bound> Conjuncts() =>
        this is BoundOperation { Operator: Operator.And } ? Children.SelectMany(child => child.Conjuncts()) : [this];
}

/// <summary>Stands for an expression whose error is reported, and fits anywhere. A file with one is never lowered or run.</summary>
internal sealed class BoundError(Place place) : Bound(place, TypeVariable.Unknown(), [])
{
    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) =>
        throw new InvalidOperationException("A file with errors has no meaning.");
}

/// <summary>A number as written, 0 or 1 for a Bool, nanoseconds, or the value of an enum's member.</summary>
internal sealed class BoundLiteral(Place place, TypeVariable type, Rational exact) : Bound(place, type, [])
{
    public Rational Exact { get; } = exact;

    /// <summary>Written without a point, so a float must hold it exactly.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Written with a minus, which tells a float's two zeros apart.</summary>
    public bool IsNegated { get; init; }

    /// <summary>Once types are known.</summary>
    public Value Value
    {
        get
        {
            var type = Type.Scalar;
            if (!type.IsFloat())
            {
                return type == ScalarType.Bool ? Value.Bool(Exact.Sign != 0) : Value.Integer(type, Exact.Numerator);
            }

            return Exact.Sign == 0 && IsNegated ? Value.Float(type, -0.0) : Exact.Round(type);
        }
    }

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);

    public override bool DoesTheSame(Bound other) => other is BoundLiteral literal && literal.Value == Value && literal.Exact == Exact;
}

/// <summary>A constant, or a stream's value in this step.</summary>
internal sealed class BoundName(Place place, Symbol symbol) : Bound(place, symbol.Type, [])
{
    public Symbol Symbol { get; } = symbol;

    public override Symbol? Stream => Symbol.IsStream ? Symbol : null;

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

/// <summary>A tuple, record or array, made of its children.</summary>
internal sealed class BoundComposite(Place place, TypeVariable type, IReadOnlyList<Bound> elements) : Bound(place, type, elements)
{
    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

/// <summary>An element of a tuple, record or array.</summary>
internal sealed class BoundElement(Place place, Bound whole) : Bound(place, new TypeVariable(), [whole])
{
    public Bound Whole { get; } = whole;

    /// <summary>Set once the whole's type is known. It stays null for <c>s[0]</c> on a stream that is no array, which is that stream.</summary>
    public int? Index { get; set; }

    /// <summary>The place of its first scalar among those of the whole.</summary>
    public int Start => Index is { } index ? Whole.Type.Resolve().StartOf(index) : 0;

    public override Symbol? Stream => Whole.Stream;

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);

    public override bool DoesTheSame(Bound other) => other is BoundElement element && element.Index == Index;
}

/// <summary>An operator on its children. <c>if</c> and equality also take tuples, records and arrays.</summary>
internal sealed class BoundOperation(Place place, TypeVariable type, Operator op, params Bound[] operands) : Bound(place, type, operands)
{
    public Operator Operator { get; } = op;

    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);

    public override bool DoesTheSame(Bound other) =>
        other is BoundOperation operation && operation.Operator == Operator && other.Type.Scalar == Type.Scalar;
}

internal sealed class BoundNow(Place place) : Bound(place, new TypeVariable(TypeSet.Duration), [])
{
    public override T Accept<TContext, T>(IBoundVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}
