using System.Text;
using Lola.Core.Kernel;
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
            var method =
                Describe(main)
                + (
                    carriesOver ? "; range analysis shows that no integer wraps"
                    : second is null ? ""
                    : $"; on the machine, {Describe(second)}"
                );
            Attempt[] proofs = second is null ? [main] : [main, second];
            return new Evidence(
                method,
                [.. proofs.SelectMany(each => each.Invariants).Select(invariant => invariant.Text).Distinct()],
                NeededAssumptions(proofs, carriesOver),
                [.. Obligations(main, ""), .. second is null ? [] : Obligations(second, "machine-")]
            );
        }
        catch (SolverFailedException)
        {
            return null;
        }
    }

    private static string Describe(Attempt proof) =>
        proof.Window.Description
        + (proof.Invariants.Count > 0 ? $" with invariants from {proof.Finder}" : "")
        + proof.Problem.Kind switch
        {
            TheoryKind.Ideal => "",
            TheoryKind.Rounded => ", with wrap-around and rounding",
            _ => ", on bit-vectors and IEEE floats",
        };

    private bool Holds(Attempt attempt) =>
        budget.AtMost(AttemptEffort).Within(attemptTime, limited => Proof.Confirm(attempt, limited)) is not null;

    private Attempt Reduce(Attempt proof)
    {
        if (
            proof.Invariants.Count > 0
            && !proof.Problem.IsOneShot
            && proof with { Invariants = UsedInvariants(proof) } is var used
            && Holds(used)
        )
        {
            proof = used;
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
            var added = Least(used, [.. proof.Invariants.Except(used)], Follows);
            used.AddRange(added);
            added.ForEach(invariant => pending.Enqueue(step.Conclusion(invariant)));
        }

        return used;
    }

    // A minimal part of the options that suffices beside what is given, found by halving.
    private static List<Invariant> Least(List<Invariant> given, List<Invariant> options, Func<List<Invariant>, bool> suffices)
    {
        if (suffices(given))
        {
            return [];
        }

        if (options.Count <= 1)
        {
            return options;
        }

        var (front, back) = (options[..(options.Count / 2)], options[(options.Count / 2)..]);
        var fromBack = Least([.. given, .. front], back, suffices);
        return [.. Least([.. given, .. fromBack], front, suffices), .. fromBack];
    }

    // Dropped one by one, since range analysis uses assumptions outside the solver.
    private List<Expr> NeededAssumptions(Attempt[] proofs, bool carriesOver)
    {
        var goal = proofs[0].Problem.Goal;
        var needed = goal.Assumptions.ToList();
        foreach (var assumption in goal.Assumptions.Reverse())
        {
            var without = new Goal(
                goal.Specification,
                needed.Where(other => other != assumption),
                goal.Assertions,
                observed: goal.Assumptions
            );
            if (
                (!carriesOver || Director.OnMachine(without).Kind == TheoryKind.Ideal)
                && proofs.All(proof =>
                    Holds(proof with { Problem = new Problem(without, proof.Problem.Kind) { ExactProducts = proof.Problem.ExactProducts } })
                )
            )
            {
                needed.Remove(assumption);
            }
        }

        return needed;
    }

    private IEnumerable<Obligation> Obligations(Attempt proof, string prefix)
    {
        var step = Proof.Confirm(proof, budget)?.Step ?? throw new SolverFailedException("it did not repeat a proof");
        var (first, last) = step.Unrolling.Positions.Outermost;
        (string Name, string Meaning, string Condition)[] cases =
        [
            ("begin", "the start of the trace is in sight", Smt.Not(first)),
            ("run", "neither end of the trace is in sight", Smt.And(first, last)),
            ("end", "only the end of the trace is in sight", Smt.And(first, Smt.Not(last))),
        ];
        var logic =
            proof.Problem.Kind == TheoryKind.Bits ? "QF_BVFP"
            : proof.Problem.ExactProducts ? "QF_NIRA"
            : "QF_LIRA";
        return cases
            .Where(each => each.Condition != Smt.False)
            .Select(each => new Obligation(
                prefix + each.Name,
                new StringBuilder()
                    .Append("; Proof by ")
                    .Append(Describe(proof))
                    .Append(".\n; This is the case in which ")
                    .Append(each.Meaning)
                    .Append(".\n")
                    .Append(
                        "; s@k is the stream s at k positions from the one to prove, and exists$k says that the trace has that position.\n"
                    )
                    .Append("(set-info :smt-lib-version 2.6)\n(set-logic ")
                    .Append(logic)
                    .Append(")\n(set-info :status unsat)\n")
                    .AppendJoin('\n', step.Script.Commands)
                    .Append("\n(assert ")
                    .Append(each.Condition)
                    .Append(")\n(check-sat)\n")
                    .ToString()
            ));
    }
}
