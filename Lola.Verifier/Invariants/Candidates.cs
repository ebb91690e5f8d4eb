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
    private readonly List<(Evaluator Run, int Position)> samples;
    private readonly List<Signal> signals;

    // The outputs that are read at other positions.
    private readonly List<Signal> state;
    private readonly List<Rational> constants;

    public Candidates(Goal goal, IEnumerable<Evaluator> runs)
    {
        this.goal = goal;
        samples = [.. runs.SelectMany(run => Enumerable.Range(0, run.Trace.Length).Select(position => (run, position)))];
        var remembered = goal.Cone.Reads.Where(read => read.From != 0 || read.To != 0).Select(read => read.Signal).ToHashSet();
        var outputs = goal.Cone.Outputs.FindAll(output => output.Stream.Origin?.Role != HiddenRole.WindowPart);
        state = outputs.FindAll(remembered.Contains);
        signals = [.. state.Concat(goal.Cone.Inputs.Where(remembered.Contains)).Concat(outputs).Distinct().Take(MostSignals)];
        constants = goal.Cone.Constants();
    }

    /// <summary>The bounds that range analysis finds for the state, where they are tighter than a type's or a counter's.</summary>
    public static IEnumerable<Invariant> FromRanges(Goal goal, RangeAnalysis ranges) =>
        from signal in goal.Cone.Reads.Where(read => read.Default is not null).Select(read => read.Signal).Distinct()
        where signal.Type != ScalarType.Bool && signal.Definition is not null
        from bound in new[]
        {
            (Operator: Operator.GreaterOrEqual, Limit: ranges[signal].Low),
            (Operator: Operator.LessOrEqual, Limit: ranges[signal].High),
        }
        where bound.Limit?.Abs() < Interval.Modest.High
        select Compare(Exprs.Now(signal), bound.Operator, Exprs.AsWritten(Exprs.Number(signal.Type, bound.Limit!.Value)!.Value));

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

    /// <summary>The linear equations among the state's integers that the samples leave, and if asked for, all among its reals, which samples would round.</summary>
    public IEnumerable<AffineHull> Equations(bool reals)
    {
        foreach (
            var kind in state
                .Where(signal => signal.Type.IsInteger() || (reals && signal.Type.IsFloat()))
                .GroupBy(signal => signal.Type.IsFloat())
        )
        {
            var hull = new AffineHull([.. kind.Take(MostInHull)]);
            foreach (var (run, position) in kind.Key ? [] : samples)
            {
                hull.Include([.. hull.Signals.Select(signal => Rational.Of(run[signal, position]))]);
            }

            yield return hull;
        }
    }

    /// <summary>The order of more streams, and implications between two of the Bool streams, the file's comparisons and the simple facts about the state.</summary>
    public IEnumerable<Invariant> Clauses()
    {
        var written = goal
            .Cone.Nodes.OfType<Operation>()
            .Where(node =>
                node.Operator.IsComparison()
                && node.Children is [Access or Literal, Access or Literal]
                && node.Children[0].Type != ScalarType.Bool
            )
            .Where(node => node.Children.OfType<Access>().All(access => signals.Contains(access.Signal)))
            .Select(node => Compare(Current(node.Children[0]), node.Operator, Current(node.Children[1])));
        var flags = signals
            .Where(signal => signal.Type == ScalarType.Bool)
            .Select(signal => new ConditionInvariant(Exprs.Now(signal), signal.Name));
        var risen = goal
            .Cone.Reads.Where(read => read.Signal.Type != ScalarType.Bool && read.Default is not null && state.Contains(read.Signal))
            .Select(read =>
                Compare(Exprs.Now(read.Signal), Operator.Greater, read.Default as Literal ?? Exprs.Number(read.Signal.Type, 0)!)
            );
        var predicates = flags
            .Take(MostPredicates / 2)
            .Concat(written)
            .Concat(risen)
            .Concat(Orders(FewPaired))
            .Concat(flags)
            .DistinctBy(predicate => predicate.Text)
            .Take(MostPredicates);
        var literals = predicates.SelectMany(predicate => new[] { predicate, Negate(predicate) }).ToList();
        var truth = literals.ConvertAll(literal => new BitArray([
            .. samples.Select(sample => sample.Run.Holds(literal.Condition, sample.Position)),
        ]));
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

    private static ConditionInvariant Negate(ConditionInvariant fact) =>
        new(Exprs.Not(fact.Condition), fact.Condition is Access ? $"!{fact.Text}" : $"!({fact.Text})");

    private static ConditionInvariant Compare(Expr left, Operator op, Expr right)
    {
        var symbol = op switch
        {
            Operator.Equal => "=",
            Operator.NotEqual => "!=",
            Operator.Less => "<",
            Operator.LessOrEqual => "<=",
            Operator.Greater => ">",
            Operator.GreaterOrEqual => ">=",
            _ => "->",
        };
        return new ConditionInvariant(Exprs.Test(left, op, right), $"{Spell(left)} {symbol} {Spell(right)}");
    }

    private static string Spell(Expr operand) =>
        operand switch
        {
            Access { Offset: 0 } access => access.Signal.Name,
            Access access => FormattableString.Invariant($"{access.Signal.Name}[{access.Offset}, {Spell(access.Default!)}]"),
            Literal literal => literal.Value.ToString(),
            _ => $"{Spell(operand.Children[0])} % {Spell(operand.Children[1])}",
        };

    private static IEnumerable<ConditionInvariant> BoolFacts(Signal signal, int neighbour)
    {
        var now = new ConditionInvariant(Exprs.Now(signal), signal.Name);
        var then = new Access(signal, neighbour, now.Condition, default);
        return [now, Negate(now), Compare(then, Operator.Implies, now.Condition), Compare(now.Condition, Operator.Implies, then)];
    }

    private static IEnumerable<Rational> NumbersIn(IEnumerable<Expr> expressions) =>
        expressions
            .SelectMany(expr => expr.Descendants())
            .OfType<Literal>()
            .Where(literal => literal.Type != ScalarType.Bool)
            .Select(literal => literal.Exact);

    private static Rational CommonDivisor(IEnumerable<Rational> numbers) =>
        numbers.Select(number => number.Numerator).Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);

    private bool HoldsOnSamples(ConditionInvariant fact) => samples.TrueForAll(sample => sample.Run.Holds(fact.Condition, sample.Position));

    private IEnumerable<ConditionInvariant> NumberFacts(Signal signal, int neighbour)
    {
        var (now, type) = (Exprs.Now(signal), signal.Type);
        var then = new Access(signal, neighbour, now, default);
        var own = NumbersIn(signal.Definition is null ? [] : [signal.Definition]).ToList();
        var limits = own.Prepend(0)
            .Concat(NumbersIn(goal.Assertions).Take(8))
            .Concat(constants.Take(32))
            .SelectMany(limit => type.IsFloat() ? [limit, -limit] : new[] { limit, limit - 1, limit + 1, -limit })
            .Distinct()
            .Select(limit => Exprs.Number(type, limit))
            .OfType<Literal>()
            .ToList();
        IEnumerable<ConditionInvariant> Bounds(Operator op) =>
            limits.Select(limit => Compare(now, op, limit)).Where(HoldsOnSamples).Take(signals.Count > MostPaired ? FewBounds : MostBounds);

        IEnumerable<ConditionInvariant> facts =
        [
            Compare(now, Operator.GreaterOrEqual, then),
            Compare(now, Operator.LessOrEqual, then),
            .. Bounds(Operator.GreaterOrEqual),
            .. Bounds(Operator.LessOrEqual),
        ];
        return type.IsFloat()
            ? [.. facts, Compare(now, Operator.Equal, now), .. Bounds(Operator.Greater).Take(2), .. Bounds(Operator.Less).Take(2)]
            :
            [
                .. facts,
                .. own.Where(step => step.IsInteger)
                    .Select(step => step.Abs())
                    .Prepend(CommonDivisor(own))
                    .Append(2)
                    .Where(step => step > 1)
                    .Distinct()
                    .Take(4)
                    .SelectMany(step => Congruence(signal, step)),
            ];
    }

    private IEnumerable<ConditionInvariant> Congruence(Signal signal, Rational step)
    {
        if (samples.Count > 0 && Exprs.Number(signal.Type, step) is { } modulus)
        {
            var residue = new Operation(Operator.Remainder, signal.Type, default, Exprs.Now(signal), modulus);
            yield return Compare(residue, Operator.Equal, new Literal(samples[0].Run.Evaluate(residue, samples[0].Position)));
        }
    }

    private IEnumerable<ConditionInvariant> Orders(int most) =>
        from kind in signals.Where(signal => signal.Type != ScalarType.Bool).GroupBy(signal => signal.Type)
        from a in kind.Take(most)
        from b in kind.Take(most)
        where a != b
        select Compare(Exprs.Now(a), Operator.LessOrEqual, Exprs.Now(b));
}
