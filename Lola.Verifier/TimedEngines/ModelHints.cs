using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedEngines;

/// <summary>Guesses conditions about a model's state: some that may always hold, and some that may tell its modes apart.</summary>
internal sealed class ModelHints(TimedModel model, ModelState state)
{
    /// <summary>Each gets one bit of a word.</summary>
    public const int MostPredicates = 40;

    private const int MostHints = 150;

    private IEnumerable<ValueHistory> Held =>
        model.Removal.Values.Where(values => values.Kept.Count > 0 && state.All.Contains(values.Kept[0]));

    /// <summary>What was asserted, assumed and computed in a clock's last step is still true of the values that are held.</summary>
    public List<Hint> Invariants()
    {
        var past = new Recollection(model, looksAhead: false);
        var checks = Conditions().SelectMany(check => SinceFirst(check.Clock, check.Condition.Accept(past, check.Clock)));
        var definitions =
            from values in Held
            let definition = values.Fresh.Definition?.Accept(past, values.Clock)
            from hint in SinceFirst(values.Clock, definition is null ? null : ((Formula)values.Kept[0]).Is(definition).Expr)
            select hint;
        var initial = Held.Select(values => values.Clock.Seen | ((Formula)values.Kept[0]).Is(values.Initial!));
        var counted = model
            .Clocks.Where(clock => clock.ExistingTotal is not null)
            .Select(clock => ((Formula)clock.ExistingTotal! > 0).Is(clock.Seen));
        var stamped = model
            .Clocks.Where(clock => clock.ExistingStamp is not null)
            .Select(clock => clock.Seen | ((Formula)clock.ExistingStamp!).Is(0));
        var ordered = model.Table.Extremes.Select(extremes => extremes.IsOrdered.Is(extremes.Values.Clock.Seen));
        return
        [
            .. Usable([
                    .. checks,
                    .. ordered,
                    .. definitions,
                    .. initial,
                    .. counted,
                    .. stamped,
                    .. Tallied(),
                    .. Multiples(),
                    .. Phases(),
                ])
                .Take(MostHints),
        ];
    }

    public List<Hint> Predicates()
    {
        var next = new Recollection(model, looksAhead: true);
        var defined = model.Removal.Counterparts.Where(pair => pair.Value.Definition is not null);
        var definitions = defined.Select(pair => (Clock: ClockFor(pair.Key), Condition: pair.Value.Definition!));
        IEnumerable<Formula> Tests(Func<Operation, Expr?> testIn) =>
            from each in Conditions().Concat(definitions)
            from node in each.Condition.Descendants().OfType<Operation>()
            let test = testIn(node)?.Accept(next, each.Clock)
            where test is not null
            select (Formula)test;
        var flags = state.All.Where(signal => signal.Type == ScalarType.Bool).Select(signal => (Formula)signal).ToList();
        var lasts = model.Steps.Periods.Select(period => (Formula)period.Last).ToList();
        var recent = state.Stamps.SelectMany(_ => lasts, (stamp, last) => stamp > last);
        var members = from signal in state.All from member in signal.Declared.Members select ((Formula)signal).Is(member.Value);
        var started = state.Counters.Concat(state.UserTimes).Where(state.IsComputed).Select(counter => (Formula)counter > 0);
        var focused = model
            .Starts.Select(start => (Formula)model.Steps.Now > start)
            .Concat(HeldSinceStarts())
            .Concat(model.Tallies.Select(tally => (Formula)tally.Count > 0));
        var orders = state.Instants.Skip(1).SelectMany(time => state.Stamps.Except([time]), (time, stamp) => (Formula)time > stamp);
        const int share = MostPredicates / 4;
        Formula[] first = [.. focused, .. flags.Take(share), .. recent.Take(share), .. members.Take(share), .. Tests(TestIn), .. started];
        return [.. Usable([.. first, .. Tests(ChoiceIn), .. flags, .. members, .. orders]).Take(MostPredicates)];
    }

