using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>A comparison of something with a number, turned so that the number is on the right.</summary>
/// <param name="Number">The number.</param>
/// <param name="CountsAsAbove">Whether the number itself lies on the upper side, as with <c>&gt;=</c> and <c>&lt;</c>.</param>
internal sealed record Threshold(Literal Number, bool CountsAsAbove);

/// <summary>The numbers that are written in a claim's part of a file. They suggest which facts to state and which logs to try.</summary>
internal sealed class ClaimNumbers
{
    private const int MostComparisons = 200;
    private const int MostOfAKind = 12;
    private const long Millisecond = 1_000_000;

    private readonly List<(Threshold Threshold, HashSet<Signal> Sources)> thresholds;
    private readonly ILookup<Signal, Expr> parents;
    private readonly ILookup<Signal, Signal> copies;
    private readonly HashSet<Signal> inWindows;

    public ClaimNumbers(TimedClaim claim)
    {
        var streams = claim.Streams();
        var written = streams.Where(stream => stream.Origin?.Role is not (HiddenRole.WindowPart or HiddenRole.WindowResult));
        List<Expr> expressions = [.. claim.Roots(), .. written.SelectMany(stream => stream.Expressions)];
        var nodes = expressions.SelectMany(expr => expr.Descendants()).ToList();
        var comparisons = nodes.OfType<Operation>().Where(node => node.Operator.IsComparison()).Distinct().Take(MostComparisons).ToList();
        thresholds = [.. comparisons.SelectMany(ThresholdsOf)];
        parents = nodes
            .SelectMany(node => node.Children.OfType<Read>(), (node, read) => (read.Signal, node))
            .ToLookup(use => use.Signal, use => use.node);
        copies = written
            .SelectMany(stream => stream.Signals)
            .Where(signal => signal.Definition is Read)
            .ToLookup(copy => ((Read)copy.Definition!).Signal);
        inWindows = [.. streams.Select(stream => stream.Window?.Target).OfType<Signal>()];
        Periods = [.. claim.Timing.Periods.Where(clock => streams.Contains(clock.Due.Stream)).Select(clock => clock.Period)];

        var literals = nodes.OfType<Literal>().Where(literal => literal.Type != ScalarType.Bool && literal.Value.IsFinite).ToList();
        var durations = expressions.SelectMany(DurationsIn).Concat(comparisons.SelectMany(SecondsIn));
        var windows = streams.Select(stream => stream.Window?.Duration).OfType<long>();
        Delays = [.. durations.Where(duration => duration is > 0 and <= Limits.Duration).Distinct().Take(MostOfAKind)];
        Durations = [.. durations.Concat(windows).Where(duration => duration is > 0 and <= Limits.Duration).Distinct().Take(MostOfAKind)];
        Numbers = [.. literals.Select(literal => literal.Exact).Distinct().Take(8 * MostOfAKind)];

        var counts = literals.Where(literal => literal.Type.IsInteger()).Select(literal => literal.Exact.Abs());
        var reaches = nodes.OfType<Read>().Select(read => (Rational)(-read.From));
        var lengths = streams.Select(stream => stream.Window?.Length).OfType<int>().Select(length => (Rational)length);
        var steps = nodes.SelectMany(StepsOf).Where(step => step.Exact != 1 || step.Type.IsFloat()).DistinctBy(step => step.Exact).Take(4);
        var stepped =
            from step in steps
            from each in thresholds
            where each.Threshold.Number.Type == step.Type
            select (Rational)(each.Threshold.Number.Exact / step.Exact).Abs().Ceiling();
        var factors = nodes.OfType<Operation>().Where(node => node.Operator == Operator.Multiply).SelectMany(node => node.Children);
        Rates =
        [
            .. factors
                .OfType<Literal>()
                .Where(IsStep)
                .Where(rate => rate.Type.IsFloat())
                .Select(rate => rate.Exact.Abs())
                .Distinct()
                .Take(2),
        ];
        var summed =
            from stream in streams
            where stream.Window is { Function: WindowFunction.Sum }
            from limit in ThresholdsOf(stream.Signals[0])
            from addend in ThresholdsOf(stream.Window!.Target)
            where addend.Number.Exact.Sign != 0
            select (Rational)(limit.Number.Exact / addend.Number.Exact).Abs().Ceiling();
        Addends = [.. summed.Where(count => count > 1 && count <= Limits.Buckets).Select(count => (long)count.Numerator)];
        var all = counts
            .Concat(stepped)
            .Concat(reaches)
            .Concat(lengths)
            .Where(count => count > 1 && count <= Limits.Offset)
            .Select(count => (long)count.Numerator);
        Counts = [.. all.Except(Durations).Take(MostOfAKind)];
    }

