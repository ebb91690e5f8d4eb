using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedEngines;

/// <summary>The predicates, conditions and gauges from which a model's invariants are put together.</summary>
internal sealed class InvariantTerms
{
    private const int ShortRuns = 28;
    private const int ShortSteps = 40;
    private const int LongRuns = 4;
    private const int LongSteps = 1_200;
    private const int SampledEvery = 11;
    private const long SamplingWork = 1_000_000;
    private const long EvaluationWork = 1_500_000;

    private readonly TimedModel model;
    private readonly List<Gauge> gauges;
    private readonly int[][] places;
    private readonly int hintCount;

    public InvariantTerms(TimedModel model)
    {
        this.model = model;
        var state = new ModelState(model);
        var guesses = new ModelHints(model, state);
        Hints = guesses.Invariants();
        hintCount = Hints.Count;
        Predicates = guesses.Predicates();
        Conditions = [.. Hints.Select(hint => hint.Condition), .. Predicates.Select(predicate => predicate.Condition)];
        gauges = new Gauges(model, state).All();
        List<Signal> numbers = [.. gauges.SelectMany(gauge => gauge.Sum).Select(summand => summand.Signal).Distinct()];
        Numbers = numbers;
        places = [.. gauges.Select(gauge => gauge.Sum.Select(summand => numbers.IndexOf(summand.Signal)).ToArray())];
    }

    public IReadOnlyList<Hint> Hints { get; }

    public IReadOnlyList<Hint> Predicates { get; }

    /// <summary>The hints and then the predicates. A reading needs their values.</summary>
    public IReadOnlyList<Expr> Conditions { get; }

    /// <summary>And those of these.</summary>
    public IReadOnlyList<Signal> Numbers { get; }

    // The hints, and each predicate both ways.
    private int Facts => hintCount + (2 * Predicates.Count);

    public Reading Read(IReadOnlyList<bool> truths, IReadOnlyList<Rational> numbers)
    {
        int Level(int index)
        {
            Rational sum = 0;
            for (var i = 0; i < places[index].Length; i++)
            {
                sum += gauges[index].Sum[i].Factor * numbers[places[index][i]];
            }

            return Place(Array.BinarySearch(gauges[index].Rungs, sum));
        }

        return new Reading(ModeOf(truths), [.. FactLevels(truths), .. Enumerable.Range(0, gauges.Count).Select(Level)]);
    }

    public bool IsLikely(Conjecture conjecture, int level) =>
        conjecture.Index < Facts
        || gauges[conjecture.Index - Facts] is var gauge && !(gauge.Rungs.ElementAtOrDefault(level) > gauge.LikelyUpTo);

    /// <summary>Null where the level says nothing.</summary>
    public Invariant? InvariantOf(Conjecture conjecture, int level)
    {
        var literals = Enumerable.Range(0, Predicates.Count).Where(bit => (conjecture.Guard.Mask >> bit & 1) != 0).ToList();
        var guard = Formula.All(literals.Select(bit => Literal(bit, (conjecture.Guard.Values >> bit & 1) != 0)));
        if (conjecture.Index < Facts)
        {
            var place = conjecture.Index - hintCount;
            var fact = place < 0 ? Hints[conjecture.Index].Condition : Literal(place / 2, place % 2 == 0);
            var condition = (literals.Count == 0 ? fact : guard.Implies(fact)).Expr;
            return level == 0 ? new ConditionInvariant(condition, ModelText.Of(condition)) : null;
        }

        var (sum, rungs) = gauges[conjecture.Index - Facts];
        string Text() => (literals.Count == 0 ? "" : $"{ModelText.Of(guard.Expr)} -> ") + ModelText.Of(sum, rungs[level]);
        return level < rungs.Length ? new GuardedBound(guard.Expr, sum, rungs[level], Text) : null;
    }

