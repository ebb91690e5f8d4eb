using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>Assumes all candidates, drops or weakens those that can fail in the next step, and repeats until none can.</summary>
internal sealed class Houdini
{
    private readonly InductionStep step;
    private readonly Query query;
    private readonly Dictionary<Invariant, (string Hypothesis, string Conclusion)> encoded = [];

    private Houdini(InductionStep step, Query query)
    {
        this.step = step;
        this.query = query;
    }

    /// <summary>The largest subset that is inductive beside the goal, and what is left of the families.</summary>
    public static IReadOnlyList<Invariant> Filter(
        Problem problem,
        InductionWindow window,
        IEnumerable<Invariant> candidates,
        List<ICandidateFamily> families,
        Budget budget
    )
    {
        var step = new InductionStep(problem, window, budget.Cancellation);
        using var query = new Query(step.Script, budget);
        return new Houdini(step, query).Run([.. candidates], families);
    }

    private List<Invariant> Run(List<Invariant> alive, List<ICandidateFamily> families)
    {
        var coordinates = families.SelectMany(family => family.Coordinates).Distinct().ToList();
        var terms = coordinates.ConvertAll(quantity => quantity.Encode(step.Unrolling, 0));
        List<Invariant> All() => [.. alive, .. families.SelectMany(family => family.Invariants)];
        while (true)
        {
            var assumed = All();
            var answer = CanFail(assumed);
            if (answer != Answer.Satisfiable)
            {
                return answer == Answer.Unsatisfiable ? assumed : [];
            }

            var truths = query.Values(alive.ConvertAll(invariant => encoded[invariant].Conclusion));
            alive = [.. alive.Where((_, index) => truths[index].IsTrue)];
            var state = coordinates.Zip(Numbers(terms)).ToDictionary();
            families.ForEach(family => family.Include([.. family.Coordinates.Select(quantity => state[quantity])]));
            if (All().SequenceEqual(assumed))
            {
                throw new SolverFailedException("it gave a model that does not satisfy the query");
            }
        }
    }

    private Answer CanFail(List<Invariant> invariants)
    {
        foreach (var invariant in invariants.Where(invariant => !encoded.ContainsKey(invariant)))
        {
            encoded[invariant] = (step.Hypothesis(invariant), step.Conclusion(invariant));
        }

        var hypotheses = invariants.Select(invariant => encoded[invariant].Hypothesis);
        var conclusions = invariants.Select(invariant => encoded[invariant].Conclusion);
        return query.Check([.. hypotheses, Smt.Not(Smt.And(conclusions))]);
    }

    private IEnumerable<Rational> Numbers(List<string> terms) =>
        query.Values(terms).Select(value => value.AsNumber() ?? throw SolverFailedException.Unreadable(value.ToString()));
}
