using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>Evaluates an expression of the kernel at a position, given the values of the signals that it reads.</summary>
internal abstract class ExpressionEvaluator : IExprVisitor<long, Value>
{
    /// <summary>Set by a division by zero. The caller clears it.</summary>
    protected bool Faulted { get; set; }

    public Value Evaluate(Expr expr, long position) => expr.Accept(this, position);

    public Value Visit(Literal literal, long position) => literal.Value;

    public Value Visit(Access access, long position) =>
        access.Offset == 0
            ? Lookup(access.Signal, position)
            : Shifted(access.Signal, position, access.Offset) ?? Evaluate(access.Default!, position);

    public Value Visit(Operation operation, long position)
    {
        var op = operation.Operator;
        var operands = operation.Children;
        var first = Evaluate(operands[0], position);
        if (op == Operator.If)
        {
            return Evaluate(operands[first.AsBool ? 1 : 2], position);
        }

        if (Operations.ShortCircuit(op, first) is { } decided)
        {
            return decided;
        }

        var second = operands.Count > 1 ? Evaluate(operands[1], position) : default;
        Faulted |= op.Divides() && second.IsZero;
        return Operations.Apply(op, operation.Type, first, second);
    }

    public Value Visit(Fold fold, long position)
    {
        // The default is evaluated once, or ranges in defaults would multiply their widths.
        Value? fallback = null;
        Value At(int offset) => Shifted(fold.Signal, position, offset) ?? (fallback ??= Evaluate(fold.Default!, position));

        return Operations.Fold(fold.Operator, fold.From, fold.To, At);
    }

    public Value Visit(Recall recall, long position)
    {
        var distance = (int)Evaluate(recall.Distance, position).Bits;
        return Shifted(recall.Signal, position, -distance) ?? Evaluate(recall.Default!, position);
    }

    public virtual Value Visit(Rank rank, long position)
    {
        var count = (int)Evaluate(rank.Count, position).Bits;
        var place = (int)Evaluate(rank.Place, position).Bits;
        var newest = Shifted(rank.Signal, position, 0) is null ? -1 : 0;
        var values = Enumerable.Range(0, count).Select(age => Shifted(rank.Signal, position, newest - age)!.Value);
        return values.OrderBy(Operations.SortKey).ElementAt(place - 1);
    }

    /// <summary>Whether the trace has a position.</summary>
    protected abstract bool Has(long position);

    protected abstract Value Lookup(Signal signal, long position);

    /// <summary>A signal's value at an offset, or null if it has none. An evaluator of timed files overrides it to heed clocks.</summary>
    protected virtual Value? Shifted(Signal signal, long position, int offset) =>
        Has(position + offset) ? Lookup(signal, position + offset) : null;
}
