using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Proofs;
using Lola.Cli.Editor.Protocol;
using Lola.Cli.Editor.Rpc;

namespace Lola.Cli.Editor;

/// <summary>Brings the client up to date with the errors and verdicts of the open documents. It sends only what has changed.</summary>
internal sealed class Publisher(DocumentStore documents, LiveVerification verification, RpcWriter client)
{
    private const string DiagnosticsMethod = "textDocument/publishDiagnostics";
    private const string VerdictsMethod = "lola/verdicts";

    private readonly Dictionary<(string Method, string Uri), byte[]> sent = [];

    /// <summary>The requests by which the client wants to be told to ask for lenses and hints again.</summary>
    public IReadOnlyList<string> Refreshes { get; set; } = [];

    public void Publish()
    {
        var analyses = new List<DocumentAnalysis>();
        var verdictsChanged = false;
        foreach (var document in documents.Open)
        {
            try
            {
                var analysis = documents.Analyse(document.Uri);
                var verdicts = verification.VerdictsOf(analysis);
                verdictsChanged |= Send(document, verdicts.Diagnostics, verdicts.Notification);
                analyses.Add(analysis);
            }
            catch (Exception failure)
            {
                // A fault of ours must leave no earlier verdict standing, and must not stop the other documents.
                var error = new LspDiagnostic(
                    document.Lines.RangeOf(default),
                    LspSeverity.Error,
                    null,
                    $"Lola failed on this text: {failure}"
                );
                verdictsChanged |= Send(document, [error], new VerdictNotification(document.Uri, [], []));
            }
        }

        verification.Pursue(analyses);
        foreach (var method in verdictsChanged ? Refreshes : [])
        {
            client.Request(method);
        }
    }

    public void Withdraw(string uri)
    {
        sent.Remove((DiagnosticsMethod, uri));
        sent.Remove((VerdictsMethod, uri));
        client.Notify(DiagnosticsMethod, new { uri, diagnostics = Array.Empty<LspDiagnostic>() });
    }

    // True if the verdicts are new.
    private bool Send(EditorDocument document, LspDiagnostic[] diagnostics, VerdictNotification verdicts)
    {
        SendIfNew(
            DiagnosticsMethod,
            document.Uri,
            new
            {
                document.Uri,
                document.Version,
                diagnostics,
            }
        );
        return SendIfNew(VerdictsMethod, document.Uri, verdicts);
    }

    private bool SendIfNew(string method, string uri, object parameters)
    {
        var json = RpcJson.Write(parameters);
        if (sent.TryGetValue((method, uri), out var last) && last.AsSpan().SequenceEqual(json))
        {
            return false;
        }

        sent[(method, uri)] = json;
        client.Notify(method, parameters);
        return true;
    }
}
