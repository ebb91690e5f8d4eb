using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds that each signal of the running monitor keeps on every trace that meets a goal's assumptions.</summary>
internal sealed class RangeAnalysis
{
    private const int UpdatesBeforeWidening = 4;

    private readonly Dictionary<Signal, Interval> ranges = [];
    private readonly AssumedBounds assumed;

    /// <summary>With <paramref name="anyInputs"/>, floats may be infinite or NaN, and enums need not be members.</summary>
    public RangeAnalysis(Goal goal, bool anyInputs = false)
    {
        goal.RequireSynchronous();
        assumed = new AssumedBounds(goal, machine: true);
        foreach (var input in goal.Cone.Inputs)
        {
            ranges[input] = anyInputs ? assumed.Narrow(input, MachineIntervals.All(input.Type)) : assumed.OfInput(input);
        }

        foreach (var (members, isCycle) in ValueFlow.InOrder(goal.Cone))
        {
            if (!isCycle)
            {
                ranges[members[0]] = assumed.Narrow(members[0], NewEvaluator().OfOutput(members[0])!);
            }
            else if (!BoundAsCounters(members))
            {
                Iterate(members);
            }
        }

        MatchesIdeal = !goal.Cone.Nodes.Any(node => node.Type.IsFloat()) && !AnythingWraps(goal.Cone);
    }

    public Interval this[Signal signal] => signal.Type == ScalarType.Bool ? Interval.Unbounded : ranges[signal];

    /// <summary>Whether the monitor computes exactly what ideal arithmetic does: there is no float, and nothing wraps.</summary>
    public bool MatchesIdeal { get; }

    /// <summary>Whether a condition is a comparison that the ranges alone make true.</summary>
    public bool Implies(Expr condition) =>
        condition is Operation { Operator: var op, Children: [{ Type: not ScalarType.Bool } left, var right] }
        && NewEvaluator().Of(left)!.Compare(op, NewEvaluator().Of(right)!) == true;

    // The next of 0, 1, the greatest finite value and the greatest value; or, for a lower bound, of their counterparts.
    private static Rational Widen(Rational bound, Rational finite, Rational extreme) =>
        new[] { 0, finite.Sign, finite, extreme }.First(next => extreme > 0 ? next >= bound : next <= bound);

    // Moves the ends that are still moving far out, so that the iteration ends.
    private static Interval Widen(Interval known, Interval next, ScalarType type)
    {
        var finite = Interval.Of(type);
        var all = MachineIntervals.All(type);
        return next with
        {
            Low = next.Low == known.Low ? next.Low : Widen(next.Low!.Value, finite.Low!.Value, all.Low!.Value),
            High = next.High == known.High ? next.High : Widen(next.High!.Value, finite.High!.Value, all.High!.Value),
        };
    }

    private RangeEvaluator NewEvaluator() => new(ranges.GetValueOrDefault, machine: true);

    private bool AnythingWraps(Cone cone)
    {
        // Every number is an output's value, is compared, or tells a read where to look.
        var evaluator = NewEvaluator();
        var operands = cone.Nodes.Where(node => node.Type == ScalarType.Bool || node is Read).SelectMany(node => node.Children);
        foreach (var number in cone.Expressions.Concat(operands).Where(expr => expr.Type != ScalarType.Bool))
        {
            evaluator.Of(number);
        }

        return evaluator.SawWrap || cone.Outputs.Exists(output => output.Stream.Window is not null);
    }

    private bool BoundAsCounters(List<Signal> members)
    {
        members.ForEach(member => ranges[member] = MachineIntervals.All(member.Type));
        if (CounterGrowth.Bound(members, expr => NewEvaluator().Of(expr)!) is { } bound)
        {
            // The bound holds until something wraps, and within it nothing does.
            members.ForEach(member => ranges[member] = bound);
            var evaluator = NewEvaluator();
            members.ForEach(member => evaluator.OfOutput(member));
            if (!evaluator.SawWrap)
            {
                members.ForEach(member => ranges[member] = assumed.Narrow(member, bound));
                return true;
            }
        }

        members.ForEach(member => ranges.Remove(member));
        return false;
    }

    private void Iterate(List<Signal> members)
    {
        var updates = members.ToDictionary(member => member, _ => 0);
        for (var changed = true; changed; )
        {
            changed = false;
            foreach (var member in members)
            {
                if (NewEvaluator().OfOutput(member) is not { } value)
                {
                    continue;
                }

                var known = ranges.GetValueOrDefault(member);
                var next = Interval.Join(known, assumed.Narrow(member, value))!;
                if (next == known)
                {
                    continue;
                }

                var widens = ++updates[member] > UpdatesBeforeWidening;
                ranges[member] = widens ? next.Join(assumed.Narrow(member, Widen(known!, next, member.Type))) : next;
                changed = true;
            }
        }
    }
}
