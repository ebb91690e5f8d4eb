using System.Collections;
using System.Numerics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Invariants;

/// <summary>Guesses invariants from templates, and keeps those that hold on some sample runs.</summary>
internal sealed class Candidates
{
    private const int MostSignals = 600;
    private const int FewPaired = 10;
    private const int MostPaired = 24;
    private const int FewBounds = 3;
    private const int MostBounds = 10;
    private const int MostPredicates = 48;
    private const int MostInHull = 64;
    private const int MostClauses = 1_200;

    private readonly Goal goal;
    private readonly Samples samples;
    private readonly List<Signal> signals;

    // The outputs that are read at other positions.
    private readonly List<Signal> state;
    private readonly List<Rational> constants;

    public Candidates(Goal goal, IEnumerable<Evaluator> runs)
    {
        this.goal = goal;
        samples = new Samples(runs);
        var remembered = goal.Cone.Reads.Where(read => read.From != 0 || read.To != 0).Select(read => read.Signal).ToHashSet();
        var outputs = goal.Cone.Outputs.FindAll(output => output.Stream.Origin?.Role != HiddenRole.WindowPart);
        state = outputs.FindAll(remembered.Contains);
        signals = [.. state.Concat(goal.Cone.Inputs.Where(remembered.Contains)).Concat(outputs).Distinct().Take(MostSignals)];
        constants = goal.Cone.Constants();
    }

    /// <summary>The bounds that range analysis finds for the state, where they are tighter than a type's or a counter's.</summary>
    public static IEnumerable<Invariant> FromRanges(Goal goal, RangeAnalysis ranges)
    {
        IEnumerable<Invariant> Bound(Signal signal, Operator op, Rational? limit) =>
            limit?.Abs() < Interval.Modest.High
                ? [Conditions.Compare(Exprs.Now(signal), op, Exprs.AsWritten(Exprs.Number(signal.Type, limit.Value)!.Value))]
                : [];
        return goal
            .Cone.Reads.Where(read => read.Default is not null)
            .Select(read => read.Signal)
            .Distinct()
            .Where(signal => signal.Type != ScalarType.Bool && signal.Definition is not null)
            .SelectMany(signal =>
                Bound(signal, Operator.GreaterOrEqual, ranges[signal].Low).Concat(Bound(signal, Operator.LessOrEqual, ranges[signal].High))
            );
    }

    /// <summary>The goal's hints. The samples do not sift them, since a hint may hold in ideal arithmetic only.</summary>
    public IEnumerable<Invariant> Hinted()
    {
        var known = goal.Cone.Signals.ToHashSet();
        return goal
            .Hints.Where(hint => hint.Condition.Reads().All(read => known.Contains(read.Signal)))
            .Select(hint => new ConditionInvariant(hint.Condition, hint.Text));
    }

    /// <summary>Facts about one stream, and the order of two.</summary>
    public IEnumerable<Invariant> Simple(int neighbour) =>
        signals
            .SelectMany(signal => signal.Type == ScalarType.Bool ? BoolFacts(signal, neighbour) : NumberFacts(signal, neighbour))
            .Concat(Orders(FewPaired))
            .Where(HoldsOnSamples);

    /// <summary>That the state's integers are not negative.</summary>
    public IEnumerable<Invariant> Signs() =>
        state
            .Where(signal => signal.Type.IsInteger())
            .Select(signal => Conditions.Compare(Exprs.Now(signal), Operator.GreaterOrEqual, Exprs.Number(signal.Type, 0)!))
            .Where(HoldsOnSamples);

    /// <summary>The linear equations among the state's integers, and if asked for, among its reals.</summary>
    public IEnumerable<AffineHull> Equations(bool reals) => Hulls(state.ConvertAll(Conditions.QuantityOf), reals);

    /// <summary>Equations between the state and sums over ranges; none if no stream looks like a running sum.</summary>
    public IEnumerable<AffineHull> RunningSums(bool reals) =>
        new WindowSums(goal).Guess() is { Count: > 0 } sums ? Hulls([.. sums, .. state.Select(Conditions.QuantityOf)], reals) : [];

    /// <summary>Bounds that move with a counter, on all gaps between streams or on those that the file has.</summary>
    public IEnumerable<Slope> Slopes(bool onlyWritten) => new SlopeGuesses(goal, samples).Guess(state, onlyWritten);

    /// <summary>
    /// The order of more streams, and implications between two of the Bool streams, the file's comparisons and the simple facts
    /// about the state.
    /// </summary>
    public IEnumerable<Invariant> Clauses()
    {
        // Each predicate is followed by its negation.
        var literals = Predicates().SelectMany(predicate => new[] { predicate, Conditions.Negate(predicate) }).ToList();
        var truth = literals.ConvertAll(literal => samples.Truth(literal.Condition));
        var clauses =
            from j in Enumerable.Range(0, literals.Count)
            from i in Enumerable.Range(0, j - (j % 2))
            where new BitArray(truth[i]).Or(truth[j]).HasAllSet()
            select new ConditionInvariant(
                Exprs.Test(literals[i].Condition, Operator.Or, literals[j].Condition),
                $"{literals[i ^ 1].Text} -> {literals[j].Text}"
            );
        return clauses.Take(MostClauses).Concat(Orders(MostPaired).Where(HoldsOnSamples));
    }

    private static Expr Current(Expr operand) => operand is Access access ? Exprs.Now(access.Signal) : operand;

