using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Engines;

/// <summary>
/// Sets all engines on a goal. Which prover wins may vary, but only one of them ever yields a trace, so verdict
/// and trace are the same on every run.
/// </summary>
internal static class Director
{
    private const int LongestTrace = 10_000;
    private const long BriefSpacerWork = 100_000;

    /// <summary>A shortest counterexample takes priority over a quick one, within this effort.</summary>
    private const long ShorteningEffort = 500_000;

    /// <summary>Null if every engine gives up. Slow theories get a share of <paramref name="timeout"/> for each query.</summary>
    public static Outcome? Decide(Problem problem, TimeSpan timeout, Progress progress, Budget budget)
    {
        var prover = new Prover(problem, progress);
        using var race = new Race(budget, progress);

        // A third solver process costs more than most proofs, so the quick attempts take turns on one thread.
        Proof? SpacerBriefly(Budget limited) =>
            (limited.AtMost(BriefSpacerWork) with { Allowance = new Allowance(2 * BriefSpacerWork) }).Within(timeout, brief =>
                Spacer.ProveInParts(problem, brief)
            );
        return race.Run(
            prover.Plain,
            (0, limited => Refute(problem, timeout / 6, progress, limited)),
            (0, limited => SpacerBriefly(limited) ?? prover.Thorough(limited) ?? Spacer.Extend(problem, prover.Guessed, limited)),
            (300, limited => Spacer.ProveInParts(problem, limited)),
            (500, limited => new ExactInduction(problem, prover, timeout / 4).Run(limited))
        );
    }

    /// <summary>A violation from random runs at the edges of the types, or a shorter one if the solver quickly finds it.</summary>
    public static Refutation? Simulate(Problem problem, int attempts, Budget budget)
    {
        var sampler = new Sampler(problem.Goal, extreme: true, budget.Cancellation);
        var witness = sampler.FindViolation(attempts, 4, attempts * 1_000L)
            ?? Extrapolation.FindViolation(problem.Goal, sampler.Runs(attempts, 4, attempts * 300L))
            ?? sampler.FindViolation(attempts / 16, 300, attempts * 500L);
        return witness is null ? null : Shorter(problem, witness.Trace.Length, budget) ?? new Refutation(witness);
    }

    private static Refutation? Shorter(Problem problem, int length, Budget budget)
    {
        try
        {
            return TraceSearch.Briefly(problem, length - 1, budget.AtMost(ShorteningEffort) with { Refinements = 2 });
        }
        catch (Exception error) when (error is OperationCanceledException or SolverFailedException)
        {
            // The trace in hand has been replayed, and is not to be lost for want of a shorter one.
            return null;
        }
    }

    private static Outcome? Refute(Problem problem, TimeSpan exactTime, Progress progress, Budget budget)
    {
        var isIdeal = problem.Kind == TheoryKind.Ideal;
        var found = (isIdeal ? null : Simulate(problem, 2_000, budget))
            ?? new TraceSearch(problem, budget, progress, exactTime).Run(LongestTrace);

        // On the machine another theory may still find a proof.
        return found is Unreplayed && !isIdeal ? null : found;
    }
}
