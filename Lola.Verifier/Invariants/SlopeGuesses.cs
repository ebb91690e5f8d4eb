using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Invariants;

/// <summary>
/// Guesses how clocks, stamps and totals move with counters. Slopes are the file's constants, and the steps that the samples
/// show.
/// </summary>
internal sealed class SlopeGuesses(Goal goal, Samples samples)
{
    private const int MostCounters = 6;
    private const int MostSubjects = 8;
    private const int MostFreelyPaired = 5;
    private const int MostConstants = 24;
    private const int MostSlopes = 5;
    private const int MostGuesses = 300;

    private static readonly Rational Rounding = new(1, 10_000);

    private readonly Dictionary<Signal, IQuantity> quantities = [];

    /// <param name="state">The outputs that are read at other positions.</param>
    /// <param name="onlyWritten">Whether to bound only the differences that the file has, which are the likeliest.</param>
    public IEnumerable<Slope> Guess(List<Signal> state, bool onlyWritten)
    {
        var numbers = state.FindAll(IsNumber);
        var sources = numbers.SelectMany(signal => signal.Definition!.Reads()).Select(read => read.Signal).Where(IsNumber);
        var subjects = numbers.Concat(sources.Where(signal => signal.Definition is null)).Distinct().Take(MostSubjects).ToList();
        var counters = RunLength.In(goal).Concat(numbers.Where(Accumulates).Select(QuantityOf)).Take(MostCounters).ToList();
        var guesses =
            from gap in Gaps(onlyWritten ? [] : subjects)
            from counter in counters
            where !gap.Quantities.Contains(counter) && (gap.IsFloat || counter.Type.IsInteger())
            from bounded in new[] { gap, gap.Negated() }
            from slope in Through(bounded, counter)
            select slope;
        return guesses.Take(MostGuesses);
    }

    private static bool IsNumber(Signal signal) => signal.Type != ScalarType.Bool && signal.Declared.Shape != TypeShape.Enum;

    // Its own past is part of a sum, perhaps by way of another stream.
    private static bool Accumulates(Signal signal)
    {
        var nearby = signal.Definition!.Reads().Select(read => read.Signal.Definition).OfType<Expr>().Append(signal.Definition!).ToList();
        bool ReadsPast(Expr expr) => expr.Reads().Any(read => read.Signal == signal && read.To < 0);
        bool IsPast(Expr operand) =>
            ReadsPast(operand) || (operand is Access { Offset: 0, Signal.Definition: { } other } && ReadsPast(other));
        return nearby
            .SelectMany(expr => expr.Descendants())
            .Any(node => node is Operation { Operator: Operator.Add or Operator.Subtract } && node.Children.Any(IsPast));
    }

    private static IEnumerable<Rational> StepSlopes(List<SlopePoint?> points, Samples samples) =>
        from index in Enumerable.Range(0, points.Count)
        where samples.Continues(index) && points[index] is not null && points[index - 1] is not null
        let before = points[index - 1]!.Value
        let after = points[index]!.Value
        where after.Counter > before.Counter
        select (after.Gap - before.Gap) / (after.Counter - before.Counter);

    // A float that a sample shows stands for the short decimal near it.
    private static Rational Shortened(Rational number) =>
        number.Round(ScalarType.Float32) is { IsFinite: true } near ? Exprs.AsWritten(near).Exact : number;

    private IQuantity QuantityOf(Signal signal) =>
        quantities.TryGetValue(signal, out var known) ? known : quantities[signal] = Conditions.QuantityOf(signal);

