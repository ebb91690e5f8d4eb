using Lola.Core.Kernel;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Sanity;

/// <summary>The warnings about what nobody asserted. Each rests on a replayed trace or a proof.</summary>
internal static class SanityChecks
{
    private const long WorkPerCheck = 15_000_000;

    /// <summary>The checks that may need a solver. They can run side by side.</summary>
    public static IReadOnlyList<Func<Specification, QuickChecks, IEnumerable<Finding>>> All { get; } =
    [DomainCheck.Run, AssumptionChecks.Narrow, ConstantChecks.Outputs, ConstantChecks.Triggers];

    /// <summary>What a check finds before it ends, runs out of work or time, or loses its solver.</summary>
    public static List<Finding> Run(
        Func<Specification, QuickChecks, IEnumerable<Finding>> check,
        Specification specification,
        TimeSpan timeout,
        Budget budget
    )
    {
        var findings = new List<Finding>();
        try
        {
            (budget with { Allowance = new Allowance(WorkPerCheck) }).Within(timeout, limited =>
            {
                findings.AddRange(check(specification, new QuickChecks(limited)));
                return findings;
            });
        }
        catch (Exception error) when (error is SolverFailedException or SolverMissingException)
        {
            // No proof is skipped by this: assertions report the same trouble as an error.
        }

        return findings;
    }
}
