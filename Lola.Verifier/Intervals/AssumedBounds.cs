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
        foreach (var assumption in goal.Assumptions)
        {
            if (
                assumption is Operation { Operator: var op, Children: [var left, var right] }
                && op.IsComparison()
                && op != Operator.NotEqual
            )
            {
                var (below, above) = op is Operator.Greater or Operator.GreaterOrEqual ? (right, left) : (left, right);
                var strict = op is Operator.Less or Operator.Greater;
                Learn(below, above, strict);
                if (op == Operator.Equal)
                {
                    Learn(above, below, strict);
                }
            }
        }
    }

    /// <summary>What an input can be. In ideal arithmetic a float is any real.</summary>
    public Interval OfInput(Signal input) => Narrow(input, input.Type.IsFloat() && !machine ? Interval.Unbounded : Interval.Of(input.Type));

    public Interval Narrow(Signal signal, Interval known) => bounds.TryGetValue(signal, out var assumed) ? known.Meet(assumed) : known;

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
