using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Rpc;

namespace Lola.Cli.Editor.Proofs;

/// <summary>Keeps the open documents verified: it knows each one's claims, and under which settings they are to be proved.</summary>
internal sealed class LiveVerification(IClaimVerifier verifier, Inbox inbox, RpcWriter client) : IDisposable
{
    private readonly ProofBoard board = new(verifier, inbox);
    private readonly ProjectFinder projects = new(inbox, client);
    private readonly Dictionary<string, DocumentClaims> documents = [];

    /// <summary>The user's choice, which wins over a project's.</summary>
    public string? Arithmetic { get; set; }

    public void WarmUp() => verifier.WarmUp();

    public void ForgetProjects() => projects.Forget();

    public void Close(string uri) => documents.Remove(uri);

    /// <summary>Starts what these documents lack, and cancels all other work.</summary>
    public void Pursue(IEnumerable<DocumentAnalysis> analyses) =>
        board.Want([.. analyses.Select(ClaimsOf).Where(document => document.Settings is not null).SelectMany(document => document.Claims)]);

    public DocumentVerdicts VerdictsOf(DocumentAnalysis analysis)
    {
        var (_, settings, claims) = ClaimsOf(analysis);
        return new DocumentVerdicts(analysis, claims.ConvertAll(claim => (claim, settings is null ? null : board.ResultOf(claim))));
    }

    public void Dispose()
    {
        board.Dispose();
        projects.Dispose();
    }

    private DocumentClaims ClaimsOf(DocumentAnalysis analysis)
    {
        var uri = analysis.Document.Uri;
        var settings = projects.SettingsOf(analysis.Document)?.WithArithmetic(Arithmetic);
        if (!documents.TryGetValue(uri, out var known) || known.Analysis != analysis || known.Settings != settings)
        {
            documents[uri] = known = new DocumentClaims(
                analysis,
                settings,
                Claim.In(analysis.Compilation, settings ?? new ProofSettings())
            );
        }

        return known;
    }

    /// <param name="Settings">Null while the project is being evaluated. The claims then show as running, and wait.</param>
    private sealed record DocumentClaims(DocumentAnalysis Analysis, ProofSettings? Settings, List<Claim> Claims);
}
