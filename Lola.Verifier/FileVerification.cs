using Lola.Core.Kernel;
using Lola.Verifier.Results;
using Lola.Verifier.Sanity;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedVerdicts;
using Lola.Verifier.Verdicts;

namespace Lola.Verifier;

/// <summary>The jobs for one file, and what they come to.</summary>
internal sealed class FileVerification
{
    private readonly Specification specification;
    private readonly List<Job<(AssertionResult Result, Finding? Finding)>> assertions;
    private readonly List<Job<(CoverResult Result, Finding? Finding)>> covers;
    private readonly List<Job<List<Finding>>> checks;

    public FileVerification(Specification specification, VerificationSettings settings, Budget budget)
    {
        this.specification = specification;
        var model = new SynchronousModel(specification);
        var timed = specification.Timing is null ? null : new TimedVerifier(specification, settings, budget);
        (AssertionResult, Finding?) VerifyAssertion(Check first) =>
            timed?.Verify(first.Id) ?? new AssertionVerifier(model, first.Id, settings, budget).Run();
        (CoverResult, Finding?) VerifyCover(Cover cover) => timed?.Verify(cover) ?? new CoverVerifier(model, cover, settings, budget).Run();

        var firstAssertions = specification.Checks.Where(check => !check.IsAssumption).DistinctBy(check => check.Id);
        assertions = Jobs.For(firstAssertions.Where(first => settings.Selects(first)), VerifyAssertion);
        covers = Jobs.For(specification.Covers.Where(cover => settings.Selects(cover)), VerifyCover);
        var applicable = timed is null ? SanityChecks.All : TimedWarnings.All;
        var sought = settings.SeeksWarnings ? applicable : [];
        checks = Jobs.For(sought, check => SanityChecks.Run(check, specification, settings.Timeout, budget));
    }

    /// <summary>The jobs that give verdicts. They cannot do without a solver.</summary>
    public IEnumerable<Action> Verdicts => [.. assertions.Select(job => (Action)job.Run), .. covers.Select(job => (Action)job.Run)];

    public IEnumerable<Action> Warnings => checks.Select(job => (Action)job.Run);

    /// <summary>For when all jobs have run.</summary>
    public FileResult Result()
    {
        var results = assertions.ConvertAll(job => job.Result.Result);

        // Whatever else is true of contradictory assumptions follows from the contradiction.
        var vacuous = results.Where(result => result.Verdict == Verdict.Vacuous).Select(result => result.Id).ToHashSet();
        var warnings = checks.SelectMany(job => job.Result).Where(warning => warning.Id is null || !vacuous.Contains(warning.Id));
        Finding?[] all = [.. assertions.Select(job => job.Result.Finding), .. covers.Select(job => job.Result.Finding), .. warnings];
        var findings = all.OfType<Finding>()
            .Where(finding => !Suppression.Silences(specification, finding.Diagnostic))
            .OrderBy(finding => finding.Diagnostic.Span.Start);
        return new FileResult(specification, results, covers.ConvertAll(job => job.Result.Result), [.. findings]);
    }
}