    // The differences that the file has come first. Those of integers wrap as the file's do, since a clock may.
    private IEnumerable<Gap> Gaps(List<Signal> subjects)
    {
        var differences =
            from node in goal.Cone.Nodes
            where node is Operation { Operator: Operator.Subtract, Children: [Access, Access] }
            select node.Children.Cast<Access>().Select(access => access.Signal).ToArray();
        var written = differences.Where(pair => pair[0] != pair[1]).DistinctBy(pair => (pair[0], pair[1])).Take(MostSubjects).ToList();
        var paired = subjects.Take(MostFreelyPaired).ToList();
        var others = paired
            .SelectMany((a, index) => paired.Skip(index + 1).Select(b => new[] { a, b }))
            .Where(pair => pair[0].Type.IsFloat() == pair[1].Type.IsFloat() && !written.Exists(known => !known.Except(pair).Any()));

        Gap Exact(Signal[] pair) => new([QuantityOf(pair[0]), QuantityOf(pair[1])], [1, -1]);
        Gap AsWritten(Signal[] pair) => pair[0].Type.IsFloat() ? Exact(pair) : new Gap([Conditions.Difference(pair[0], pair[1])], [1]);
        return [.. written.Select(AsWritten), .. subjects.Select(subject => new Gap([QuantityOf(subject)], [1])), .. others.Select(Exact)];
    }

    private IEnumerable<Slope> Through(Gap gap, IQuantity counter)
    {
        List<SlopePoint?> path =
        [
            .. samples
                .States([.. gap.Quantities, counter])
                .Select(state => state is null ? (SlopePoint?)null : new SlopePoint(state[^1], gap.ValueIn(state))),
        ];

        // Of the points at one count, only the lowest can rule a line out.
        var points = path.OfType<SlopePoint>().GroupBy(point => point.Counter).Select(group => group.MinBy(point => point.Gap)).ToList();
        if (points.Count < 2)
        {
            return [];
        }

        var candidates = Candidates(gap, [.. StepSlopes(path, samples)]);
        return Pivots(gap, points).Select(pivot => Fit(gap, counter, pivot, points, candidates)).OfType<Slope>();
    }

    private List<Rational> Candidates(Gap gap, List<Rational> steps)
    {
        var constants = goal.Cone.Constants().Take(MostConstants).Append(1);
        var written = constants.SelectMany(number => gap.IsFloat ? [number, -number] : new[] { number, number + 1, -number, 1 - number });
        var seen = steps.Order().Take(1).Select(least => gap.IsFloat ? Shortened(least) : least);
        var exact = written.Concat(seen).Append(0).ToList();

        // On the machine a sum of floats strays a little from its line.
        var looser = gap.IsFloat ? exact.Select(slope => slope - (slope.Abs() / 1_000)) : [];
        return [.. exact.Concat(looser).Distinct().OrderDescending()];
    }

    // The origin, one count to either side of it, the first point seen, and the value that the gap starts from.
    private IEnumerable<SlopePoint> Pivots(Gap gap, List<SlopePoint> points)
    {
        var first = points.MinBy(point => point.Counter);
        var starts = gap.Quantities.Select(quantity =>
            quantity is Quantity { Addends: [Access { Signal: var signal }] } ? StartOf(signal) : 0
        );
        SlopePoint[] pivots =
        [
            new(0, 0),
            new(0, gap.ValueIn(starts)),
            new(1, 0),
            new(-1, 0),
            gap.IsFloat ? new(Shortened(first.Counter), Shortened(first.Gap)) : first,
        ];
        return pivots.Distinct();
    }

    private Rational StartOf(Signal signal) =>
        goal.Cone.Reads.Where(read => read.Signal == signal).Select(read => read.Default).OfType<Literal>().FirstOrDefault()?.Exact ?? 0;

    private static Slope? Fit(Gap gap, IQuantity counter, SlopePoint pivot, List<SlopePoint> points, List<Rational> candidates)
    {
        Rational Slack(SlopePoint point) => gap.IsFloat ? Rounding * (point.Gap.Abs() + 1) : 0;
        var fitting = candidates.Where(slope => points.TrueForAll(point => point.HeightAbove(pivot, slope) + Slack(point) >= 0));
        var slopes = fitting.Take(MostSlopes).ToList();

        // A level line through zero is a plain bound or an order, which other candidates have.
        var isPlain = slopes is [{ Sign: 0 }, ..] && pivot.Gap.Sign == 0;
        return slopes.Count == 0 || isPlain ? null : new Slope(gap, counter, pivot, slopes);
    }
}
