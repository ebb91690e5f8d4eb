using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>
/// A typed scalar expression. Every other form of the language is lowered to these nodes.
/// Nodes compare by reference and may be shared; <see cref="Limits"/> bounds height and size, so
/// that a plain recursive walk is safe.
/// </summary>
internal abstract class Expr
{
    protected Expr(ScalarType type, SourceSpan span, IReadOnlyList<Expr> children)
    {
        Type = type;
        Span = span;
        Children = children;
        long size = 1;
        foreach (var child in children)
        {
            Height = Math.Max(Height, child.Height + 1);
            size += child.Size;
        }

        Size = (int)Math.Min(size, int.MaxValue);
    }

    public ScalarType Type { get; }

    public SourceSpan Span { get; }

    /// <summary>The operands; for a read, its default and whatever else it evaluates.</summary>
    public IReadOnlyList<Expr> Children { get; }

    public int Height { get; } = 1;

    /// <summary>The number of nodes, a shared one counted at each use.</summary>
    public int Size { get; }

    public abstract T Accept<T>(IExprVisitor<T> visitor);

    public abstract T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context);

    /// <summary>This node and all below it, parents first, from left to right.</summary>
    public IEnumerable<Expr> Descendants()
    {
        var pending = new Stack<Expr>();
        pending.Push(this);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            yield return next;
            for (var i = next.Children.Count - 1; i >= 0; i--)
            {
                pending.Push(next.Children[i]);
            }
        }
    }

    /// <summary>Every stream access in the expression, those in defaults included.</summary>
    public IEnumerable<Read> Reads() => Descendants().OfType<Read>();

    /// <summary>The operands of the outermost <c>and</c>s.</summary>
    public IEnumerable<Expr> Conjuncts()
    {
        var pending = new Stack<Expr>();
        pending.Push(this);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (next is Operation { Operator: Operator.And })
            {
                pending.Push(next.Children[1]);
                pending.Push(next.Children[0]);
            }
            else
            {
                yield return next;
            }
        }
    }
}

/// <summary>A literal. <see cref="Exact"/> is the number as written, which ideal arithmetic uses; 0 or 1 for Bool.</summary>
internal sealed class Literal(Value value, Rational exact, SourceSpan span) : Expr(value.Type, span, [])
{
    /// <summary>A literal that means exactly a finite value.</summary>
    public Literal(Value value, SourceSpan span = default)
        : this(value, Rational.Of(value), span) { }

    public Value Value { get; } = value;

    public Rational Exact { get; } = exact;

    public override T Accept<T>(IExprVisitor<T> visitor) => visitor.Visit(this);

    public override T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

internal sealed class Operation(Operator op, ScalarType type, SourceSpan span, params Expr[] operands) : Expr(type, span, operands)
{
    public Operator Operator { get; } = op;

    public override T Accept<T>(IExprVisitor<T> visitor) => visitor.Visit(this);

    public override T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}
