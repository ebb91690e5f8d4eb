using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds integer streams that feed each other and move by a bounded step per event, over 2^62 events.</summary>
internal sealed class CounterGrowth : IExprVisitor<CounterGrowth.Growth?>
{
    private static readonly Rational Events = Rational.PowerOfTwo(62);

    private readonly HashSet<Signal> counters;
    private readonly Func<Expr, Interval> rangeOf;
    private readonly Dictionary<Signal, Growth?> known = [];

    private CounterGrowth(IEnumerable<Signal> counters, Func<Expr, Interval> rangeOf)
    {
        this.counters = [.. counters];
        this.rangeOf = rangeOf;
    }

    /// <summary>One interval for all the counters, valid if nothing wraps within it; null if their type cannot hold it.</summary>
    /// <param name="counters">The signals of a cycle.</param>
    /// <param name="rangeOf">An expression's range, whatever the counters' values are.</param>
    public static Interval? Bound(IReadOnlyList<Signal> counters, Func<Expr, Interval> rangeOf)
    {
        var type = counters[0].Type;
        if (!type.IsInteger() || counters.Any(counter => counter.Type != type || counter.Stream.Window is not null))
        {
            return null;
        }

        var analysis = new CounterGrowth(counters, rangeOf);
        if (counters.Select(analysis.Of).Aggregate(Either) is not { Start: { } start } growth)
        {
            return null;
        }

        var step = Interval.Exactly(0).Join(growth.Step ?? Interval.Exactly(0));
        var bound = new Interval(start.Low + (step.Low * Events), start.High + (step.High * Events));
        return bound.IsWithin(Interval.Of(type)) ? bound : null;
    }

    public Growth? Visit(Literal literal) => Bounded(literal);

    public Growth? Visit(Fold fold) => Bounded(fold);

    public Growth? Visit(Recall recall) => Bounded(recall);

    public Growth? Visit(Rank rank) => Bounded(rank);

    public Growth? Visit(Access access)
    {
        if (!counters.Contains(access.Signal))
        {
            return Bounded(access);
        }

        return access.Offset switch
        {
            > 0 => null,
            0 => Of(access.Signal),
            < 0 => Either(new Growth(Start: null, Step: Interval.Exactly(0)), access.Default!.Accept(this)),
        };
    }

    public Growth? Visit(Operation operation)
    {
        var op = operation.Operator;
        if (op is not (Operator.If or Operator.Min or Operator.Max or Operator.Add or Operator.Subtract))
        {
            return Bounded(operation);
        }

        var left = operation.Children[^2].Accept(this);
        var right = operation.Children[^1].Accept(this);
        if (op is Operator.Add or Operator.Subtract)
        {
            return Move(left, op, right) ?? (op == Operator.Add ? Move(right, op, left) : null);
        }

        return Either(left, right);
    }

    private static Growth? Either(Growth? a, Growth? b) =>
        a is null || b is null ? null : new Growth(Interval.Join(a.Start, b.Start), Interval.Join(a.Step, b.Step));

    private static Growth? Move(Growth? value, Operator op, Growth? amount)
    {
        Interval? Moved(Interval? part) => part is null ? null : IdealIntervals.Apply(op, ScalarType.Int64, part, amount.Start!);
        return value is not null && amount is { Step: null } ? new Growth(Moved(value.Start), Moved(value.Step)) : null;
    }

    private Growth? Of(Signal counter) =>
        known.TryGetValue(counter, out var growth) ? growth : known[counter] = counter.Definition!.Accept(this);

    private Growth Bounded(Expr expr) => new(rangeOf(expr), Step: null);

    /// <summary>A value that lies in Start, or is a counter's value at an earlier position plus something in Step.</summary>
    internal sealed record Growth(Interval? Start, Interval? Step);
}
