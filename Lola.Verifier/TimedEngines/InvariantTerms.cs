using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedEngines;

/// <summary>The predicates, conditions and gauges from which a model's invariants are put together.</summary>
internal sealed class InvariantTerms
{
    private readonly TimedModel model;
    private readonly List<Gauge> gauges;
    private readonly int hintCount;
    private SampledStates? sampled;

    public InvariantTerms(TimedModel model)
    {
        this.model = model;
        var state = new ModelState(model);
        var guesses = new ModelHints(model, state);
        Hints = guesses.Invariants();
        hintCount = Hints.Count;
        Predicates = guesses.Predicates();
        Conditions = [.. Hints.Select(hint => hint.Condition), .. Predicates.Select(predicate => predicate.Condition)];
        var known = model.Goal.Cone.Signals.ToHashSet();
        gauges = new Gauges(model, state).All().FindAll(gauge => gauge.Sum.All(summand => known.Contains(summand.Signal)));
        List<Signal> numbers = [.. gauges.SelectMany(gauge => gauge.Sum).Select(summand => summand.Signal).Distinct()];
        Numbers = numbers;
        Places = [.. gauges.Select(gauge => gauge.Sum.Select(summand => numbers.IndexOf(summand.Signal)).ToArray())];
    }

    public IReadOnlyList<Hint> Hints { get; }

    public IReadOnlyList<Hint> Predicates { get; }

    /// <summary>The hints and then the predicates. A reading needs their values.</summary>
    public IReadOnlyList<Expr> Conditions { get; }

    /// <summary>And those of these.</summary>
    public IReadOnlyList<Signal> Numbers { get; }

    /// <summary>The levels that stand for conditions: the hints, and each predicate both ways.</summary>
    public int Facts => hintCount + (2 * Predicates.Count);

    /// <summary>For each gauge, where its signals are among the numbers.</summary>
    public int[][] Places { get; }

    public Reading Read(IReadOnlyList<bool> truths, IReadOnlyList<Rational> numbers)
    {
        int Level(int index)
        {
            Rational sum = 0;
            for (var i = 0; i < Places[index].Length; i++)
            {
                sum += gauges[index].Sum[i].Factor * numbers[Places[index][i]];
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

    /// <summary>What some real runs show. The first call adds rungs where the runs suggest a bound, so it comes before any reading.</summary>
    public SampledStates Sample(CancellationToken cancellation)
    {
        lock (gauges)
        {
            return sampled ??= new StateSampler(model, this, gauges).Run(cancellation);
        }
    }

    /// <summary>The index of the first element that is not less, from the result of a binary search.</summary>
    public static int Place(int searchResult) => searchResult < 0 ? ~searchResult : searchResult;

    private Formula Literal(int predicate, bool holds) =>
        holds ? Predicates[predicate].Condition : Exprs.Not(Predicates[predicate].Condition);

    public ulong ModeOf(IReadOnlyList<bool> truths) =>
        Enumerable.Range(0, Predicates.Count).Aggregate(0UL, (mode, bit) => truths[hintCount + bit] ? mode | (1UL << bit) : mode);

    public IEnumerable<int> FactLevels(IReadOnlyList<bool> truths) =>
        truths.Take(hintCount).Concat(truths.Skip(hintCount).SelectMany(holds => new[] { holds, !holds })).Select(holds => holds ? 0 : 1);
}