    // A limit on a number tells modes apart as a comparison does.
    private static Expr? TestIn(Operation node)
    {
        if (node.Operator.IsComparison())
        {
            return node.Children[0].Type == ScalarType.Bool ? null : node;
        }

        return node.Children.Any(child => child is Literal) ? ChoiceIn(node) : null;
    }

    private static Operation? ChoiceIn(Operation node) =>
        node is { Operator: Operator.Min or Operator.Max, Children: [var left, var right] } ? Exprs.Test(left, Operator.Less, right) : null;

    private static IEnumerable<Formula> SinceFirst(ClockHistory clock, Expr? condition) =>
        condition is null ? [] : [condition, ((Formula)clock.Seen).Implies(condition)];

    private ClockHistory ClockFor(Signal original)
    {
        var clocks = original.Clock is { } own ? [own] : original.Definition!.Reads().Select(read => read.Signal);
        var flags = clocks.Select(model.Removal.Counterparts.GetValueOrDefault).ToList();
        return model.Removal.Clocks.FirstOrDefault(clock => flags.Contains(clock.Flag)) ?? model.Removal.Clocks.First();
    }

    private IEnumerable<(ClockHistory Clock, Expr Condition)> Conditions() =>
        model
            .Claim.Required.Concat(model.Claim.Assumed)
            .Zip(model.Required.Concat(model.Assumed), (original, check) => (model.Removal.ClockOf(original.Clock), check.Children[1]));

    private IEnumerable<Formula> HeldSinceStarts() =>
        from start in model.Starts.Take(2)
        from clock in model.Clocks.Where(clock => state.Stamps.Contains(clock.ExistingStamp!)).Take(4)
        let isLater = (Formula)clock.Stamp > start
        select clock.ExistingSeen is { } seen && state.All.Contains(seen) ? seen & isLater : isLater;

    // The extreme of a window that is filling is on one side of the latest value, or is that value.
    private IEnumerable<Formula> Tallied() =>
        from tally in model.Tallies
        where tally.IsExtreme
        from latest in tally.Values!.Kept.Take(1)
        from op in new[] { Operator.LessOrEqual, Operator.GreaterOrEqual }
        select ((Formula)tally.Count > 0).Implies(((Formula)tally.Result!).Apply(op, latest));

    // A counter that moves in steps stays a multiple of them.
    private IEnumerable<Formula> Multiples() =>
        from values in Held
        where values.Fresh.Type.IsInteger()
        from step in Gauges.StepsIn(values.Fresh.Definition).Distinct().Take(2)
        let literal = Exprs.Number(values.Fresh.Type, step)
        where step > 1 && literal is not null && values.Fresh.Definition!.Reads().Any(read => read.Signal == values.Kept[0])
        select ((Formula)values.Kept[0]).Apply(Operator.Remainder, literal).Is(0);

    // A counter that goes round keeps in step with the deadlines.
    private IEnumerable<Formula> Phases() =>
        from values in model.Options.CountsDeadlines ? Held : []
        where values.Clock.Periodic is not null && values.Fresh.Type.IsInteger() && !ModelState.IsTime(values.Fresh)
        from literal in values.Fresh.Definition?.Descendants().OfType<Literal>() ?? []
        where literal.Type.IsInteger() && literal.Exact > 1 && literal.Exact < Limits.Offset
        let isModulus = values.Fresh.Definition!.Descendants().Any(node => node is Operation { Operator: Operator.Remainder })
        from length in Enumerable.Range((int)literal.Value.Bits, isModulus ? 1 : 2)
        let ticks = (Formula)values.Clock.Total
        select ((Formula)values.Kept[0]).As(ScalarType.Int64).Is(ticks.Apply(Operator.Remainder, ticks.Like(length)));

    private IEnumerable<Hint> Usable(IEnumerable<Formula> conditions)
    {
        var known = model.Goal.Cone.Signals.ToHashSet();
        return conditions
            .Select(condition => condition.Expr)
            .Where(condition => condition.Reads().Any() && condition.Reads().All(read => known.Contains(read.Signal)))
            .Select(condition => new Hint(condition, ModelText.Of(condition)))
            .DistinctBy(hint => hint.Text);
    }
}
