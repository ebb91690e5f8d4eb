using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>Assumes all candidates, drops those that can fail in the next step, and repeats until none can.</summary>
internal static class Houdini
{
    /// <summary>The largest subset that is inductive beside the goal, and what is left of the hulls' equations.</summary>
    public static IReadOnlyList<Invariant> Filter(
        Problem problem,
        InductionWindow window,
        IEnumerable<Invariant> candidates,
        List<AffineHull> hulls,
        Budget budget
    )
    {
        var step = new InductionStep(problem, window, budget.Cancellation);
        var encoded = new Dictionary<Invariant, (string Hypothesis, string Conclusion)>();
        var alive = candidates.ToList();
        using var query = new Query(step.Script, budget);
        while (true)
        {
            List<Invariant> all = [.. alive, .. hulls.SelectMany(hull => hull.Invariants)];
            foreach (var invariant in all.Where(invariant => !encoded.ContainsKey(invariant)))
            {
                encoded[invariant] = (step.Hypothesis(invariant), step.Conclusion(invariant));
            }

            var coordinates = hulls.ConvertAll(hull => hull.Signals.Select(signal => step.Unrolling.At(signal, 0).Text).ToList());
            var answer = query.Check([
                .. all.Select(invariant => encoded[invariant].Hypothesis),
                Smt.Not(Smt.And(all.Select(invariant => encoded[invariant].Conclusion))),
            ]);
            if (answer != Answer.Satisfiable)
            {
                return answer == Answer.Unsatisfiable ? all : [];
            }

            alive =
            [
                .. alive
                    .Zip(query.Values(alive.ConvertAll(invariant => encoded[invariant].Conclusion)))
                    .Where(pair => pair.Second.IsTrue)
                    .Select(pair => pair.First),
            ];
            foreach (var (hull, terms) in hulls.Zip(coordinates))
            {
                hull.Include([
                    .. query.Values(terms).Select(value => value.AsNumber() ?? throw SolverFailedException.Unreadable(value.ToString())),
                ]);
            }

            if (alive.Count + hulls.Sum(hull => hull.Invariants.Count) == all.Count)
            {
                throw new SolverFailedException("it gave a model that does not satisfy the query");
            }
        }
    }
}
