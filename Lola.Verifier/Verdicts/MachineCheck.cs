using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Verdicts;

/// <summary>Asks, with a small effort and in a fixed order, whether what holds in ideal arithmetic holds for the running monitor.</summary>
internal static class MachineCheck
{
    private const long EffortPerQuery = 400_000;
    private const long Work = 15_000_000;
    private const int LongestTrace = 4;
    private const int MostOutputsForGuessing = 100;

    /// <summary>A proof, which is the given one if range analysis carries it over; a refutation; or null.</summary>
    public static Outcome? Run(Proof ideal, TimeSpan timeout, Budget budget) =>
        Limit(budget, EffortPerQuery).Within(timeout, limited => RunEngines(ideal, limited));

    /// <summary>What the check of one id may spend, in a synchronous file or a timed one.</summary>
    public static Budget Limit(Budget budget, long effortPerQuery) =>
        budget.AtMost(effortPerQuery) with
        {
            Refinements = 3,
            MayMixSorts = false,
            Allowance = new Allowance(Work),
        };

    private static Outcome? RunEngines(Proof ideal, Budget limited)
    {
        var problem = Problem.OnMachine(ideal.Problem.Goal);
        if (problem.Kind == TheoryKind.Ideal)
        {
            return ideal;
        }

        try
        {
            var impatient = limited with { GivesUp = true };

            // Which engine made the ideal proof varies between runs, so nothing is taken from it.
            var prover = new Prover(problem);
            return prover.Plain(limited)
                ?? Director.Simulate(problem, 300, limited)
                ?? Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(2), []), impatient)
                ?? (problem.Goal.Cone.Outputs.Count <= MostOutputsForGuessing ? prover.WithSimpleInvariants(impatient) : null)
                ?? (Outcome?)TraceSearch.Briefly(problem, LongestTrace, impatient);
        }
        catch (SolverFailedException)
        {
            // The ideal proof stands, and the verdict says no more than that.
            return null;
        }
    }
}
