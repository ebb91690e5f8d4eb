using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Engines;

/// <summary>The orders in which windows and guessed invariants are put to induction, cheapest first.</summary>
internal sealed class Prover(Problem problem, Progress? progress = null)
{
    private const long StepEffort = 200_000_000;
    private const long GlanceEffort = 200_000;
    private const int DeepestWindow = 1_000;

    private volatile IReadOnlyList<Invariant> guessed = [];
    private volatile bool plainHasAnswered;
    private Candidates? candidates;

    /// <summary>What Houdini has found so far, from earlier positions.</summary>
    public IReadOnlyList<Invariant> Guessed => guessed;

    /// <summary>Whether <see cref="Plain"/> has come to an end.</summary>
    public bool PlainHasAnswered => plainHasAnswered;

    /// <summary>Plain induction with the narrowest window, which settles most goals.</summary>
    public Proof? Plain(Budget budget)
    {
        var proof = Widen([1], [], budget, null);
        plainHasAnswered = true;
        return proof;
    }

    /// <summary>Induction with the simple invariants that Houdini keeps.</summary>
    public Proof? WithSimpleInvariants(Budget budget) => WithInvariants(depth: 1, clauses: false, budget);

    /// <summary>Everything but Spacer and the exact theories.</summary>
    public Proof? Thorough(Budget budget)
    {
        var reach = problem.Goal.Cone.Reach;
        int[] wide = [13, 21, 34, 55, 89, .. reach is > 8 and <= DeepestWindow ? new[] { reach, 2 * reach } : []];
        budget = budget.AtMost(StepEffort);
        return Widen([2], [], budget.AtMost(GlanceEffort) with { Refinements = 0 }, null)
            ?? WithRanges(budget)
            ?? WithSimpleInvariants(budget)
            ?? WithInvariants(depth: 1, clauses: true, budget)
            ?? Widen([2, 3, 5, 8], guessed, budget, progress)
            ?? WithInvariants(depth: 3, clauses: true, budget)
            ?? Widen(wide.Order(), guessed, budget, null);
    }

    // In the machine theories the ranges are known already.
    private Proof? WithRanges(Budget budget) =>
        problem.Kind == TheoryKind.Ideal && Candidates.FromRanges(problem.Goal, problem.Ranges).ToList() is { Count: > 0 } bounds
            ? Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), bounds, "range analysis"), budget)
            : null;

    private Proof? WithInvariants(int depth, bool clauses, Budget budget)
    {
        candidates ??= new Candidates(problem.Goal, new Sampler(problem.Goal, extreme: false, budget.Cancellation).Runs(16, 16, 100_000));
        foreach (var window in InductionWindow.Both(problem.Goal, depth))
        {
            var kept = Houdini.Filter(
                problem,
                window,
                candidates.Hinted().Concat(candidates.Simple(window.Neighbour)).Concat(clauses ? candidates.Clauses() : []),
                [.. candidates.Equations(reals: problem.Kind == TheoryKind.Ideal)],
                budget with
                {
                    Refinements = clauses ? 4 : 0,
                }
            );
            guessed = window.AssumesEarlier && kept.Count > 0 ? kept : guessed;
            if (
                kept.Count > 0
                && Proof.Confirm(new Attempt(problem, window, kept, "Houdini"), budget, window.AssumesEarlier ? progress : null)
                    is { } proof
            )
            {
                return proof;
            }
        }

        return null;
    }

    private Proof? Widen(IEnumerable<int> depths, IReadOnlyList<Invariant> invariants, Budget budget, Progress? steps) =>
        depths
            .SelectMany(depth => InductionWindow.Both(problem.Goal, depth))
            .Select(window =>
                Proof.Confirm(
                    new Attempt(problem, window, window.AssumesEarlier ? invariants : [], "Houdini"),
                    budget,
                    window.AssumesEarlier ? steps : null
                )
            )
            .FirstOrDefault(proof => proof is not null);
}
