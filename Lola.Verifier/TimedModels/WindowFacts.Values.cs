using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

// Which values a window holds, and how windows relate.
internal sealed partial class WindowFacts
{
    // A shorter window lies inside a longer one.
    private void Nested(ModelWindow inner, ModelWindow outer)
    {
        var shorter = inner.Description;
        var longer = outer.Description;
        if (!(shorter.Duration <= longer.Duration || shorter.Length <= longer.Length))
        {
            return;
        }

        if (inner.Size.Clock != outer.Size.Clock)
        {
            if (shorter.Duration is not null && IsAddedUp(inner.Size) && IsAddedUp(outer.Size))
            {
                var some = inner.Size.Clock;
                var all = outer.Size.Clock;
                var isPart = kernel.Always($"always({some.Flag} -> {all.Flag})", ((Formula)some.Flag).Implies(all.Flag));
                kernel.State(isPart, inner.Count <= outer.Count);
            }

            return;
        }

        kernel.State(inner.Count <= outer.Count);
        if (inner.Extremes is not { } part || outer.Extremes is not { } whole || part.Values != whole.Values)
        {
            return;
        }

        kernel.State(part.Exist, (Formula)whole.Min <= part.Min & (Formula)part.Max <= whole.Max);
        var bothAreRead = (Formula)inner.Reader.Flag & outer.Reader.Flag;
        if (inner.Function != outer.Function || !options.IsIdeal || inner.Result.Type != outer.Result.Type)
        {
            return;
        }

        if (inner.Function == WindowFunction.Sum)
        {
            kernel.State(bothAreRead & (Formula)whole.Min >= 0, (Formula)inner.Result <= outer.Result);
        }

        if (inner.Function == WindowFunction.Percentile && part == whole && shorter.Percent <= longer.Percent)
        {
            kernel.State(bothAreRead & part.Exist, (Formula)inner.Result <= outer.Result);
        }
    }

    // Of two streams that come together, the one that is never greater has no greater result.
    private void Alongside(ModelWindow lower, ModelWindow upper)
    {
        var isMonotone =
            lower.Function is WindowFunction.Min or WindowFunction.Max
            || (options.IsIdeal && lower.Function is WindowFunction.Sum or WindowFunction.Average or WindowFunction.Integral);
        if (!isMonotone || lower.Function != upper.Function || lower.Size != upper.Size || lower.Result.Type != upper.Result.Type)
        {
            return;
        }

        var small = lower.Extremes!.Values;
        var great = upper.Extremes!.Values;
        if (small != great && small.Fresh.Type == great.Fresh.Type && small.Fresh.Type == lower.Result.Type)
        {
            var isBelow = kernel.Always(
                $"always({small.Name} <= {great.Name})",
                ((Formula)small.Clock.Flag).Implies((Formula)small.Fresh <= great.Fresh)
            );
            kernel.State(isBelow & lower.Reader.Flag & upper.Reader.Flag & lower.Count > 0, (Formula)lower.Result <= upper.Result);
        }
    }

    // How many of the newest values the facts name one by one.
    private int Followed(WindowExtremes extremes)
    {
        var wanted = options.IsForSearch ? LongestWrittenOut : Math.Clamp(extremes.Values.Kept.Count, 1, MostThresholds);
        var capacity = extremes.Size.Capacity ?? long.MaxValue;
        return capacity <= LongestWrittenOut ? (int)capacity : wanted;
    }

    private void Extremes(WindowExtremes extremes)
    {
        var values = extremes.Values;
        var size = extremes.Size;
        Formula count = size.Count;
        Formula min = extremes.Min;
        Formula max = extremes.Max;
        kernel.State(extremes.Exist, values.Lowest <= min & min <= max & max <= values.Highest);
        var hasAll = size.Window.Duration is { } length ? now < length : count.Is(size.Clock.Total);
        kernel.State(extremes.Exist & hasAll, min.Is(values.Lowest) & max.Is(values.Highest));

        // The window has the newest values, as many as its count says.
        var followed = Enumerable.Range(0, Followed(extremes)).ToList();
        foreach (var newer in followed)
        {
            kernel.State(extremes.Exist & count > newer, min <= values.Recent(newer) & values.Recent(newer) <= max);
            if (newer > 0 && size.Window.Duration is { } duration && size.Clock.Periodic is null)
            {
                kernel.State((count > newer).Is((Formula)size.Clock.Total > newer & now - size.Clock.Times.Recent(newer) < duration));
            }
        }

        Formula IsOneOfThem(Formula extreme) => Formula.Any(followed.Select(newer => count > newer & extreme.Is(values.Recent(newer))));
        kernel.State(extremes.Exist & count <= followed.Count, IsOneOfThem(min) & IsOneOfThem(max));
    }

    // The greatest value is above a number exactly if one that is above it has come within the window. Likewise the least.
    private void Thresholds(ModelWindow window, WindowExtremes extremes)
    {
        var isBetween = window.Function is WindowFunction.Average or WindowFunction.Percentile;
        if (window.Description.Duration is not { } duration || window.Result.Type != extremes.Min.Type)
        {
            return;
        }

        var values = extremes.Values;
        void Decides(Signal extreme, Operator op, string symbol, Literal number)
        {
            var name = $"{values.Name} {symbol} {number.Value}";
            var flag = kernel.Define($"({name})", new StreamType(ScalarType.Bool), _ =>
                values.Clock.Flag & ((Formula)values.Fresh).Apply(op, number)
            );
            Clocks.Add(new ClockHistory(kernel, steps, flag, name));
            kernel.State(extremes.Exist, ((Formula)extreme).Apply(op, number).Is(Clocks[^1].HeldWithin(duration)));
        }

        foreach (var (number, countsAsAbove) in numbers.ThresholdsOf(window.Original).Take(MostThresholds))
        {
            if (isBetween || window.Function == WindowFunction.Max)
            {
                Decides(extremes.Max, countsAsAbove ? Operator.GreaterOrEqual : Operator.Greater, countsAsAbove ? ">=" : ">", number);
            }

            if (isBetween || window.Function == WindowFunction.Min)
            {
                Decides(extremes.Min, countsAsAbove ? Operator.Less : Operator.LessOrEqual, countsAsAbove ? "<" : "<=", number);
            }
        }
    }
}