    public IReadOnlyList<Period> Periods { get; }

    /// <summary>In nanoseconds, the lengths of windows included. All are positive.</summary>
    public IReadOnlyList<long> Durations { get; }

    /// <summary>The durations that are written in expressions.</summary>
    public IReadOnlyList<long> Delays { get; }

    /// <summary>The whole numbers above 1 that something may count up to.</summary>
    public IReadOnlyList<long> Counts { get; }

    /// <summary>How many values it may take for a sum over a window to reach a number that it is compared with.</summary>
    public IReadOnlyList<long> Addends { get; }

    /// <summary>Factors of floats, which may be speeds.</summary>
    public IReadOnlyList<Rational> Rates { get; }

    public IReadOnlyList<Rational> Numbers { get; }

    /// <summary>The durations, and the times that it takes to count deadlines up to one of the counts.</summary>
    public IEnumerable<long> Spans =>
        Durations
            .Concat(
                from period in Periods
                from count in Counts
                where period.Length * count <= Limits.Duration
                select period.Deadline(count)
            )
            .Distinct();

    /// <summary>The numbers of a signal's type with which something that depends on it is compared.</summary>
    public IEnumerable<Threshold> ThresholdsOf(Signal signal) =>
        thresholds
            .Where(each => each.Threshold.Number.Type == signal.Type && each.Sources.Contains(signal))
            .Select(each => each.Threshold)
            .DistinctBy(threshold => (threshold.Number.Exact, threshold.CountsAsAbove));

    /// <summary>Whether a signal and its copies are compared with zero, and used in no other way.</summary>
    public bool IsOnlyTestedForZero(Signal signal)
    {
        static bool IsTest(Expr node) =>
            node is Operation { Operator: var op, Children: [Read, Literal { Exact.Sign: 0 }] } && op.IsComparison();
        bool IsPlainCopy(Signal copy) => copy.Definition is Access { Offset: 0 } && IsOnlyTestedForZero(copy);
        return !inWindows.Contains(signal) && parents[signal].All(IsTest) && copies[signal].All(IsPlainCopy);
    }

    /// <summary>The numbers that a node adds or subtracts, or limits its summands to.</summary>
    public static IEnumerable<Literal> StepsOf(Expr node) =>
        node is Operation { Operator: Operator.Add or Operator.Subtract } ? node.Children.SelectMany(Choices).Where(IsStep) : [];

    private static IEnumerable<Literal> Choices(Expr summand) =>
        summand switch
        {
            Literal literal => [literal],
            Operation { Operator: Operator.Min or Operator.Max or Operator.If } => summand
                .Children.Where(child => child.Type == summand.Type)
                .SelectMany(Choices),
            _ => [],
        };

    private static bool IsStep(Literal literal) => literal.Exact.Sign != 0 && literal.Value.IsFinite;

    // The kernel does not tell a duration from an Int64.
    private static IEnumerable<long> DurationsIn(Expr expr)
    {
        var least = ReadsTime(expr) ? Limits.ShortestPeriod : Millisecond;
        var literals = expr.Descendants().OfType<Literal>().Where(literal => literal.Type == ScalarType.Int64);
        return literals
            .Select(literal => literal.Exact.Abs())
            .Where(size => size >= least && size <= Limits.Duration)
            .Select(size => (long)size.Numerator);
    }

    private static IEnumerable<long> SecondsIn(Operation comparison) =>
        from literal in comparison.Children.OfType<Literal>()
        where literal.Type.IsFloat() && literal.Value.IsFinite && new Cone([comparison]).Expressions.Exists(ReadsTime)
        let nanoseconds = literal.Exact * Nanoseconds.PerSecond
        where nanoseconds.IsInteger && nanoseconds.Abs() <= Limits.Duration
        select (long)nanoseconds.Numerator;

    private static bool ReadsTime(Expr expr) =>
        expr.Reads()
            .Any(read => read.Signal.Declared.Shape == TypeShape.Duration && read.Signal.Stream.Origin?.Role != HiddenRole.WindowPart);

    private static IEnumerable<(Threshold, HashSet<Signal>)> ThresholdsOf(Operation comparison)
    {
        var onRight = comparison.Children[1] is Literal;
        if (comparison.Children[onRight ? 1 : 0] is not Literal { Type: not ScalarType.Bool, Value.IsFinite: true } number)
        {
            return [];
        }

        var sources = new Cone([comparison]).Signals.ToHashSet();
        var countsAsAbove = (comparison.Operator is Operator.GreaterOrEqual or Operator.Less) == onRight;
        bool[] sides = comparison.Operator is Operator.Equal or Operator.NotEqual ? [false, true] : [countsAsAbove];
        return sides.Select(side => (new Threshold(number, side), sources));
    }
}
