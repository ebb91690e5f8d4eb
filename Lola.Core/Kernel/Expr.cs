using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>
/// A typed scalar expression. Tuples, constants, comparison chains and method forms are desugared.
/// Nodes compare by reference and may be shared; <see cref="Limits"/> bounds height and size, so
/// that a plain recursive walk is safe.
/// </summary>
internal abstract class Expr
{
    protected Expr(ScalarType type, SourceSpan span, IReadOnlyList<Expr> children)
    {
        (Type, Span, Children) = (type, span, children);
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

    /// <summary>The operands, or the default of an access.</summary>
    public IReadOnlyList<Expr> Children { get; }

    public int Height { get; } = 1;

    /// <summary>The number of nodes, a shared one counted at each use.</summary>
    public int Size { get; }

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
}

internal sealed class Operation(Operator op, ScalarType type, SourceSpan span, params Expr[] operands) : Expr(type, span, operands)
{
    public Operator Operator { get; } = op;
}

/// <summary>Reads a signal at the offsets <see cref="From"/> to <see cref="To"/>.</summary>
internal abstract class Read(Signal signal, int from, int to, Expr? fallback, ScalarType type, SourceSpan span)
    : Expr(type, span, fallback is null ? [] : [fallback])
{
    public Signal Signal { get; } = signal;

    public int From { get; } = from;

    public int To { get; } = to;

    /// <summary>Stands in for a position that the trace lacks. It is evaluated lazily, at the reader's position. Null only at offset 0.</summary>
    public Expr? Default { get; } = fallback;
}

/// <summary><c>s</c> or <c>s[k, d]</c>.</summary>
internal sealed class Access(Signal signal, int offset, Expr? fallback, SourceSpan span)
    : Read(signal, offset, offset, fallback, signal.Type, span)
{
    public int Offset => From;
}

/// <summary>
/// <c>s[x..y, d, op]</c> with x &lt; y. Add, Subtract, Multiply, And, Or, Min and Max fold from the left;
/// a comparison holds between all neighbours. It is as lazy as its expansion.
/// </summary>
internal sealed class Fold(Signal signal, int from, int to, Expr fallback, Operator op, SourceSpan span)
    : Read(signal, from, to, fallback, op.IsComparison() ? ScalarType.Bool : signal.Type, span)
{
    public Operator Operator { get; } = op;
}
