using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Testing;

namespace Lola.Verifier.Tests;

/// <summary>An operator at particular types. The list comes from the type rules, so a new operator is tested without being added here.</summary>
internal sealed record OperatorCase(Operator Operator, ScalarType Left, ScalarType Right, ScalarType Result)
{
    public bool IsUnary => Operator.Facts().Arity == 1;

    public static IEnumerable<OperatorCase> On(ScalarType type)
    {
        var numbers = Enum.GetValues<ScalarType>().Where(other => other != ScalarType.Bool).ToList();
        return Enum.GetValues<Operator>()
            .Where(op => op != Operator.If && TypeVariable.Of(type).Restrict(TypeRules.OperandsOf(op)))
            .SelectMany(op =>
                op switch
                {
                    Operator.Cast => numbers.Select(target => new OperatorCase(op, type, type, target)),
                    Operator.ShiftLeft or Operator.ShiftRight =>
                    [
                        new(op, type, type, type),
                        new(op, type, type == ScalarType.Int64 ? ScalarType.UInt8 : ScalarType.Int64, type),
                    ],
                    _ => [new(op, type, type, op.IsComparison() ? ScalarType.Bool : type)],
                }
            );
    }

    public Value Evaluate(Value a, Value b) => Operations.Apply(Operator, Result, a, b);

    public (Value A, Value B) Pick(Random random)
    {
        Value Operand(ScalarType type) => random.OneIn(2) ? random.Pick(RandomValues.Edges(type)) : RandomValues.Any(random, type);
        var a = Operand(Left);
        return (a, IsUnary ? a : Operand(Right));
    }
}
