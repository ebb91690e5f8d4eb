using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

// How many values a window holds.
internal sealed partial class WindowFacts
{
    private static long Ceiling(long duration, long part) => ((duration - 1) / part) + 1;

    private void AtMost(WindowCount size, Formula when, long most)
    {
        size.Ceilings.Add(most);
        kernel.State(when, (Formula)size.Count <= most);
    }

    private void AtLeast(WindowCount size, Formula when, long least)
    {
        size.Floors.Add(Math.Max(1, least));
        kernel.State(when, (Formula)size.Count >= least);
    }

    private void Count(WindowCount size)
    {
        Formula count = size.Count;
        var clock = size.Clock;
        kernel.State(count >= 0 & count <= (size.Capacity ?? Limits.Time));
        size.Ceilings.UnionWith(size.Capacity is { } capacity ? [capacity] : []);
        if (size.Window.Duration is not { } duration)
        {
            size.Floors.Add(size.Window.Length!.Value);
            return;
        }

        // A window is empty exactly when its stream is that old.
        kernel.State((count > 0).Is(clock.HeldWithin(duration)));
        if (clock.Periodic is { } periodic)
        {
            // At deadlines it holds as many as fit, or all that have come.
            var fitting = (long)(duration / periodic.Period.Length).Floor();
            var atOwnDeadline = periodic.Period.Remainder == 0 ? size.Capacity!.Value : fitting;
            AtLeast(size, !(Formula)steps.IsRow & now >= duration, fitting);
            AtLeast(size, periodic.Due & now >= duration, atOwnDeadline);
            var isCounted = table.Windows.Exists(window =>
                window.Size == size && window.Function == WindowFunction.Count && !IsOnlyTested(window)
            );
            if (periodic.Period.Remainder == 0 && (isCounted || options.IsForSearch || size.Capacity <= LongestWrittenOut))
            {
                kernel.State(now < duration, (count * periodic.Period.Whole).Is(periodic.Last));
            }
            else if (isCounted)
            {
                kernel.State(now < duration, count.Is(clock.Total));
            }
        }
        else if (IsAddedUp(size))
        {
            // No value has left before one duration has passed, and none comes back.
            var left = clock.Total - count;
            kernel.State(left >= 0 & left >= Formula.Before(clock.Total) - Formula.Before(size.Count));
            kernel.State(now < duration, left.Is(0));
            Spaced(size, duration);
        }
    }

    // Values that keep a distance are few, and values that never stay away long are many.
    private void Spaced(WindowCount size, long duration)
    {
        var clock = size.Clock;
        // What is checked at deadlines only may go on for a period more.
        var longer = numbers.Spans.SelectMany(_ => numbers.Periods, (span, period) => span + period.Whole);
        foreach (var gap in numbers.Spans.Concat(longer).Where(gap => gap <= duration).Distinct().Take(2 * MostRelated))
        {
            AtMost(size, (Formula)clock.ShortestGap >= gap, Ceiling(duration, gap));
            AtMost(size, (Formula)clock.ShortestGap > gap, Ceiling(duration, gap + 1));
            var isRegular = (Formula)clock.LongestGap <= gap & now >= duration;
            AtLeast(size, isRegular & clock.Age <= gap, Ceiling(duration, gap) - 1);
            AtLeast(size, isRegular & clock.Age < gap, duration / gap);
        }
    }

    // A long window is covered by the readings of a short one at its deadlines, and contains some that do not overlap.
    private void Tiled(ModelWindow tile, ModelWindow whole)
    {
        var isCountOfSame = tile.Function == WindowFunction.Count && tile.Size.Clock == whole.Size.Clock && IsAddedUp(whole.Size);
        var length = tile.Description.Duration ?? 0;
        var duration = whole.Description.Duration ?? 0;
        if (
            !isCountOfSame
            || tile.Reader.Periodic is not { Period: { Remainder: 0, Whole: var period } }
            || length < period
            || length > duration
        )
        {
            return;
        }

        Formula due = tile.Reader.Flag;
        var covering = Ceiling(duration, length / period * period);
        var disjoint = ((duration - length) / (Ceiling(length, period) * period)) + 1;
        var limits = numbers.ThresholdsOf(tile.Original).Select(each => each.Number.Exact.Floor() - (each.CountsAsAbove ? 1 : 0));
        var usable = limits.Where(limit => limit >= 0 && (limit + 1) * covering < Limits.Time);
        foreach (var limit in usable.Take(MostThresholds).Select(limit => (long)limit))
        {
            // A value of time 0 has left a window of one period when that is first read.
            var name = FormattableString.Invariant($"always({tile.Size.Count} <= {limit})");
            var isLow = kernel.Always(name, due.Implies(tile.Count <= limit));
            var startsLater = kernel.Always(
                $"always({whole.Size.Clock.Flag} -> now() > 0s)",
                ((Formula)whole.Size.Clock.Flag).Implies(now > 0)
            );
            var isCovered = length % period == 0 ? now >= duration | startsLater : Formula.True;
            AtMost(whole.Size, due & isLow & isCovered, covering * limit);

            var isHigh = kernel.Always(
                name.Replace("<=", ">", StringComparison.Ordinal),
                (due & now >= length).Implies(tile.Count > limit)
            );
            AtLeast(whole.Size, due & isHigh & now >= duration, disjoint * (limit + 1));
        }
    }
}