    private static IEnumerable<Rational> NumbersIn(IEnumerable<Expr> expressions) =>
        expressions
            .SelectMany(expr => expr.Descendants())
            .OfType<Literal>()
            .Where(literal => literal.Type != ScalarType.Bool)
            .Select(literal => literal.Exact);

    private static Rational CommonDivisor(IEnumerable<Rational> numbers) =>
        numbers.Select(number => number.Numerator).Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);

    private bool HoldsOnSamples(ConditionInvariant fact) => samples.Satisfy(fact.Condition);

    // Samples would round the reals, so those start with all equations.
    private IEnumerable<AffineHull> Hulls(List<Quantity> quantities, bool reals)
    {
        foreach (
            var kind in quantities
                .Where(each => each.Type.IsInteger() || (reals && each.Type.IsFloat()))
                .GroupBy(each => each.Type.IsFloat())
        )
        {
            var hull = new AffineHull([.. kind.Take(MostInHull)]);
            foreach (var sample in kind.Key ? [] : samples.States(hull.Coordinates))
            {
                hull.Include(sample!);
            }

            yield return hull;
        }
    }

    private IEnumerable<ConditionInvariant> Predicates()
    {
        var written = goal
            .Cone.Nodes.OfType<Operation>()
            .Where(node => node.Operator.IsComparison() && node.Children is [Access or Literal, Access or Literal])
            .Where(node => node.Children[0].Type != ScalarType.Bool)
            .Where(node => node.Children.OfType<Access>().All(access => signals.Contains(access.Signal)))
            .Select(node => Conditions.Compare(Current(node.Children[0]), node.Operator, Current(node.Children[1])));
        var flags = signals.Where(signal => signal.Type == ScalarType.Bool).Select(Conditions.Holds);
        var risen =
            from read in goal.Cone.Reads
            where read.Signal.Type != ScalarType.Bool && read.Default is not null && state.Contains(read.Signal)
            let start = read.Default as Literal ?? Exprs.Number(read.Signal.Type, 0)!
            select Conditions.Compare(Exprs.Now(read.Signal), Operator.Greater, start);
        return flags
            .Take(MostPredicates / 2)
            .Concat(written)
            .Concat(risen)
            .Concat(Orders(FewPaired))
            .Concat(flags)
            .DistinctBy(predicate => (predicate.Text, predicate.Condition.Reads().FirstOrDefault()?.Signal))
            .Take(MostPredicates);
    }

    private static IEnumerable<ConditionInvariant> BoolFacts(Signal signal, int neighbour)
    {
        var now = Conditions.Holds(signal);
        var then = new Access(signal, neighbour, now.Condition, default);
        return [now, Conditions.Negate(now), Conditions.Implies(then, now.Condition), Conditions.Implies(now.Condition, then)];
    }

    private IEnumerable<ConditionInvariant> NumberFacts(Signal signal, int neighbour)
    {
        var now = Exprs.Now(signal);
        var then = new Access(signal, neighbour, now, default);
        var own = NumbersIn(signal.Definition is null ? [] : [signal.Definition]).ToList();
        var limits = Limits(signal.Type, own);
        var mostBounds = signals.Count > MostPaired ? FewBounds : MostBounds;
        IEnumerable<ConditionInvariant> Bounds(Operator op) =>
            limits.Select(limit => Conditions.Compare(now, op, limit)).Where(HoldsOnSamples).Take(mostBounds);

        IEnumerable<ConditionInvariant> ofItsType = signal.Type.IsFloat()
            ? [Conditions.Compare(now, Operator.Equal, now), .. Bounds(Operator.Greater).Take(2), .. Bounds(Operator.Less).Take(2)]
            : Congruences(signal, own);
        return
        [
            Conditions.Compare(now, Operator.GreaterOrEqual, then),
            Conditions.Compare(now, Operator.LessOrEqual, then),
            .. Bounds(Operator.GreaterOrEqual),
            .. Bounds(Operator.LessOrEqual),
            .. ofItsType,
        ];
    }

    // The signal's own constants first, and then the assertions'.
    private List<Literal> Limits(ScalarType type, List<Rational> own) =>
        [
            .. own.Prepend(0)
                .Concat(NumbersIn(goal.Assertions).Take(8))
                .Concat(constants.Take(32))
                .SelectMany(limit => type.IsFloat() ? [limit, -limit] : new[] { limit, limit - 1, limit + 1, -limit })
                .Distinct()
                .Select(limit => Exprs.Number(type, limit))
                .OfType<Literal>(),
        ];

    private IEnumerable<ConditionInvariant> Congruences(Signal signal, List<Rational> own)
    {
        var steps = own.Where(step => step.IsInteger).Select(step => step.Abs()).Prepend(CommonDivisor(own)).Append(2);
        var moduli = steps.Where(step => step > 1).Distinct().Take(4).Select(step => Exprs.Number(signal.Type, step)).OfType<Literal>();
        foreach (
            var residue in moduli.Select(modulus => new Operation(Operator.Remainder, signal.Type, default, Exprs.Now(signal), modulus))
        )
        {
            if (samples.FirstValue(residue) is { } seen)
            {
                yield return Conditions.Compare(residue, Operator.Equal, new Literal(seen));
            }
        }
    }

    private IEnumerable<ConditionInvariant> Orders(int most) =>
        from kind in signals.Where(signal => signal.Type != ScalarType.Bool).GroupBy(signal => signal.Type)
        from a in kind.Take(most)
        from b in kind.Take(most)
        where a != b
        select Conditions.Compare(Exprs.Now(a), Operator.LessOrEqual, Exprs.Now(b));
}
