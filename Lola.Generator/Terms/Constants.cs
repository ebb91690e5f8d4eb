using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>Computes at build time what has one value on every machine and cannot fault.</summary>
internal sealed class Constants : IExprVisitor<Value?>
{
    private static readonly Constants Instance = new();

    /// <summary>Null unless the expression is made of literals alone.</summary>
    public static Value? Of(Expr expr) => expr.Accept(Instance);

    public static Value? Apply(Operator op, ScalarType result, Value a, Value b)
    {
        // The C library must be the target's, and a fault must be recorded when it happens.
        return op.IsLibraryFunction(result) || (op.Divides() && b.IsZero) ? null : Operations.Apply(op, result, a, b);
    }

    /// <summary>Whether a node is a division whose divisor may be zero.</summary>
    public static bool MayFault(Expr node) =>
        node is Operation division && division.Operator.Divides() && Of(division.Children[1]) is not { IsZero: false };

    public Value? Visit(Literal literal) => literal.Value;

    public Value? Visit(Operation operation)
    {
        var operands = new Value[3];
        for (var i = 0; i < operation.Children.Count; i++)
        {
            if (operation.Children[i].Accept(this) is not { } operand)
            {
                return null;
            }

            operands[i] = operand;
        }

        if (operation.Operator == Operator.If)
        {
            return operands[operands[0].AsBool ? 1 : 2];
        }

        return Apply(operation.Operator, operation.Type, operands[0], operands[1]);
    }

    public Value? Visit(Access access) => null;

    public Value? Visit(Fold fold) => null;

    public Value? Visit(Recall recall) => null;

    public Value? Visit(Rank rank) => null;
}
