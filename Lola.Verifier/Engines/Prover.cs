using Lola.Core.Kernel;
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

    /// <summary>Induction in the theories that are exact and slow, each attempt for a limited time. Their preprocessing also cracks some linear steps that plain induction is stuck on.</summary>
    public Proof? Exactly(Budget budget, TimeSpan time)
    {
        var script = new InductionStep(problem, InductionWindow.Earlier(1), budget.Cancellation).Script;
        var usesBits = problem.Goal.Cone.Nodes.Any(node =>
            node is Operation { Operator: >= Operator.BitAnd and <= Operator.ShiftRight } && node.Type != ScalarType.Bool
        );
        List<Problem> variants =
        [
            .. problem.Kind == TheoryKind.Rounded || (usesBits && problem.Ranges.MatchesIdeal)
                ? new[] { problem with { Kind = TheoryKind.Bits } }
                : [],
            .. script.HasProducts || !plainHasAnswered ? new[] { problem with { ExactProducts = true } } : [],
        ];
        var attempts =
            from depth in Enumerable.Range(0, 4).Select(doublings => 1 << doublings)
            from window in InductionWindow.Both(problem.Goal, depth)
            from variant in variants
            where depth == 1 || script.HasProducts || variant.Kind == TheoryKind.Bits
            let invariants = depth == 1 || !window.AssumesEarlier
                ? []
                : guessed.Where(invariant => variant.Kind != TheoryKind.Bits || invariant is ConditionInvariant).ToList()
            select new Attempt(variant, window, invariants, "Houdini");

        // Without products the one-shot variant is no harder than plain induction, and the best hope where that is stuck.
        TimeSpan TimeFor(Attempt attempt) => attempt.Problem.ExactProducts && !script.HasProducts ? 3 * time : time;
        return attempts
            .Select(attempt => budget.Within(TimeFor(attempt), limited => Proof.Confirm(attempt, limited)))
            .FirstOrDefault(proof => proof is not null);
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
                candidates.Simple(window.Neighbour).Concat(clauses ? candidates.Clauses() : []),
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
