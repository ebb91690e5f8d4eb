using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// All that proofs take on trust about the windows of a timed file. None of it grows with a window's length.
/// The numbers in the file only choose which instances of a fact are stated.
/// </summary>
internal sealed class WindowFacts(KernelBuilder kernel, StepLaws steps, ClaimNumbers numbers, WindowTable table, ModelOptions options)
{
    private const int MostRelated = 12;
    private const int MostThresholds = 4;
    private const int LongestWrittenOut = 12;
    private const long EverydayCount = 1L << 20;

    private readonly SumBounds sums = new(options.IsIdeal);
    private readonly Formula now = steps.Now;

    /// <summary>Clocks that were made for the values beyond a threshold.</summary>
    public List<ClockHistory> Clocks { get; } = [];

    public void State()
    {
        var related = table.Windows.Take(MostRelated).ToList();
        var pairs = related
            .SelectMany(_ => related, (inner, outer) => (Inner: inner, Outer: outer))
            .Where(pair => pair.Inner != pair.Outer);
        foreach (var size in table.Counts)
        {
            Count(size);
        }

        foreach (var (inner, outer) in pairs)
        {
            Nested(inner, outer);
            Tiled(inner, outer);
            Alongside(inner, outer);
        }

        foreach (var extremes in table.Extremes)
        {
            Extremes(extremes);
        }

        table.Windows.ForEach(Result);
    }

    /// <summary>Where a tally has taken just the window's values, the two agree. Only ideal sums of floats are alike in any order.</summary>
    public void Agree(ModelWindow window, Formula when, Tally tally)
    {
        kernel.State(when, window.Count.Is(tally.Count));
        if (tally.Result is { } result && (window.Function != WindowFunction.Sum || IsExactSum(window)))
        {
            var hasResult = window.Function == WindowFunction.Sum ? Formula.True : window.Extremes!.Exist;
            kernel.State(when & window.Reader.Flag & hasResult, ((Formula)window.Result).Is(result));
        }
    }

    private static long Ceiling(long duration, long part) => ((duration - 1) / part) + 1;

    private bool IsExactSum(ModelWindow window) => options.IsIdeal || window.Result.Type.IsInteger();

    // Whether more matters of a count than that it is not zero.
    private bool IsAddedUp(WindowCount size) =>
        table.Windows.Exists(window =>
            window.Size == size
            && (options.IsForSearch || window.Function is WindowFunction.Count or WindowFunction.Sum)
            && !IsOnlyTested(window)
        );

