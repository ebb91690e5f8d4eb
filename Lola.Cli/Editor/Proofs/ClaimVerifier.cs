using Lola.Cli.Reports;
using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Verifier;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Cli.Editor.Proofs;

internal interface IClaimVerifier : IDisposable
{
    /// <summary>Has solvers started, so that the next claim need not wait for one.</summary>
    void WarmUp();

    /// <summary>May be called on several threads at once.</summary>
    ClaimResult Verify(Claim claim, CancellationToken cancellation);
}

/// <summary>The editor's one way to the verifier. It owns the solver processes.</summary>
internal sealed class ClaimVerifier : IClaimVerifier
{
    private readonly SpecificationVerifier verifier = new(null);

    public void WarmUp() => verifier.WarmUp();

    public ClaimResult Verify(Claim claim, CancellationToken cancellation)
    {
        var settings = new VerificationSettings
        {
            Arithmetic = claim.Settings.MachineArithmetic ? Arithmetic.Machine : Arithmetic.Ideal,
            Timeout = TimeSpan.FromSeconds(claim.Settings.TimeoutSeconds),
            Selects = subject => subject == claim.Subject,
            SeeksWarnings = claim.Subject is null,
        };
        try
        {
            return ResultOf(claim, verifier.Verify([(claim.Specification, settings)], cancellation)[0]);
        }
        catch (SolverMissingException missing)
        {
            var error = new Diagnostic(BuildCodes.SolverMissing, claim.Subject?.Span ?? default, missing.Message);
            return new ClaimResult(claim, Verdict.Unproved.Word(), settings.Arithmetic.Word(), [error]);
        }
    }

    public void Dispose() => verifier.Dispose();

    private static ClaimResult ResultOf(Claim claim, FileResult file)
    {
        var (state, arithmetic, witness) = file switch
        {
            { Assertions: [var assertion] } => (assertion.Verdict.Word(), assertion.Arithmetic.Word(), assertion.Counterexample),
            { Covers: [var cover] } => (cover.Verdict.Word(), cover.Arithmetic.Word(), cover.Example),
            _ => ("", "", null),
        };

        // A proof in ideal arithmetic may come with a trace on which the running monitor fails.
        witness ??= claim.Subject is null ? null : file.Findings.FirstOrDefault(finding => finding.Witness is not null)?.Witness;
        return new ClaimResult(claim, state, arithmetic, [.. file.Findings.Select(finding => finding.Diagnostic)])
        {
            WarningsById = claim.Subject is null
                ? file.Findings.ToLookup(finding => finding.Id ?? "", finding => finding.Diagnostic)
                : null,
            Values = witness is null ? [] : WitnessValues.Of(file.Specification, witness),
            WritePlot = witness is null ? null : path => VerificationReport.Write(path, [new VerifiedFile(claim.Compilation, file)]),
        };
    }
}
