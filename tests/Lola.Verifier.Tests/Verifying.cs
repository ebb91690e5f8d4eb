using Lola.Testing;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

/// <summary>Shares solver processes among the tests. They end with the test run, when their input closes.</summary>
internal static class Verifying
{
    private static readonly SpecificationVerifier Verifier = new(null);

    public static Budget Budget { get; } = new(new SolverPool(() => Z3Location.Find(null)), 0, CancellationToken.None);

    public static FileResult Verify(string text, Arithmetic arithmetic = Arithmetic.Ideal, double seconds = 180, bool evidence = false) =>
        Verifier.Verify(
            [
                (
                    Specifications.Parse(text),
                    new VerificationSettings
                    {
                        Arithmetic = arithmetic,
                        Timeout = TimeSpan.FromSeconds(seconds),
                        CollectEvidence = evidence,
                    }
                ),
            ],
            default
        )[0];

    /// <summary>Checks the first id's <see cref="Summary"/> in ideal and in machine arithmetic.</summary>
    public static void AssertInBoth(string expected, string text) =>
        Assert.All(Enum.GetValues<Arithmetic>(), arithmetic => Assert.Equal(expected, Verify(text, arithmetic).Assertions[0].Summary()));

    /// <summary>"proved", or "violated 3" with the counterexample's length unless it is a timed log.</summary>
    public static string Summary(this AssertionResult result) =>
        $"{result.Verdict.ToString().ToLowerInvariant()} {(result.Counterexample is { Log: null } witness ? witness.Trace.Length : null)}".Trim();

    public static string Text(this Core.Evaluation.Trace trace) => string.Join("; ", trace.Rows.Select(row => string.Join(' ', row)));
}
