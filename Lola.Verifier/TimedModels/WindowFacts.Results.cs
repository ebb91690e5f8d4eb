using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.TimedModels;

// What the functions give for those values.
internal sealed partial class WindowFacts
{
    private Formula Within(WindowExtremes extremes, Interval range)
    {
        Formula Limit(Operator op, Signal extreme, Rational? limit) =>
            limit is { } number && Exprs.Number(extreme.Type, number) is { } literal ? ((Formula)extreme).Apply(op, literal) : Formula.True;
        return options.IsIdeal
            ? Formula.True
            : Limit(Operator.GreaterOrEqual, extremes.Min, range.Low) & Limit(Operator.LessOrEqual, extremes.Max, range.High);
    }

    private Formula Modest(WindowExtremes extremes) => Within(extremes, new Interval(-Rational.PowerOfTwo(100), Rational.PowerOfTwo(100)));

    private void Percentile(ModelWindow window, WindowExtremes extremes)
    {
        Formula result = window.Result;
        var applies = window.Reader.Flag & extremes.Exist & Modest(extremes);
        kernel.State(applies, extremes.Min <= result & result <= extremes.Max);
        if (window.Size.Capacity <= LongestWrittenOut)
        {
            var percent = window.Description.Percent;
            kernel.State(applies, HoldsFor(percent, extremes, value => value <= result));
            kernel.State(applies, HoldsFor(100 - percent, extremes, value => value >= result));
        }
    }

    // That a condition holds for at least a share of a short window's values.
    private Formula HoldsFor(int percent, WindowExtremes extremes, Func<Formula, Formula> condition)
    {
        Formula count = extremes.Size.Count;
        Formula Share(int newer) => Formula.If(count > newer & condition(extremes.Values.Recent(newer)), count.Like(100), count.Like(0));
        return Enumerable.Range(0, Followed(extremes)).Select(Share).Aggregate((a, b) => a + b) >= count * percent;
    }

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
            var outward = isPositive ? Operator.LessOrEqual : Operator.GreaterOrEqual;
            var inward = isPositive ? Operator.GreaterOrEqual : Operator.LessOrEqual;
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
        if (options.IsIdeal)
        {
            Formula seconds = Exprs.Number(result.Type, (Rational)duration / Nanoseconds.PerSecond)!;
            kernel.State(applies, result <= seconds * ((Formula)extremes.Max).As(result.Type).Max(result.Like(0)));
            kernel.State(applies, result >= seconds * ((Formula)extremes.Min).As(result.Type).Min(result.Like(0)));
        }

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
