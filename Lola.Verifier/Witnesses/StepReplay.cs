using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Witnesses;

/// <summary>
/// Evaluates some positions around 0 from a state that need not be reachable. Inputs are given, and so are outputs at other positions.
/// </summary>
internal sealed class StepReplay : ExpressionEvaluator
{
    private readonly Dictionary<(Signal, int), Value> computed = [];
    private readonly Func<int, bool> exists;
    private readonly Func<Signal, int, Value> given;
    private readonly DemandOrder order;

    /// <param name="positions">Those at which outputs are computed. All of them exist.</param>
    /// <param name="exists">Whether the trace has a position.</param>
    /// <param name="given">The values that are not computed.</param>
    public StepReplay(SortedSet<int> positions, Func<int, bool> exists, Func<Signal, int, Value> given)
    {
        Positions = positions;
        this.exists = exists;
        this.given = given;
        order = new DemandOrder(
            (signal, at) => positions.Contains(at) && !computed.ContainsKey((signal, at)),
            (signal, at) => computed[(signal, at)] = Evaluate(signal.Definition!, at)
        );
    }

    public SortedSet<int> Positions { get; }

    public Causes Causes => new(this, exists) { OnlyDecisive = true, IsComputed = Positions.Contains };

    public Value this[Signal signal, int position] => Lookup(signal, position);

    /// <summary>The first assertion that is false at 0, if the assumptions hold throughout and the assertions hold before.</summary>
    public Expr? FailingAssertion(Goal goal)
    {
        bool AllHold(IEnumerable<Expr> conditions, int position) => conditions.All(condition => Evaluate(condition, position).AsBool);
        var failing = goal.Assertions.FirstOrDefault(assertion => !Evaluate(assertion, 0).AsBool);
        var isStep =
            failing is not null
            && Positions.All(position => AllHold(goal.Assumptions, position))
            && Positions.Where(position => position < 0).All(position => AllHold(goal.Assertions, position));
        return isStep ? failing : null;
    }

    protected override bool Has(long position) => exists((int)position);

    protected override Value Lookup(Signal signal, long position)
    {
        var at = (int)position;
        if (signal.Definition is null || !Positions.Contains(at))
        {
            return given(signal, at);
        }

        order.Require(signal, at);
        return computed[(signal, at)];
    }
}
