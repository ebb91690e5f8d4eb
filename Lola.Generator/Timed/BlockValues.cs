using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Timed;

/// <summary>The signals' values as one block of a step sees them.</summary>
internal sealed class BlockValues(TimedPlan plan, StepMethod step, GuardedBlock block) : StepValues(plan.Reads.Histories)
{
    private readonly StepLayout layout = step.Layout;

    public override bool IsUnpredictable(Signal signal) => false;

    public override Term Current(StepFrame frame, Signal signal)
    {
        var terms = frame.Terms;
        if (layout.Known[signal] is { } known)
        {
            return terms.Bool(known);
        }

        if (layout.ComputedIn(signal) is not { } source || source.Number > block.Number)
        {
            return plan.State.Latest(frame, signal);
        }

        var variable = terms.Variable(step.Variables[signal], signal.Type);
        if (source.Guard is null || source.Guard == block.Guard)
        {
            return variable;
        }

        var latest = plan.State.Latest(frame, signal);
        var isStored = plan.State.LatestFieldOf(signal) is not null || layout.StoredIn(signal).Number < block.Number;
        return isStored ? latest : terms.If(Current(frame, source.Guard), variable, latest);
    }
}
