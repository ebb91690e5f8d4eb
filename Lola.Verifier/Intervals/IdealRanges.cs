using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds that each signal keeps in ideal arithmetic on every trace that meets a goal's assumptions. Cycles are left to induction.</summary>
internal sealed class IdealRanges
{
    private readonly Dictionary<Signal, Interval> ranges = [];

    public IdealRanges(Goal goal)
    {
        var assumed = new AssumedBounds(goal, machine: false);
        var evaluator = new RangeEvaluator(signal => this[signal], machine: false);
        goal.Cone.Inputs.ForEach(input => ranges[input] = assumed.OfInput(input));
        foreach (var output in ValueFlow.InOrder(goal.Cone).Where(flow => !flow.IsCycle).Select(flow => flow.Members[0]))
        {
            ranges[output] = evaluator.OfOutput(output)!.WithoutWideBounds();
        }
    }

    public Interval this[Signal signal] => ranges.GetValueOrDefault(signal, Interval.Unbounded);
}
