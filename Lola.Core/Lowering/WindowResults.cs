using Lola.Core.Kernel;

namespace Lola.Core.Lowering;

/// <summary>Computes a window function from the window's summaries. Nothing here divides by zero, even on an empty window.</summary>
/// <param name="summarise">Gives the whole window's summary.</param>
/// <param name="keep">Gives values a hidden stream, so that they can be used many times.</param>
internal sealed class WindowResults(Signal target, Func<Summary, Expr[]> summarise, Func<Expr[], Expr[]> keep, ExprBuilder build)
{
    public static readonly Summary Counting = new SumSummary(ScalarType.Int64, Addend.One);

    public Expr Count => summarise(Counting)[0];

    public Expr Sum() => build.Cast(SumIn(target.Type.IsFloat() ? ScalarType.Float64 : target.Type), target.Type);

    public Expr Extreme(bool isMax) => summarise(new ExtremeSummary(target.Type, isMax))[0];

    public Expr Integral(Signal now) => summarise(new AreaSummary(now))[AreaSummary.Area];

    public Expr Variance()
    {
        var spread = summarise(new SpreadSummary());
        var count = spread[SpreadSummary.Count];
        return build.If(build.Apply(Operator.Equal, count, 0), count, build.Divide(spread[SpreadSummary.Squares], count));
    }

    public Expr Average()
    {
        var count = build.Apply(Operator.Max, Count, 1);
        if (target.Type.IsFloat())
        {
            return build.Cast(build.Divide(SumIn(ScalarType.Float64), build.Cast(count, ScalarType.Float64)), target.Type);
        }

        return build.Cast(
            target.Type.Bits() < 64 ? build.Divide(SumIn(ScalarType.Int64), count) : LongAverage(keep([count])[0]),
            target.Type
        );
    }

    /// <summary>With r = n * percent / 100: the ceil(r)-th smallest, or for a whole r the mean of the r-th and the next.</summary>
    public Expr Percentile(int percent, int capacity)
    {
        var count = keep([build.Cast(Count, ScalarType.Int32)])[0];
        var hundredths = build.Apply(Operator.Multiply, count, percent);
        var lowerPlace = build.Apply(Operator.Max, build.Apply(Operator.Divide, build.Apply(Operator.Add, hundredths, 99), 100), 1);
        var upperPlace = build.Apply(Operator.Min, build.Apply(Operator.Add, build.Apply(Operator.Divide, hundredths, 100), 1), count);
        var ranking = new Ranking(target, capacity);
        Expr[] ranks = [new Rank(ranking, count, lowerPlace, build.Span), new Rank(ranking, count, upperPlace, build.Span)];
        var zero = build.Zero(target.Type);
        var pair = keep(build.If(build.Apply(Operator.Greater, count, 0), ranks, [zero, zero]));
        return target.Type.IsFloat() ? FloatMean(pair[0], pair[1]) : IntegerMean(pair[0], pair[1]);
    }

    private Expr SumIn(ScalarType type, Addend addend = Addend.Value) => summarise(new SumSummary(type, addend))[0];

    // Long division in two digits of 32 bits, since the sum of 64-bit integers needs more than 64.
    private Expr LongAverage(Expr count)
    {
        const long digit = 1L << 32;
        var high = SumIn(ScalarType.Int64, Addend.HighBits);
        var carried = build.Apply(Operator.Multiply, build.Apply(Operator.Remainder, high, count), digit);
        var rest = keep([build.Add(carried, SumIn(ScalarType.Int64, Addend.LowBits))])[0];
        var quotient = build.Add(build.Apply(Operator.Multiply, build.Divide(high, count), digit), build.Divide(rest, count));
        if (target.Type.IsUnsigned())
        {
            return quotient;
        }

        // Where the remainder's sign is not the quotient's, the true quotient lies nearer to zero.
        var kept = keep([quotient, build.Apply(Operator.Remainder, rest, count)]);
        var isAbove = build.And(build.Apply(Operator.Greater, kept[0], 0), build.Apply(Operator.Less, kept[1], 0));
        var isBelow = build.And(build.Apply(Operator.Less, kept[0], 0), build.Apply(Operator.Greater, kept[1], 0));
        return build.If(
            isAbove,
            build.Apply(Operator.Subtract, kept[0], 1),
            build.If(isBelow, build.Apply(Operator.Add, kept[0], 1), kept[0])
        );
    }

    // Halved first, so that it cannot overflow.
    private Operation FloatMean(Expr lower, Expr upper) =>
        build.If(
            build.Apply(Operator.Equal, lower, upper),
            lower,
            build.Add(build.Apply(Operator.Divide, lower, 2), build.Apply(Operator.Divide, upper, 2))
        );

    // The shared bits and half of the others give the mean rounded down, without overflow. A negative one is then rounded up.
    private Operation IntegerMean(Expr lower, Expr upper)
    {
        var differing = build.Apply(Operator.BitXor, lower, upper);
        var floor = build.Add(build.Apply(Operator.BitAnd, lower, upper), build.Apply(Operator.ShiftRight, differing, 1));
        return target.Type.IsUnsigned()
            ? floor
            : build.If(build.Apply(Operator.Less, floor, 0), build.Add(floor, build.Apply(Operator.BitAnd, differing, 1)), floor);
    }
}
