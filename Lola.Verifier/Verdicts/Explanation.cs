using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Verdicts;

/// <summary>Reduces a proof to the invariants and assumptions that it needs, and writes out its obligations.</summary>
/// <param name="attemptTime">For each attempt to do without something; the effort ends nearly all of them sooner.</param>
/// <param name="budget">Ends the whole.</param>
internal sealed class Explanation(TimeSpan attemptTime, Budget budget)
{
    private const int MostDroppedOneByOne = 24;
    private const long AttemptEffort = 10_000_000;

    /// <summary>Null if the solver fails. <paramref name="onMachine"/> is the proof that holds for the running monitor, which may be the same.</summary>
    public Evidence? Of(Proof proof, Proof? onMachine)
    {
        try
        {
            var carriesOver = onMachine == proof && proof.Problem.Kind == TheoryKind.Ideal;
            var main = Reduce(proof.Attempt);
            var second = onMachine is null || onMachine == proof ? null : Reduce(onMachine.Attempt);
            Attempt[] proofs = second is null ? [main] : [main, second];
            List<string> methods = [Describe(main)];
            if (carriesOver)
            {
                methods.Add("range analysis shows that no integer wraps");
            }

            if (second is not null)
            {
                methods.Add($"on the machine, {Describe(second)}");
            }

            var wording = new InvariantWording(proof.Problem.Goal.Specification);
            return new Evidence(
                string.Join("; ", methods),
                [.. proofs.SelectMany(each => each.Invariants).Select(invariant => wording.Of(invariant.Text)).Distinct()],
                [.. NeededAssumptions(proofs, carriesOver).Where(each => each.Span.Length > 0).DistinctBy(each => each.Span)],
                [.. Obligations(main, ""), .. second is null ? [] : Obligations(second, "machine-")]
            );
        }
        catch (SolverFailedException)
        {
            return null;
        }
    }

    private static string Describe(Attempt proof)
    {
        var invariants = proof.Invariants.Count > 0 ? $" with invariants from {proof.Finder}" : "";
        var theory = proof.Problem.Kind switch
        {
            TheoryKind.Ideal => "",
            TheoryKind.Rounded => ", with wrap-around and rounding",
            TheoryKind.Bits => ", on bit-vectors and IEEE floats",
        };
        return proof.Window.Description + invariants + theory;
    }

    private bool Holds(Attempt attempt) =>
        budget.AtMost(AttemptEffort).Within(attemptTime, limited => Proof.Confirm(attempt, limited)) is not null;

    private Attempt Reduce(Attempt proof)
    {
        if (proof.Invariants.Count > 0 && !proof.Problem.IsOneShot)
        {
            var used = proof with { Invariants = UsedInvariants(proof) };
            proof = Holds(used) ? used : proof;
        }

        foreach (var invariant in proof.Invariants.Count <= MostDroppedOneByOne ? proof.Invariants.Reverse() : [])
        {
            var without = proof with { Invariants = [.. proof.Invariants.Where(other => other != invariant)] };
            proof = Holds(without) ? without : proof;
        }

        return proof;
    }

    // The invariants that the assertions rest on, those that these rest on, and so on.
    private List<Invariant> UsedInvariants(Attempt proof)
    {
        var step = new InductionStep(proof.Problem, proof.Window, budget.Cancellation);
        var hypotheses = proof.Invariants.ToDictionary(invariant => invariant, step.Hypothesis);
        using var query = new Query(step.Script, budget);
        var used = new List<Invariant>();
        var pending = new Queue<string>(step.Assertions.Where(conclusion => conclusion != Smt.True));
        while (pending.TryDequeue(out var conclusion))
        {
            bool Follows(IEnumerable<Invariant> from) =>
                query.Check([.. from.Select(invariant => hypotheses[invariant]), Smt.Not(conclusion)]) == Answer.Unsatisfiable;
            var added = Halving.Least(used, [.. proof.Invariants.Except(used)], Follows);
            used.AddRange(added);
            added.ForEach(invariant => pending.Enqueue(step.Conclusion(invariant)));
        }

        return used;
    }

    // Dropped one by one, since range analysis uses assumptions outside the solver. Those of one place in the text go together.
    private List<Expr> NeededAssumptions(Attempt[] proofs, bool carriesOver)
    {
        // The two proofs of a timed claim are about two models, whose assumptions have only their places in common.
        var assumptions = proofs[0].Problem.Goal.Assumptions;
        var dropped = new HashSet<SourceSpan>();
        Goal Without(Goal goal) =>
            new(
                goal.Specification,
                goal.Assumptions.Where(each => !dropped.Contains(each.Span)),
                goal.Assertions,
                observed: goal.Cone.Roots
            );
        Attempt Repose(Attempt proof) =>
            proof with
            {
                Problem = new Problem(Without(proof.Problem.Goal), proof.Problem.Kind) { ExactProducts = proof.Problem.ExactProducts },
            };

        foreach (var place in assumptions.Select(assumption => assumption.Span).Where(span => span.Length > 0).Distinct().Reverse())
        {
            dropped.Add(place);
            var startsToWrap = carriesOver && Problem.OnMachine(Without(proofs[0].Problem.Goal)).Kind != TheoryKind.Ideal;
            if (startsToWrap || !proofs.Select(Repose).All(Holds))
            {
                dropped.Remove(place);
            }
        }

        return [.. assumptions.Where(assumption => !dropped.Contains(assumption.Span))];
    }

    private IEnumerable<Obligation> Obligations(Attempt reduced, string prefix)
    {
        var proof = Proof.Confirm(reduced, budget) ?? throw new SolverFailedException("it did not repeat a proof");
        return ObligationScripts.Of(proof, Describe(reduced), prefix);
    }
}
