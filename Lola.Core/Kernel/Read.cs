using Lola.Core.Text;

namespace Lola.Core.Kernel;

/// <summary>
/// Reads a signal at some of the offsets <see cref="From"/> to <see cref="To"/>. On a signal with a clock, offsets count
/// its own values: 0 is its latest, this step's included (zero before the first), and -k the k-th latest before this step.
/// </summary>
internal abstract class Read(Signal signal, int from, int to, Expr? fallback, ScalarType type, SourceSpan span, params Expr[] operands)
    : Expr(type, span, fallback is null ? operands : [fallback, .. operands])
{
    public Signal Signal { get; } = signal;

    public int From { get; } = from;

    public int To { get; } = to;

    /// <summary>Stands in for a value that the trace lacks. It is evaluated lazily, at the reader's position. Null where none can lack.</summary>
    public Expr? Default { get; } = fallback;
}

/// <summary><c>s</c> or <c>s[k, d]</c>.</summary>
internal sealed class Access(Signal signal, int offset, Expr? fallback, SourceSpan span)
    : Read(signal, offset, offset, fallback, signal.Type, span)
{
    public int Offset => From;

    public override T Accept<T>(IExprVisitor<T> visitor) => visitor.Visit(this);

    public override T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

/// <summary>
/// <c>s[x..y, d, op]</c> with x &lt; y. Add, Subtract, Multiply, And, Or, Min and Max fold from the left; a comparison holds
/// between all neighbours. It is as lazy as its expansion. With y = 0 it is only evaluated in steps where s has a value.
/// </summary>
internal sealed class Fold(Signal signal, int from, int to, Expr fallback, Operator op, SourceSpan span)
    : Read(signal, from, to, fallback, op.IsComparison() ? ScalarType.Bool : signal.Type, span)
{
    public Operator Operator { get; } = op;

    public override T Accept<T>(IExprVisitor<T> visitor) => visitor.Visit(this);

    public override T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

/// <summary><c>s[-distance, d]</c> for a distance that is computed, and a literal d. Sliding windows are built from it.</summary>
internal sealed class Recall(Signal signal, Expr distance, int depth, Literal fallback, SourceSpan span)
    : Read(signal, -depth, -1, fallback, signal.Type, span, distance)
{
    /// <summary>An Int32 from 1 to <see cref="Depth"/>.</summary>
    public Expr Distance { get; } = distance;

    public int Depth => -From;

    public override T Accept<T>(IExprVisitor<T> visitor) => visitor.Visit(this);

    public override T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

/// <summary>
/// The <see cref="Place"/>-th smallest of a signal's latest <see cref="Count"/> values, this step's included.
/// Floats are ordered with -0 below 0, and NaN above all. The reader has the signal's delay.
/// </summary>
internal sealed class Rank(Ranking ranking, Expr count, Expr place, SourceSpan span)
    : Read(ranking.Signal, 1 - ranking.Capacity, 0, null, ranking.Signal.Type, span, count, place)
{
    public Ranking Ranking { get; } = ranking;

    /// <summary>
    /// An Int32 from 1 to the capacity, and no more than the signal has had values.
    /// A value that it has left out once is never counted again.
    /// </summary>
    public Expr Count { get; } = count;

    /// <summary>An Int32 from 1 to <see cref="Count"/>.</summary>
    public Expr Place { get; } = place;

    public override T Accept<T>(IExprVisitor<T> visitor) => visitor.Visit(this);

    public override T Accept<TContext, T>(IExprVisitor<TContext, T> visitor, TContext context) => visitor.Visit(this, context);
}

/// <summary>The values that a percentile is taken from. Ranks that share one have the same count, and so can share one structure.</summary>
internal sealed class Ranking(Signal signal, int capacity)
{
    public Signal Signal { get; } = signal;

    public int Capacity { get; } = capacity;
}
