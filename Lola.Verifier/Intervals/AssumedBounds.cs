using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Intervals;

/// <summary>The bounds that assumptions such as <c>x &lt;= 10</c> and <c>abs(x) &lt; 5.5</c> put on signals outright.</summary>
internal sealed class AssumedBounds
{
    private readonly Dictionary<Signal, Interval> bounds = [];
    private readonly bool machine;

    public AssumedBounds(Goal goal, bool machine)
    {
        this.machine = machine;
        foreach (var comparison in goal.Assumptions.OfType<Operation>().Where(operation => operation.Operator.IsComparison()))
        {
            Learn(comparison.Operator.AsRelation(), comparison.Children[0], comparison.Children[1]);
        }
    }

    /// <summary>What an input can be. In ideal arithmetic a float is any real.</summary>
    public Interval OfInput(Signal input)
    {
        if (input.IsStandIn)
        {
            return Narrow(input, machine ? MachineIntervals.All(input.Type) : Interval.Unbounded);
        }

        if (input.Declared.Members is { Count: > 0 } members)
        {
            return Narrow(input, new Interval(members.Min(member => member.Value), members.Max(member => member.Value)));
        }

        return Narrow(input, input.Type.IsFloat() && !machine ? Interval.Unbounded : Interval.Of(input.Type));
    }

    public Interval Narrow(Signal signal, Interval known) => bounds.TryGetValue(signal, out var assumed) ? known.Meet(assumed) : known;

    private void Learn(Relation relation, Expr left, Expr right)
    {
        if (relation is Relation.Less or Relation.LessOrEqual or Relation.Equal)
        {
            Learn(below: left, above: right, strict: relation == Relation.Less);
        }

        if (relation is Relation.Greater or Relation.GreaterOrEqual or Relation.Equal)
        {
            Learn(below: right, above: left, strict: relation == Relation.Greater);
        }
    }

    private void Learn(Expr below, Expr above, bool strict)
    {
        var gap = strict && below.Type.IsInteger() ? 1 : 0;
        switch (below, above)
        {
            case (Access { Offset: 0 } access, Literal limit) when limit.Type != ScalarType.Bool:
                Add(access.Signal, null, NumberOf(limit) - gap, strict && NumberOf(limit).Sign == 0);
                break;
            case (Literal limit, Access { Offset: 0 } access) when limit.Type != ScalarType.Bool:
                Add(access.Signal, NumberOf(limit) + gap, null, strict && NumberOf(limit).Sign == 0);
                break;

            // On the machine, abs of the least integer is negative and meets any such bound.
            case (Operation { Operator: Operator.Abs, Children: [Access { Offset: 0 } access] }, Literal limit)
                when !(machine && limit.Type.IsSigned()):
                Add(access.Signal, gap - NumberOf(limit), NumberOf(limit) - gap, excludesZero: false);
                break;
        }
    }

    private Rational NumberOf(Literal literal) => machine ? Rational.Of(literal.Value) : literal.Exact;

    private void Add(Signal signal, Rational? low, Rational? high, bool excludesZero) =>
        bounds[signal] = bounds
            .GetValueOrDefault(signal, new Interval(null, null, MayBeNegativeZero: true))
            .Meet(new Interval(low, high, MayBeNegativeZero: !excludesZero));
}
