using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>Computes at build time what has one value on every machine and cannot fault.</summary>
internal static class Constants
{
    /// <summary>Null unless the expression is made of literals alone.</summary>
    public static Value? Of(Expr expr)
    {
        if (expr is not Operation operation)
        {
            return (expr as Literal)?.Value;
        }

        var operands = new Value[3];
        for (var i = 0; i < expr.Children.Count; i++)
        {
            if (Of(expr.Children[i]) is not { } operand)
            {
                return null;
            }

            operands[i] = operand;
        }

        return operation.Operator == Operator.If
            ? operands[operands[0].AsBool ? 1 : 2]
            : Apply(operation.Operator, expr.Type, operands[0], operands[1]);
    }

    public static Value? Apply(Operator op, ScalarType result, Value a, Value b)
    {
        // The C library must be the target's, and a fault must be recorded when it happens.
        return op.IsLibraryFunction(result) || (op.Divides() && b.IsZero) ? null : Operations.Apply(op, result, a, b);
    }
}
