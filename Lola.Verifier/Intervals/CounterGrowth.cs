using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>Bounds integer streams that feed each other and move by a bounded step per event, over 2^62 events.</summary>
internal sealed class CounterGrowth
{
    private static readonly Rational Events = Rational.PowerOfTwo(62);

    private readonly HashSet<Signal> counters;
    private readonly Func<Expr, Interval> rangeOf;
    private readonly Dictionary<Signal, Growth?> known = [];

    private CounterGrowth(IEnumerable<Signal> counters, Func<Expr, Interval> rangeOf) =>
        (this.counters, this.rangeOf) = ([.. counters], rangeOf);

    /// <summary>One interval for all the counters, valid if nothing wraps within it; null if their type cannot hold it.</summary>
    /// <param name="counters">The signals of a cycle.</param>
    /// <param name="rangeOf">An expression's range, whatever the counters' values are.</param>
    public static Interval? Bound(IReadOnlyList<Signal> counters, Func<Expr, Interval> rangeOf)
    {
        var type = counters[0].Type;
        if (!type.IsInteger() || counters.Any(counter => counter.Type != type))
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

    private static Growth? Either(Growth? a, Growth? b) =>
        a is null || b is null ? null : new Growth(Interval.Join(a.Start, b.Start), Interval.Join(a.Step, b.Step));

    private static Growth? Move(Growth? value, Operator op, Growth? amount)
    {
        Interval? Moved(Interval? part) => part is null ? null : IdealIntervals.Apply(op, ScalarType.Int64, part, amount.Start!);
        return value is not null && amount is { Step: null } ? new Growth(Moved(value.Start), Moved(value.Step)) : null;
    }

    private Growth? Of(Signal counter) => known.TryGetValue(counter, out var growth) ? growth : known[counter] = Of(counter.Definition!);

    private Growth? Of(Expr expr)
    {
        switch (expr)
        {
            case Access access when counters.Contains(access.Signal):
                return access.Offset > 0 ? null
                    : access.Offset == 0 ? Of(access.Signal)
                    : Either(new Growth(null, Interval.Exactly(0)), Of(access.Default!));
            case Operation { Operator: Operator.If or Operator.Min or Operator.Max, Children: [.., var a, var b] }:
                return Either(Of(a), Of(b));
            case Operation { Operator: Operator.Add or Operator.Subtract, Children: [var a, var b] } sum:
                var (left, right) = (Of(a), Of(b));
                return Move(left, sum.Operator, right) ?? (sum.Operator == Operator.Add ? Move(right, sum.Operator, left) : null);
            default:
                return new Growth(rangeOf(expr), null);
        }
    }

    // A value that lies in Start, or is a counter's value at an earlier position plus something in Step.
    private sealed record Growth(Interval? Start, Interval? Step);
}
