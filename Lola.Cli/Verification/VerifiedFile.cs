using Lola.Core;
using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Verifier.Results;

namespace Lola.Cli.Verification;

/// <summary>All that is known of one file. <paramref name="Result"/> is null if it has language errors.</summary>
internal sealed record VerifiedFile(Compilation Compilation, FileResult? Result)
{
    /// <summary>Where each witness's trace was written.</summary>
    public IReadOnlyDictionary<Trace, string> TracePaths { get; init; } = new Dictionary<Trace, string>();

    public IReadOnlyList<AssertionResult> Assertions => Result?.Assertions ?? [];

    public IReadOnlyList<CoverResult> Covers => Result?.Covers ?? [];

    /// <summary>Those of the assertion ids, and then those of the covers.</summary>
    public IEnumerable<Verdict> Verdicts => Assertions.Select(assertion => assertion.Verdict).Concat(Covers.Select(cover => cover.Verdict));

    /// <summary>Whether every assertion is proved and every cover is reachable.</summary>
    public bool AllClaimsHold => Verdicts.All(verdict => verdict is Verdict.Proved or Verdict.Reachable);

    /// <summary>The language errors, or else what verification found.</summary>
    public IReadOnlyList<Finding> Findings => Result?.Findings ?? [.. Compilation.Errors.Select(error => new Finding(error))];

    /// <summary>The findings as they are shown: the last line of one with a witness names its trace file.</summary>
    public IEnumerable<Diagnostic> Diagnostics =>
        Findings.Select(finding =>
            PathOf(finding.Witness) is { } path
                ? finding.Diagnostic with
                {
                    Details = [.. finding.Diagnostic.Details, $"trace: {path}"],
                }
                : finding.Diagnostic
        );

    public string? PathOf(Witness? witness) => witness is null ? null : TracePaths.GetValueOrDefault(witness.Trace);
}
