using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Intervals;

/// <summary>
/// Bounds that each signal keeps in ideal arithmetic on every trace that meets a goal's assumptions. Cycles are left to
/// induction.
/// </summary>
internal sealed class IdealRanges
{
    private readonly Dictionary<Signal, Interval> ranges = [];

    /// <summary>With <paramref name="anyInputs"/>, enums need not be members.</summary>
    public IdealRanges(Goal goal, bool anyInputs)
    {
        var assumed = new AssumedBounds(goal, machine: false);
        var evaluator = new RangeEvaluator(signal => this[signal], machine: false);
        foreach (var input in goal.Cone.Inputs.Where(input => !anyInputs || input.Declared.Shape != TypeShape.Enum))
        {
            ranges[input] = assumed.OfInput(input);
        }

        foreach (var output in ValueFlow.InOrder(goal.Cone).Where(flow => !flow.IsCycle).Select(flow => flow.Members[0]))
        {
            ranges[output] = evaluator.OfOutput(output)!.WithoutWideBounds();
        }
    }

    public Interval this[Signal signal] => ranges.GetValueOrDefault(signal, Interval.Unbounded);
}
