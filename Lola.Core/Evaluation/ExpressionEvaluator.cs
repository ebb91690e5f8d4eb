using Lola.Core.Model;

namespace Lola.Core.Evaluation;

/// <summary>Evaluates an expression at a position, given the values of the signals that it reads.</summary>
internal abstract class ExpressionEvaluator
{
    /// <summary>Set by a division by zero. The caller clears it.</summary>
    protected bool Faulted { get; set; }

    public Value Evaluate(Expr expr, long position) => expr switch
    {
        Literal literal => literal.Value,
        Access access => At(access, access.Offset, position),
        Fold fold => Evaluate(fold, position),
        _ => Evaluate((Operation)expr, position),
    };

    /// <summary>Whether the trace has a position.</summary>
    protected abstract bool Has(long position);

    protected abstract Value Lookup(Signal signal, long position);

    private Value At(Read read, int offset, long position) =>
        offset == 0 || Has(position + offset) ? Lookup(read.Signal, position + offset) : Evaluate(read.Default!, position);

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
        var op = fold.Operator;
        var left = At(fold, fold.From, position);
        for (var offset = fold.From + 1; offset <= fold.To; offset++)
        {
            if ((op == Operator.And && !left.AsBool) || (op == Operator.Or && left.AsBool))
            {
                break;
            }

            var right = At(fold, offset, position);
            if (op.IsComparison() && !Operations.Compare(op, left, right))
            {
                return Value.Bool(false);
            }

            left = op.IsComparison() ? right : Operations.Apply(op, fold.Type, left, right);
        }

        return op.IsComparison() ? Value.Bool(true) : left;
    }
}
