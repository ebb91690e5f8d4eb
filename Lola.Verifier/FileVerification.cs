using Lola.Core.Kernel;
using Lola.Verifier.Results;
using Lola.Verifier.Sanity;
using Lola.Verifier.Solving;
using Lola.Verifier.Verdicts;

namespace Lola.Verifier;

/// <summary>The jobs for one file, and what they come to.</summary>
internal sealed class FileVerification
{
    private readonly Specification specification;
    private readonly (AssertionResult Result, Finding? Finding)[] verdicts;
    private readonly List<Finding>[] warnings = new List<Finding>[SanityChecks.All.Count];

    public FileVerification(Specification specification, VerificationSettings settings, Budget budget)
    {
        this.specification = specification;
        var ids = specification.Checks.Where(check => !check.IsAssumption).Select(check => check.Id).Distinct().ToList();
        verdicts = new (AssertionResult, Finding?)[ids.Count];
        Assertions =
        [
            .. ids.Select<string, Action>(
                (id, index) => () => verdicts[index] = new AssertionVerifier(specification, id, settings, budget).Run()
            ),
        ];
        Checks =
        [
            .. SanityChecks.All.Select(
                (check, index) => (Action)(() => warnings[index] = SanityChecks.Run(check, specification, settings.Timeout, budget))
            ),
        ];
    }

    public IReadOnlyList<Action> Assertions { get; }

    public IReadOnlyList<Action> Checks { get; }

    /// <summary>For when all jobs have run.</summary>
    public FileResult Result()
    {
        // Whatever else is true of contradictory assumptions follows from the contradiction.
        var vacuous = verdicts.Where(verdict => verdict.Result.Verdict == Verdict.Vacuous).Select(verdict => verdict.Result.Id).ToHashSet();
        var findings = verdicts
            .Select(verdict => verdict.Finding)
            .OfType<Finding>()
            .Concat(warnings.SelectMany(found => found).Where(finding => finding.Id is null || !vacuous.Contains(finding.Id)))
            .Concat(AssumptionChecks.Unused(specification))
            .Where(finding => !Suppression.Silences(specification, finding.Diagnostic))
            .OrderBy(finding => finding.Diagnostic.Span.Start);
        return new FileResult(specification, [.. verdicts.Select(verdict => verdict.Result)], [.. findings]);
    }
}
