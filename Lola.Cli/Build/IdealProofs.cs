using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Verifier.Results;
using Lola.Verifier.Sanity;

namespace Lola.Cli.Build;

/// <summary>
/// Says which proofs hold in ideal arithmetic only. <c>lola verify</c> has that in each verdict, but a build lists no verdicts,
/// and its terminal logger shows nothing less than a warning.
/// </summary>
internal static class IdealProofs
{
    public static IEnumerable<string> Ids(VerifiedFile file) =>
        file
            .Assertions.Where(assertion => assertion is { Verdict: Verdict.Proved, Arithmetic: Arithmetic.Ideal })
            .Select(assertion => assertion.Id);

    public static IEnumerable<Diagnostic> Warnings(VerifiedFile file)
    {
        if (file.Compilation.Specification is not { } specification)
        {
            yield break;
        }

        // These ids have a warning already, which says more.
        var broken = file
            .Findings.Where(finding => finding.Diagnostic.Code == VerificationCodes.FailsOnMachine)
            .Select(finding => finding.Id);
        foreach (var id in Ids(file).Where(id => !broken.Contains(id)))
        {
            var assertion = specification.Checks.First(check => !check.IsAssumption && check.Id == id);
            var warning = new Diagnostic(
                BuildCodes.IdealOnly,
                assertion.Span,
                $"Assertion <{id}> is proved in ideal arithmetic only, where nothing rounds or wraps. "
                    + $"Set Arithmetic=\"machine\" to prove it of the running monitor, or add {BuildCodes.IdealOnly.Id} to NoWarn."
            );
            if (!Suppression.Silences(specification, warning))
            {
                yield return warning;
            }
        }
    }
}