    private bool IsOnlyTested(ModelWindow window) =>
        numbers.IsOnlyTestedForZero(window.Original) && window.Function == WindowFunction.Count;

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
        var longer = size.Pace is { } pace ? numbers.Spans.Select(span => span + pace.Whole) : [];
        foreach (var gap in numbers.Spans.Concat(longer).Where(gap => gap <= duration).Distinct().Take(MostRelated))
        {
            AtMost(size, (Formula)clock.ShortestGap >= gap, Ceiling(duration, gap));
            AtMost(size, (Formula)clock.ShortestGap > gap, Ceiling(duration, gap + 1));
            var isRegular = (Formula)clock.LongestGap <= gap & now >= duration;
            AtLeast(size, isRegular & clock.Age <= gap, Ceiling(duration, gap) - 1);
            AtLeast(size, isRegular & clock.Age < gap, duration / gap);
        }
    }

    // A shorter window lies inside a longer one.
    private void Nested(ModelWindow inner, ModelWindow outer)
    {
        var (shorter, longer) = (inner.Description, outer.Description);
        if (!(shorter.Duration <= longer.Duration || shorter.Length <= longer.Length))
        {
            return;
        }

        if (inner.Size.Clock != outer.Size.Clock)
        {
            if (shorter.Duration is not null && IsAddedUp(inner.Size) && IsAddedUp(outer.Size))
            {
                var (some, all) = (inner.Size.Clock, outer.Size.Clock);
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

    // A long window is covered by the readings of a short one at its deadlines, and contains some that do not overlap.
    private void Tiled(ModelWindow tile, ModelWindow whole)
    {
        var isCountOfSame = tile.Function == WindowFunction.Count && tile.Size.Clock == whole.Size.Clock && IsAddedUp(whole.Size);
        var (length, duration) = (tile.Description.Duration ?? 0, whole.Description.Duration ?? 0);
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

        var (small, great) = (lower.Extremes!.Values, upper.Extremes!.Values);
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
        var (values, size) = (extremes.Values, extremes.Size);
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

    private void Result(ModelWindow window)
    {
        Formula result = window.Result;
        Formula isRead = window.Reader.Flag;
        var description = window.Description;
        var tumbles = description.Duration is { } duration && window.Reader.Periodic?.Period.Length == duration;
        if (tumbles && window.Size.Clock.Periodic is null && !IsOnlyTested(window))
        {
            Agree(
                window,
                isRead,
                Tally.Of(kernel, window, $"the last deadline of {window.Reader.Name}", now > 0, Formula.Before(window.Reader.Flag))
            );
        }

        if (window.Extremes is not { } extremes)
        {
            kernel.State(isRead, result.Is(window.Count.As(result.Type)));
            if (result.Type is ScalarType.Int64 or ScalarType.UInt64)
            {
                kernel.State(result >= 0 & result <= (window.Size.Capacity ?? Limits.Time));
            }

            return;
        }

        var keepsType = result.Type == extremes.Min.Type;
        Action? state = window.Function switch
        {
            WindowFunction.Min when keepsType => () => kernel.State(isRead & extremes.Exist, result.Is(extremes.Min)),
            WindowFunction.Max when keepsType => () => kernel.State(isRead & extremes.Exist, result.Is(extremes.Max)),
            WindowFunction.Percentile when keepsType => () => Percentile(window, extremes),
            WindowFunction.Average when keepsType => () => Average(window, extremes),
            WindowFunction.Sum when keepsType => () => Sum(window, extremes),
            WindowFunction.Variance or WindowFunction.Deviation when result.Type.IsFloat() => () => Spread(window, extremes),
            WindowFunction.Integral when result.Type.IsFloat() && description.Duration is not null => () => Integral(window, extremes),
            _ => null,
        };
        state?.Invoke();
        Thresholds(window, extremes);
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

    private Formula Within(WindowExtremes extremes, Interval range)
    {
        Formula Limit(Operator op, Signal extreme, Rational? limit) =>
            limit is { } number && Exprs.Number(extreme.Type, number) is { } literal ? ((Formula)extreme).Apply(op, literal) : Formula.True;
        return options.IsIdeal
            ? Formula.True
            : Limit(Operator.GreaterOrEqual, extremes.Min, range.Low) & Limit(Operator.LessOrEqual, extremes.Max, range.High);
    }

    private Formula Modest(WindowExtremes extremes) => Within(extremes, new Interval(-Rational.PowerOfTwo(100), Rational.PowerOfTwo(100)));

    private void Percentile(ModelWindow window, WindowExtremes extremes) =>
        kernel.State(
            window.Reader.Flag & extremes.Exist & Modest(extremes),
            (Formula)extremes.Min <= window.Result & (Formula)window.Result <= extremes.Max
        );

    private IEnumerable<Formula> NewestSums(WindowExtremes extremes) =>
        from count in Enumerable.Range(1, Followed(extremes))
        select Enumerable.Range(0, count).Select(newer => (Formula)extremes.Values.Recent(newer)).Aggregate((a, b) => a + b);

    private void Average(ModelWindow window, WindowExtremes extremes)
    {
        Formula result = window.Result;
        var applies = window.Reader.Flag & extremes.Exist;
        if (options.IsIdeal || result.Type.IsInteger())
        {
            // The machine's sum of integers has 64 bits, or 96 for fewer than 2^30 values.
            var cannotWrap = window.Count < 1L << 30 | Within(extremes, new Interval(result.Type.Bits() < 64 ? -(1 << 22) : 0, 1 << 22));
            kernel.State(applies & cannotWrap, extremes.Min <= result & result <= extremes.Max);
            foreach (var (sum, count) in options.IsIdeal ? NewestSums(extremes).Select((sum, index) => (sum, index + 1)) : [])
            {
                kernel.State(applies & window.Count.Is(count), result.Is(sum / count));
            }

            return;
        }

        var bounds = extremes.LikelyBounds.Concat(numbers.ThresholdsOf(window.Original).Take(MostThresholds).Select(each => each.Number));
        long[] counts = window.Size.Capacity is { } capacity ? [capacity] : [EverydayCount, SumBounds.MostValues];
        foreach (var (bound, count) in bounds.SelectMany(_ => counts, (bound, count) => (bound, count)))
        {
            var few = count == SumBounds.MostValues ? applies : applies & window.Count <= count;
            Bounded(few & (Formula)extremes.Max <= bound, result, Operator.LessOrEqual, sums.OfAverage(bound, count, isUpper: true));
            Bounded(few & (Formula)extremes.Min >= bound, result, Operator.GreaterOrEqual, sums.OfAverage(bound, count, isUpper: false));
        }
    }

    private void Bounded(Formula when, Formula result, Operator op, Literal? bound)
    {
        if (bound is not null)
        {
            kernel.State(when, result.Apply(op, bound));
        }
    }

    private void Sum(ModelWindow window, WindowExtremes extremes)
    {
        Formula result = window.Result;
        Formula isRead = window.Reader.Flag;
        kernel.State(isRead & window.Count.Is(0), result.Is(0));
        foreach (var (sum, count) in IsExactSum(window) ? NewestSums(extremes).Select((sum, index) => (sum, index + 1)) : [])
        {
            kernel.State(isRead & window.Count.Is(count) & extremes.IsOrdered, result.Is(sum));
        }

        var applies = isRead & extremes.Exist & CannotWrap(window, extremes);
        kernel.State(applies & (Formula)extremes.Min >= 0, result >= extremes.Max);
        kernel.State(applies & (Formula)extremes.Max <= 0, result <= extremes.Min);
        if (options.IsIdeal)
        {
            kernel.State(applies & (Formula)extremes.Values.Lowest >= 0, result <= extremes.Values.Sum);
        }

        var counted = table.Windows.Find(other => other.Size.Clock == window.Size.Clock && other.Function == WindowFunction.Count);
        var limits = counted is null
            ? []
            : numbers.Counts.SelectMany(count => new[] { count - 1, count, count + 1 }).Take(MostRelated).ToList();
        foreach (var bound in extremes.LikelyBounds.Where(bound => bound.Exact.Sign != 0))
        {
            // More values move the sum away from zero, so one side needs few of them, and the other many.
            var isPositive = bound.Exact.Sign > 0;
            var (outward, inward) = isPositive
                ? (Operator.LessOrEqual, Operator.GreaterOrEqual)
                : (Operator.GreaterOrEqual, Operator.LessOrEqual);
            var areNear = applies & ((Formula)(isPositive ? extremes.Max : extremes.Min)).Apply(outward, bound);
            var areFar = applies & ((Formula)(isPositive ? extremes.Min : extremes.Max)).Apply(inward, bound);
            foreach (var most in window.Size.Ceilings.Union(limits).Where(most => most < SumBounds.MostValues))
            {
                Bounded(areNear & window.Count <= most, result, outward, sums.OfSum(bound, most, isUpper: isPositive));
            }

            foreach (var least in window.Size.Floors.Union(limits).Where(least => least < SumBounds.MostValues))
            {
                Bounded(areFar & window.Count >= least, result, inward, sums.OfSum(bound, least, isUpper: !isPositive));
            }

            if (counted is not null || result.Type.IsInteger())
            {
                Multiple(window, areNear, outward, bound, isPositive);
                Multiple(window, areFar, inward, bound, !isPositive);
            }
        }
    }

    private void Multiple(ModelWindow window, Formula when, Operator op, Literal bound, bool isUpper)
    {
        var type = window.Result.Type;
        var factor = sums.OfAverage(bound, window.Size.Capacity ?? SumBounds.MostValues, isUpper);
        if (factor is not null && (options.IsIdeal || type != ScalarType.Float32))
        {
            kernel.State(when, ((Formula)window.Result).Apply(op, factor * window.Count.As(type)));
        }
    }

    // That the machine's sum of integers is the true one, as are the multiples of the likely bounds.
    private Formula CannotWrap(ModelWindow window, WindowExtremes extremes)
    {
        if (options.IsIdeal || window.Result.Type.IsFloat())
        {
            return Formula.True;
        }

        var size = extremes.LikelyBounds.Select(bound => bound.Exact.Abs()).Append(1).Max();
        var most = Rational.Min(window.Result.Type.Greatest() / size, Limits.Time).Floor();
        return Within(extremes, new Interval(-size, size)) & window.Count <= (long)most;
    }

    private void Spread(ModelWindow window, WindowExtremes extremes)
    {
        Formula result = window.Result;
        Formula isRead = window.Reader.Flag;
        kernel.State(isRead & window.Count <= 1, result.Is(0));
        kernel.State(isRead, !(result < 0));
        kernel.State(isRead & extremes.Exist & Modest(extremes), result >= 0);
        kernel.State(isRead & extremes.Exist & Modest(extremes) & ((Formula)extremes.Min).Is(extremes.Max), result.Is(0));
        if (!options.IsIdeal)
        {
            return;
        }

        // The spread is greatest with half of the values at each end.
        if (window.Function == WindowFunction.Deviation)
        {
            kernel.State(
                isRead & extremes.Exist,
                result * 2 <= ((Formula)extremes.Max).As(result.Type) - ((Formula)extremes.Min).As(result.Type)
            );
            return;
        }

        foreach (var (low, high) in extremes.LikelyBounds.SelectMany(_ => extremes.LikelyBounds, (low, high) => (low, high)))
        {
            var half = (high.Exact - low.Exact) / 2;
            var isBetween = isRead & extremes.Exist & (Formula)extremes.Min >= low & (Formula)extremes.Max <= high;
            Bounded(isBetween, result, Operator.LessOrEqual, half.Sign > 0 ? Exprs.Number(result.Type, half * half) : null);
        }
    }

    private void Integral(ModelWindow window, WindowExtremes extremes)
    {
        Formula result = window.Result;
        var duration = window.Description.Duration!.Value;
        var applies = window.Reader.Flag & extremes.Exist & Modest(extremes);
        kernel.State(window.Reader.Flag & window.Count <= 1, result.Is(0));
        foreach (var bound in extremes.LikelyBounds)
        {
            Bounded(
                applies & (Formula)extremes.Max <= bound,
                result,
                Operator.LessOrEqual,
                sums.OfIntegral(bound, duration, result.Type, isUpper: true)
            );
            Bounded(
                applies & (Formula)extremes.Min >= bound,
                result,
                Operator.GreaterOrEqual,
                sums.OfIntegral(bound, duration, result.Type, isUpper: false)
            );
        }
    }
}
