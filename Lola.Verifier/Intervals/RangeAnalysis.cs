using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Intervals;

/// <summary>
/// Bounds that each signal of the running monitor keeps on every trace that meets a goal's assumptions.
/// Conditions are ignored: an <c>if</c> may give either branch.
/// </summary>
internal sealed class RangeAnalysis
{
    private const int UpdatesBeforeWidening = 4;

    private readonly Dictionary<Signal, Interval> ranges = [];
    private readonly AssumedBounds assumed;

    // Read during construction only: afterwards several engines share this object.
    private bool sawWrap;

    public RangeAnalysis(Goal goal, bool anyFloats = false)
    {
        assumed = new AssumedBounds(goal, machine: true);
        goal.Cone.Inputs.ForEach(input =>
            ranges[input] = anyFloats ? assumed.Narrow(input, MachineIntervals.All(input.Type)) : assumed.OfInput(input)
        );
        var outputs = goal.Cone.Outputs.FindAll(signal => signal.Type != ScalarType.Bool);
        var indices = outputs.Select((signal, index) => (signal, index)).ToDictionary(pair => pair.signal, pair => pair.index);
        var sources = outputs.ConvertAll(signal =>
            Flows(signal.Definition!).Where(indices.ContainsKey).Select(source => indices[source]).ToList()
        );
        foreach (var component in StronglyConnected.Components(outputs.Count, index => sources[index]))
        {
            var members = component.ConvertAll(index => outputs[index]);
            if (component is [var only] && !sources[only].Contains(only))
            {
                ranges[members[0]] = assumed.Narrow(members[0], Evaluate(members[0].Definition!)!);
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
        && Evaluate(left)!.Compare(op, Evaluate(right)!) == true;

    // The signals whose values, and not just whose comparisons, reach a number.
    private static IEnumerable<Signal> Flows(Expr number) =>
        number.Type == ScalarType.Bool ? [] : number.Children.SelectMany(Flows).Concat(number is Read read ? [read.Signal] : []).ToList();

    private static Rational Widen(Rational bound, Rational finite, Rational extreme) =>
        new[] { 0, finite.Sign, finite, extreme }.First(next => extreme > 0 ? next >= bound : next <= bound);

    private bool AnythingWraps(Cone cone)
    {
        // Every number is an output's value or is compared.
        sawWrap = false;
        var compared = cone.Nodes.SelectMany(node => node.Type == ScalarType.Bool ? node.Children : []);
        foreach (var number in cone.Expressions.Concat(compared).Where(expr => expr.Type != ScalarType.Bool))
        {
            Evaluate(number);
        }

        return sawWrap;
    }

    private bool BoundAsCounters(List<Signal> members)
    {
        members.ForEach(member => ranges[member] = MachineIntervals.All(member.Type));
        if (CounterGrowth.Bound(members, expr => Evaluate(expr)!) is { } bound)
        {
            // The bound holds until something wraps, and within it nothing does.
            members.ForEach(member => ranges[member] = bound);
            sawWrap = false;
            members.ForEach(member => Evaluate(member.Definition!));
            if (!sawWrap)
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
                var known = ranges.GetValueOrDefault(member);
                if (
                    Evaluate(member.Definition!) is not { } value
                    || Interval.Join(known, assumed.Narrow(member, value)) is not { } next
                    || next == known
                )
                {
                    continue;
                }

                if (++updates[member] > UpdatesBeforeWidening)
                {
                    var (finite, all) = (Interval.Of(member.Type), MachineIntervals.All(member.Type));
                    var (low, high) = (
                        Widen(next.Low!.Value, finite.Low!.Value, all.Low!.Value),
                        Widen(next.High!.Value, finite.High!.Value, all.High!.Value)
                    );
                    var wide = next with
                    {
                        Low = next.Low == known!.Low ? next.Low : low,
                        High = next.High == known.High ? next.High : high,
                    };
                    next = next.Join(assumed.Narrow(member, wide));
                }

                (ranges[member], changed) = (next, true);
            }
        }
    }

    // Null while the expression has no value yet, in the first rounds on a cycle.
    private Interval? Evaluate(Expr number)
    {
        switch (number)
        {
            case Literal literal:
                return MachineIntervals.Of(literal.Value);
            case Read read:
                var element = Interval.Join(ranges.GetValueOrDefault(read.Signal), read.Default is null ? null : Evaluate(read.Default));
                return read is Fold fold && element is not null ? Evaluate(fold, element) : element;
            case Operation { Operator: Operator.If }:
                return Interval.Join(Evaluate(number.Children[1]), Evaluate(number.Children[2]));
            default:
                var a = Evaluate(number.Children[0]);
                var b = number.Children.Count > 1 ? Evaluate(number.Children[1]) : a;
                return a is null || b is null ? null : Apply(((Operation)number).Operator, number.Type, number.Children[0].Type, a, b);
        }
    }

    private Interval Evaluate(Fold fold, Interval element)
    {
        const int mostSteps = 1_000;
        var count = fold.To - fold.From + 1;
        if (fold.Operator is Operator.Min or Operator.Max)
        {
            return element;
        }

        if (fold.Operator == Operator.Add && fold.Type.IsInteger())
        {
            return Apply(Operator.Multiply, fold.Type, fold.Type, element, Interval.Exactly(count));
        }

        sawWrap |= count > mostSteps;
        return count > mostSteps
            ? MachineIntervals.All(fold.Type)
            : Enumerable.Repeat(element, count).Aggregate((a, b) => Apply(fold.Operator, fold.Type, fold.Type, a, b));
    }

    private Interval Apply(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        sawWrap |= type.IsInteger() && operandType.IsInteger() && MachineIntervals.MayWrap(op, type, a, b);
        return MachineIntervals.Apply(op, type, operandType, a, b);
    }
}
