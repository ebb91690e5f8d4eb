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
    private const int PatientRefinements = 4;

    private volatile IReadOnlyList<Invariant> guessed = [];
    private volatile bool plainHasAnswered;
    private Candidates? candidates;

    /// <summary>What Houdini has found so far, from earlier positions.</summary>
    public IReadOnlyList<Invariant> Guessed => guessed;

    /// <summary>Whether <see cref="Plain"/> has come to an end.</summary>
    public bool PlainHasAnswered => plainHasAnswered;

    private bool IsIdeal => problem.Kind == TheoryKind.Ideal;

    /// <summary>Plain induction with the narrowest window, which settles most goals.</summary>
    public Proof? Plain(Budget budget)
    {
        var proof = Widen([1], [], budget);
        plainHasAnswered = true;
        return proof;
    }

    /// <summary>Induction with the hints and the simple invariants that Houdini keeps.</summary>
    public Proof? WithSimpleInvariants(Budget budget) => WithInvariants(depth: 1, clauses: [], refinements: 0, budget);

    /// <summary>Induction with equations about running sums.</summary>
    public Proof? WithRunningSums(Budget budget) => WithFamilies([], [.. CandidatesWithin(budget).RunningSums(reals: IsIdeal)], budget);

    /// <summary>Induction with conservation laws and signs alone. With many streams, that is far quicker than with all simple facts.</summary>
    public Proof? WithConservation(Budget budget)
    {
        var guesses = CandidatesWithin(budget);
        return WithFamilies(guesses.Signs(), [.. guesses.Equations(reals: false).Where(hull => hull.HasSum)], budget);
    }

    /// <summary>Induction with bounds that move with counters, on the differences that the file has.</summary>
    public Proof? WithLikelySlopes(Budget budget) => WithFamilies(guessed, [.. CandidatesWithin(budget).Slopes(onlyWritten: true)], budget);

    /// <summary>Induction with all learnt coefficients, beside the hints and simple invariants that may need them.</summary>
    public Proof? WithAllRelations(Budget budget)
    {
        var guesses = CandidatesWithin(budget);
        List<ICandidateFamily> relations = [.. guesses.RunningSums(reals: IsIdeal), .. guesses.Slopes(onlyWritten: false)];
        return WithFamilies(guessed.Concat(guesses.Hinted()).Concat(guesses.Simple(neighbour: -1)), relations, budget);
    }

    /// <summary>Everything but Spacer and the exact theories.</summary>
    public Proof? Thorough(Budget budget)
    {
        var reach = problem.Goal.Cone.Reach;
        int[] reaching = reach is > 8 and <= DeepestWindow ? [reach] : [];
        int[] wide = [13, 21, 34, 55, 89, .. reaching.Select(depth => 2 * depth)];
        budget = budget.AtMost(StepEffort);
        return Widen([2], [], budget.AtMost(GlanceEffort) with { Refinements = 0 })
            ?? WithRanges(budget)
            ?? WithRunningSums(budget)
            ?? WithConservation(budget)
            ?? WithSimpleInvariants(budget)
            ?? WithLikelySlopes(budget)
            ?? WithClauses(depth: 1, budget)
            ?? WithAllRelations(budget)
            ?? Widen([2, 3, 5, 8], guessed, budget, progress)
            ?? WithClauses(depth: 3, budget)
            ?? Widen([.. reaching, .. wide.Order()], guessed, budget);
    }

    private IEnumerable<ICandidateFamily> Equations(Candidates guesses) => guesses.Equations(reals: IsIdeal);

    private Candidates CandidatesWithin(Budget budget) =>
        candidates ??= new Candidates(problem.Goal, new Sampler(problem.Goal, extreme: false, budget.Cancellation).Runs(16, 16, 100_000));

    // In the machine theories the ranges are known already.
    private Proof? WithRanges(Budget budget) =>
        IsIdeal && Candidates.FromRanges(problem.Goal, problem.Ranges).ToList() is { Count: > 0 } bounds
            ? Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), bounds, "range analysis"), budget)
            : null;

    private Proof? WithClauses(int depth, Budget budget) =>
        WithInvariants(depth, [.. CandidatesWithin(budget).Clauses()], PatientRefinements, budget);

    private Proof? WithInvariants(int depth, List<Invariant> clauses, int refinements, Budget budget)
    {
        var guesses = CandidatesWithin(budget);
        Proof? From(InductionWindow window)
        {
            Invariant[] all = [.. guesses.Hinted(), .. guesses.Simple(window.Neighbour), .. clauses];
            return WithKept(window, all, [.. Equations(guesses)], refinements, budget);
        }

        return InductionWindow.Both(problem.Goal, depth).Select(From).FirstOrDefault(proof => proof is not null);
    }

    private Proof? WithFamilies(IEnumerable<Invariant> others, List<ICandidateFamily> families, Budget budget) =>
        families.Count == 0 ? null : WithKept(InductionWindow.Earlier(1), others, families, PatientRefinements, budget);

    private Proof? WithKept(
        InductionWindow window,
        IEnumerable<Invariant> all,
        List<ICandidateFamily> families,
        int refinements,
        Budget budget
    )
    {
        var kept = Houdini.Filter(problem, window, all, families, budget with { Refinements = refinements });
        if (kept.Count == 0)
        {
            return null;
        }

        guessed = window.AssumesEarlier ? kept : guessed;
        return Confirm(window, kept, budget, progress);
    }

    // The invariants were found from earlier positions, and are of no use from later ones.
    private Proof? Widen(IEnumerable<int> depths, IReadOnlyList<Invariant> invariants, Budget budget, Progress? steps = null) =>
        depths
            .SelectMany(depth => InductionWindow.Both(problem.Goal, depth))
            .Select(window => Confirm(window, window.AssumesEarlier ? invariants : [], budget, steps))
            .FirstOrDefault(proof => proof is not null);

    // Only a step from earlier positions is worth showing to the user.
    private Proof? Confirm(InductionWindow window, IReadOnlyList<Invariant> invariants, Budget budget, Progress? steps) =>
        Proof.Confirm(new Attempt(problem, window, invariants, "Houdini"), budget, window.AssumesEarlier ? steps : null);
}
