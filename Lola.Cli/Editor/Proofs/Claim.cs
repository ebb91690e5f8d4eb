using Lola.Core;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Proofs;

/// <summary>One job for the verifier, in one version of a file: an assertion id, a cover, or the file's warnings.</summary>
internal sealed class Claim
{
    // No message quotes more of an expression.
    private const int LongestQuote = 200;

    private readonly ConeDigest? cone;

    private Claim(Compilation compilation, ConditionDeclaration? subject, ProofSettings settings)
    {
        Compilation = compilation;
        Subject = subject;
        Settings = settings;
        cone = subject is null ? null : new ConeDigest(Specification, subject);
        var text = Compilation.Imports.Select(import => import.Text).Append(Source.Text);
        Key = ConeDigest.HashOf($"{settings}\0{Source.Path}\0{cone?.Hash ?? string.Join('\0', text)}");
    }

    public Compilation Compilation { get; }

    public Specification Specification => Compilation.Specification!;

    /// <summary>An id's first assertion, or a cover; null for the warnings.</summary>
    public ConditionDeclaration? Subject { get; }

    public ProofSettings Settings { get; }

    /// <summary>Two claims with one key have one verdict.</summary>
    public string Key { get; }

    /// <summary>The declarations that show its verdict.</summary>
    public IEnumerable<ConditionDeclaration> Declarations =>
        Subject switch
        {
            Check first => Specification.Checks.Where(check => !check.IsAssumption && check.Id == first.Id),
            null => [],
            _ => [Subject],
        };

    private SourceFile Source => Compilation.Source;

    /// <summary>None if the file has errors.</summary>
    public static List<Claim> In(Compilation compilation, ProofSettings settings)
    {
        if (compilation.Specification is not { } specification)
        {
            return [];
        }

        var assertions = specification.Checks.Where(check => !check.IsAssumption).DistinctBy(check => check.Id);
        ConditionDeclaration?[] subjects = [.. assertions, .. specification.Covers, null];
        return [.. subjects.Select(subject => new Claim(compilation, subject, settings))];
    }

    public static string IdOf(ConditionDeclaration subject) => subject is Cover cover ? cover.Id : ((Check)subject).Id;

    /// <summary>The result of an earlier claim with this key, moved to this text; null if what it says no longer fits.</summary>
    public ClaimResult? Adopt(ClaimResult result)
    {
        var earlier = result.Claim;
        if (earlier == this || cone is null || result is { Findings: [], Values: [] })
        {
            return result;
        }

        var before = earlier.cone!;
        var pairs = before.Places.Zip(cone.Places, (old, now) => (Old: old, Now: now)).ToList();
        var readsAlike =
            before.Labels.SequenceEqual(cone.Labels)
            && pairs.All(pair => earlier.Source.Excerpt(pair.Old, LongestQuote) == Source.Excerpt(pair.Now, LongestQuote));
        var keepsLines = pairs.All(pair => earlier.Source.Locate(pair.Old.Start).Line == Source.Locate(pair.Now.Start).Line);
        if (!readsAlike || (!keepsLines && result.Findings.Any(MayCiteLine)))
        {
            return null;
        }

        var places = result.Findings.Select(finding => before.Places.IndexOf(finding.Span)).ToList();
        var moved = result.Findings.Zip(places, (finding, place) => finding with { Span = cone.Places[place] });
        return places.Contains(-1) ? null : result with { Findings = [.. moved] };
    }

    private static bool MayCiteLine(Diagnostic finding) =>
        finding.Details.Append(finding.Message).Any(text => text.Contains("line ", StringComparison.Ordinal));
}