    /// <summary>What some real runs show. Sums are taken in doubles here, which is faster and may err: these are only guesses.</summary>
    public SampledStates Sample(CancellationToken cancellation)
    {
        var factors = gauges.ConvertAll(gauge => gauge.Sum.Select(summand => ToDouble(summand.Factor)).ToArray());
        var rungs = gauges
            .Select(gauge => gauge.Rungs)
            .Distinct()
            .ToDictionary(ladder => ladder, ladder => Array.ConvertAll(ladder, ToDouble));
        var slack = gauges.ConvertAll(gauge =>
            gauge.Sum.Any(summand => summand.Signal.Type.IsFloat() || !summand.Factor.IsInteger) ? 1e-12 : 0
        );
        var mayRound = Hints.Select(hint => model.Options.IsIdeal && hint.Condition.Descendants().Any(IsFloatArithmetic)).ToList();
        var greatest = new Dictionary<(int Half, ulong Mode), double[]>();
        var states = new SampledStates(this);
        foreach (var (half, run, position) in Positions(cancellation))
        {
            var truths = Conditions
                .Select((condition, index) => (index < hintCount && mayRound[index]) || run.Holds(condition, position))
                .ToList();
            var numbers = Numbers
                .Select(signal => run[signal, position])
                .Select(value => value.Type.IsFloat() ? value.AsDouble : value.Bits)
                .ToArray();
            var mode = ModeOf(truths);
            if (!greatest.TryGetValue((half, mode), out var sums))
            {
                greatest[(half, mode)] = sums = [.. Enumerable.Repeat(double.NegativeInfinity, Facts + gauges.Count)];
            }

            foreach (var (level, index) in FactLevels(truths).Select((level, index) => (level, index)))
            {
                sums[index] = Math.Max(sums[index], level);
            }

            for (var index = 0; index < gauges.Count; index++)
            {
                double sum = 0;
                for (var i = 0; i < places[index].Length; i++)
                {
                    var term = factors[index][i] * numbers[places[index][i]];
                    sum += term - (slack[index] * Math.Abs(term));
                }

                sums[Facts + index] = double.MaxNumber(sums[Facts + index], sum);
            }
        }

        foreach (var ((half, mode), sums) in greatest)
        {
            int Level(double sum, int index) =>
                index < Facts ? (int)sum : Place(Array.BinarySearch(rungs[gauges[index - Facts].Rungs], sum));
            int[] levels = [.. sums.Select(Level)];
            bool IsNear(double sum, int index)
            {
                var gauge = index < Facts ? null : gauges[index - Facts];
                if (gauge?.Nearness is not { } nearness || levels[index] == gauge.Rungs.Length)
                {
                    return true;
                }

                var rung = rungs[gauge.Rungs][levels[index]];
                return Math.Min(rung - sum, Math.Abs(rung)) <= ToDouble(nearness);
            }

            states.Include(half, new Reading(mode, levels), [.. sums.Select(IsNear)]);
        }

        return states;
    }

    private static bool IsFloatArithmetic(Expr node) => node is Operation && node.Type.IsFloat();

    private static double ToDouble(Rational number) => (double)number.Numerator / (double)number.Denominator;

    private static int Place(int searchResult) => searchResult < 0 ? ~searchResult : searchResult;

    private Formula Literal(int predicate, bool holds) =>
        holds ? Predicates[predicate].Condition : Exprs.Not(Predicates[predicate].Condition);

    private ulong ModeOf(IReadOnlyList<bool> truths) =>
        Enumerable.Range(0, Predicates.Count).Aggregate(0UL, (mode, bit) => truths[hintCount + bit] ? mode | (1UL << bit) : mode);

    private IEnumerable<int> FactLevels(IReadOnlyList<bool> truths) =>
        truths.Take(hintCount).Concat(truths.Skip(hintCount).SelectMany(holds => new[] { holds, !holds })).Select(holds => holds ? 0 : 1);

    private IEnumerable<(int Half, Evaluator Run, int Position)> Positions(CancellationToken cancellation)
    {
        var plan = new RunPlan(model.Claim);
        var sampler = new LogSampler(plan, model.Numbers);
        var meter = new WorkMeter(SamplingWork, cancellation);
        var positionsLeft = EvaluationWork / (model.Goal.Cone.Size / 4 + Conditions.Sum(condition => condition.Size) + 1);
        for (var attempt = 0; attempt < ShortRuns + LongRuns && !meter.IsSpent && positionsLeft > 0; attempt++)
        {
            var steps = attempt / 2 % ((ShortRuns + LongRuns) / LongRuns) == 1 ? LongSteps : ShortSteps;
            var log = sampler.Next(steps, meter);
            var run = new Evaluator(model.Goal.Specification, ModelTrace.Of(model, plan, log.Rows, log.End, steps));
            positionsLeft -= run.Trace.Length / 2;

            // Later on it is the rows and the steps after them that show something new.
            bool IsNearRow(int position) => run[model.Steps.IsRow, position].AsBool != run[model.Steps.IsRow, position - 1].AsBool;
            var rowsLeft = 2 * ShortSteps;
            for (var position = 0; position < run.Trace.Length; position++)
            {
                if (position < ShortSteps || position % SampledEvery == 0 || (IsNearRow(position) && rowsLeft-- > 0))
                {
                    yield return (attempt % 2, run, position);
                }
            }
        }
    }
}
