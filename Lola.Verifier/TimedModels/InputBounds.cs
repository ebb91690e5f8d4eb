using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// The plain bounds that are assumed of an input whenever it comes, and a value within them. With that value in the steps that lack
/// the input, the bounds hold in every step, which is how range analysis needs them.
/// </summary>
internal sealed record InputBounds(IReadOnlyList<Operation> Comparisons, Value Filler)
{
    /// <summary>It has no comparisons unless a value meets them all, in both kinds of arithmetic.</summary>
    public static InputBounds Of(Signal input, IEnumerable<Requirement> assumed)
    {
        var comparisons = assumed
            .Where(each => each.Clock == input.Clock)
            .Select(each => each.Condition)
            .OfType<Operation>()
            .Where(comparison => IsBound(comparison, input))
            .ToList();
        var limits = comparisons.SelectMany(comparison => comparison.Children).OfType<Literal>().Select(limit => limit.Exact).ToList();
        var between = limits.SelectMany(_ => limits, (a, b) => (a + b) / 2);
        var filler = between
            .Concat(limits.SelectMany(limit => new[] { limit + 1, limit - 1 }))
            .Prepend(0)
            .Select(number => Exprs.Number(input.Type, number))
            .FirstOrDefault(value => value is not null && comparisons.TrueForAll(comparison => Holds(comparison, value)));
        return comparisons.Count == 0 || filler is null ? new InputBounds([], Resting(input)) : new InputBounds(comparisons, filler.Value);
    }

    private static Value Resting(Signal input) =>
        input.Declared.Members is [var first, ..] ? Value.Integer(input.Type, first.Value) : Value.Zero(input.Type);

    private static bool IsBound(Operation comparison, Signal input)
    {
        bool IsInput(Expr side) => side is Access { Offset: 0 } access && access.Signal == input;
        bool IsSubject(Expr side) => IsInput(side) || (side is Operation { Operator: Operator.Abs } && IsInput(side.Children[0]));
        return comparison.Operator.IsComparison()
            && input.Type != ScalarType.Bool
            && input.Declared.Shape != TypeShape.Enum
            && comparison.Children.Any(side => side is Literal { Value.IsFinite: true })
            && comparison.Children.Any(IsSubject);
    }

    private static bool Holds(Operation comparison, Literal value)
    {
        var number = Rational.Of(value.Value);
        Value OnMachine(Expr side) =>
            side switch
            {
                Literal limit => limit.Value,
                Operation => Operations.Apply(Operator.Abs, value.Type, value.Value, value.Value),
                _ => value.Value,
            };
        Interval Ideally(Expr side) =>
            side switch
            {
                Literal limit => Interval.Exactly(limit.Exact),
                Operation => Interval.Exactly(number.Abs()),
                _ => Interval.Exactly(number),
            };

        var left = comparison.Children[0];
        var right = comparison.Children[1];
        return Operations.Compare(comparison.Operator, OnMachine(left), OnMachine(right))
            && Ideally(left).Compare(comparison.Operator, Ideally(right)) == true;
    }
}
