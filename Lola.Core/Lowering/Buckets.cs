using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Lowering;

/// <summary>A time window on one signal, as its reader's period sees it.</summary>
/// <param name="Pacing">The signal's.</param>
internal sealed record TimeWindow(Signal Target, Pacing Pacing, long Duration, Period Period);

/// <summary>
/// Summarises a time window at its reader's deadlines. It is some whole periods, each summarised in a bucket, and before them a rest:
/// the last part of one more period, or, while the window reaches back past the start, the rows of time 0.
/// </summary>
internal sealed class Buckets(StreamTable streams, Clocks clocks, TimeWindow window, ExprBuilder build)
{
    private readonly Signal due = clocks.Due(window.Period, build.Span);
    private readonly Access now = build.Latest(clocks.Now);
    private readonly Rational periods = window.Duration / window.Period.Length;

    private Signal HasValue => window.Target.Clock!;

    public Expr[] Summarise(Summary summary, int shortLength)
    {
        var slider = new Slider(streams, summary, due, build);
        var empty = summary.Empty(build);
        var whole = (int)periods.Floor();
        Expr[] Slide(Signal takes) => slider.Slide(Collect(summary, takes), whole, shortLength);

        if (!periods.IsInteger)
        {
            var lastPart = Collect(
                summary,
                Restricted(("last part", window.Duration, window.Period), () => build.Apply(Operator.Greater, now, StartOfLastPart(whole)))
            );
            return whole == 0 ? build.Latest(lastPart) : slider.Merge(build.Before(lastPart, empty, whole), Slide(HasValue));
        }

        if (window.Pacing.Rows.Count == 0)
        {
            return Slide(HasValue);
        }

        // No deadline ends time 0, yet its rows leave the window a period before the others of the first bucket.
        var later = Slide(Restricted("after the start", () => build.Apply(Operator.Greater, now, 0)));
        if (whole == 1)
        {
            return later;
        }

        var atStart = Restricted("at the start", () => build.Apply(Operator.Equal, now, 0));
        var first = streams.HideLike("first", HiddenRole.WindowPart, atStart, empty);
        StreamTable.Define(first, WithThisValue(summary, first));
        return slider.Merge(build.If(build.Apply(Operator.Less, now, window.Duration), build.Before(first, empty), empty), later);
    }

    // The steps in which the target has a value and a condition holds.
    private Signal Restricted(object key, Func<Expr> condition) =>
        clocks.Derived((HasValue, key), () => build.And(build.Latest(HasValue), condition()));

    private Expr[] WithThisValue(Summary summary, IReadOnlyList<Signal> soFar) =>
        summary.Merge(build.Before(soFar, summary.Empty(build)), summary.Of(build.Latest(window.Target), build), build);

    // At each deadline, the summary of the values that were taken since the one before.
    private IReadOnlyList<Signal> Collect(Summary summary, Signal takes)
    {
        var empty = summary.Empty(build);
        var changes = clocks.Derived((takes, due), () => build.Or(build.Latest(takes), build.Latest(due)));
        var open = streams.HideLike("open", HiddenRole.WindowPart, changes, empty);
        var withThisValue = WithThisValue(summary, open);
        StreamTable.Define(open, build.If(build.Latest(due), empty, withThisValue));

        // Only a periodic target can have a value in the step of the deadline itself.
        var earlier = build.Before(open, empty);
        return streams.Keep(
            "bucket",
            HiddenRole.WindowPart,
            due,
            window.Pacing.Periods.Count == 0 ? earlier : build.If(build.Latest(takes), withThisValue, earlier)
        );
    }

    // The values of the current period after this time are still in the window when the whole periods that follow have passed.
    private Access StartOfLastPart(int whole)
    {
        var period = window.Period;
        var firstReader = period.Length * (whole + 1);
        var start = streams.Hide("edge", HiddenRole.WindowPart, build.Span, ScalarType.Int64, due);
        var current = build.Before(start, build.Number(ScalarType.Int64, (long)firstReader.Floor() - window.Duration));
        start.Definition = build.Apply(Operator.Add, current, period.Whole);
        if (period.Remainder == 0)
        {
            return current;
        }

        var fraction = streams.Hide("fraction", HiddenRole.WindowPart, build.Span, ScalarType.Int64, due);
        var firstFraction = (long)((firstReader - firstReader.Floor()) * period.Denominator).Numerator;
        var sum = build.Apply(Operator.Add, build.Before(fraction, build.Number(ScalarType.Int64, firstFraction)), period.Remainder);
        var carries = build.Apply(Operator.GreaterOrEqual, sum, period.Denominator);
        fraction.Definition = build.If(carries, build.Apply(Operator.Subtract, sum, period.Denominator), sum);
        start.Definition = build.If(carries, build.Apply(Operator.Add, start.Definition, 1), start.Definition);
        return current;
    }
}
