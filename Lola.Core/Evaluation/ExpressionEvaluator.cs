using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>Evaluates an expression at a position, given the values of the signals that it reads.</summary>
internal abstract class ExpressionEvaluator
{
    /// <summary>Set by a division by zero. The caller clears it.</summary>
    protected bool Faulted { get; set; }

    public Value Evaluate(Expr expr, long position) =>
        expr switch
        {
            Literal literal => literal.Value,
            Access access => access.Offset == 0 || Has(position + access.Offset)
                ? Lookup(access.Signal, position + access.Offset)
                : Evaluate(access.Default!, position),
            Fold fold => Evaluate(fold, position),
            _ => Evaluate((Operation)expr, position),
        };

    /// <summary>Whether the trace has a position.</summary>
    protected abstract bool Has(long position);

    protected abstract Value Lookup(Signal signal, long position);

    private Value Evaluate(Operation operation, long position)
    {
        var operands = operation.Children;
        var first = Evaluate(operands[0], position);
        switch (operation.Operator)
        {
            case Operator.If:
                return Evaluate(operands[first.AsBool ? 1 : 2], position);
            case Operator.And when !first.AsBool:
                return Value.Bool(false);
            case Operator.Or when first.AsBool:
            case Operator.Implies when !first.AsBool:
                return Value.Bool(true);
        }

        var second = operands.Count > 1 ? Evaluate(operands[1], position) : default;
        Faulted |= operation.Operator.Divides() && second.IsZero;
        return Operations.Apply(operation.Operator, operation.Type, first, second);
    }

    private Value Evaluate(Fold fold, long position)
    {
        // The default is evaluated once, or ranges in defaults would multiply their widths.
        Value? fallback = null;
        Value At(int offset) =>
            Has(position + offset) ? Lookup(fold.Signal, position + offset) : fallback ??= Evaluate(fold.Default!, position);

        var op = fold.Operator;
        var left = At(fold.From);
        for (var offset = fold.From + 1; offset <= fold.To; offset++)
        {
            if ((op == Operator.And && !left.AsBool) || (op == Operator.Or && left.AsBool))
            {
                break;
            }

            var right = At(offset);
            if (op.IsComparison() && !Operations.Compare(op, left, right))
            {
                return Value.Bool(false);
            }

            left = op.IsComparison() ? right : Operations.Apply(op, fold.Type, left, right);
        }

        return op.IsComparison() ? Value.Bool(true) : left;
    }
}
