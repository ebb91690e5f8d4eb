using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Verdicts;

/// <summary>Asks, with a small effort and in a fixed order, whether what holds in ideal arithmetic holds for the running monitor.</summary>
internal static class MachineQuestion
{
    private const long Effort = 400_000;
    private const int LongestTrace = 4;
    private const int MostOutputsForGuessing = 100;

    private static readonly TimeSpan Backstop = TimeSpan.FromSeconds(5);

    /// <summary>A proof, which is the given one if range analysis carries it over; a refutation; or null.</summary>
    public static Outcome? Ask(Proof ideal, Budget budget) => (budget.AtMost(Effort) with { Refinements = 3 }).Within(Backstop, limited =>
    {
        var problem = Director.OnMachine(ideal.Problem.Goal);
        if (problem.Kind == TheoryKind.Ideal)
        {
            return ideal;
        }

        try
        {
            var impatient = limited with { GivesUp = true };

            // What plain induction could not prove in ideal arithmetic, it cannot prove here. Which engine did it then
            // varies between runs, so nothing else is taken from the ideal proof.
            var wasPlain = ideal is { Invariants.Count: 0, Window.Depth: 1 };
            return (wasPlain ? Induction.Confirm(new Proof(problem, ideal.Window, []), limited) : null)
                ?? Director.Simulate(problem, 300, limited)
                ?? Induction.Confirm(new Proof(problem, new Window(2), []), impatient)
                ?? (problem.Goal.Cone.Outputs.Count <= MostOutputsForGuessing ? new Prover(problem).WithSimpleInvariants(impatient) : null)
                ?? (Outcome?)TraceSearch.Briefly(problem, LongestTrace, impatient);
        }
        catch (SolverFailedException)
        {
            // The ideal proof stands, and the verdict says no more than that.
            return null;
        }
    });
}
