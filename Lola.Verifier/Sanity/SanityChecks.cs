using Lola.Core.Kernel;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Sanity;

/// <summary>Looks for one kind of likely mistake.</summary>
internal delegate IEnumerable<Finding> SanityCheck(Specification specification, QuickChecks quick);

/// <summary>The warnings about what nobody asserted. Each rests on the declarations alone, a replayed trace or a proof.</summary>
internal static class SanityChecks
{
    private const long WorkPerCheck = 15_000_000;

    /// <summary>The checks for a synchronous file, which can run side by side.</summary>
    public static IReadOnlyList<SanityCheck> All { get; } =
    [
        DomainCheck.Run,
        (specification, quick) => PinnedInputCheck.Run(specification, quick).Concat(DeadEndCheck.Run(specification, quick)),
        ConstantChecks.Outputs,
        ConstantChecks.Triggers,
        PremiseCheck.Run,
        DifferenceCheck.Run,
        (specification, _) => DeclarationChecks.Run(specification),
    ];

    /// <summary>What a check finds before it ends, runs out of work or time, or loses its solver.</summary>
    public static List<Finding> Run(SanityCheck check, Specification specification, TimeSpan timeout, Budget budget)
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
