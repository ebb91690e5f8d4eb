using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lola.Cli.Editor;
using Lola.Cli.Editor.Proofs;

namespace Lola.Cli.Tests.Editor;

/// <summary>The real verifier, if there is one, with a record of what it was asked and a gate that holds it back.</summary>
internal sealed class WatchedVerifier(ClaimVerifier real) : IClaimVerifier
{
    public ManualResetEventSlim Gate { get; } = new(real is not null);

    /// <summary>While it is closed, the server stays in <c>initialize</c>.</summary>
    public ManualResetEventSlim WarmUpGate { get; } = new(true);

    public BlockingCollection<(string Id, CancellationToken Cancellation)> Asked { get; } = [];

    public void WarmUp() => WarmUpGate.Wait();

    public ClaimResult Verify(Claim claim, CancellationToken cancellation)
    {
        if (claim.Subject is { } subject)
        {
            Asked.Add((Claim.IdOf(subject), cancellation), CancellationToken.None);
        }

        Gate.Wait(cancellation);
        return real.Verify(claim, cancellation);
    }

    /// <summary>The ids that were asked for since the last call.</summary>
    public string TakeIds() => string.Join(' ', Asked.GetConsumingEnumerable().Take(Asked.Count).Select(asked => asked.Id).Order());

    public void Dispose() => real?.Dispose();
}

/// <summary>A server in this process, a client, and a folder. Positions are given by text: <c>"a + ‸b"</c> is before that <c>b</c>.</summary>
internal sealed class EditorFixture : IDisposable
{
    private readonly Dictionary<string, string> texts = [];

    // A write returns when the server has read it, and so has taken in all that came before.
    private readonly Pipe toServer = new(
        new PipeOptions(pauseWriterThreshold: 1, resumeWriterThreshold: 1, useSynchronizationContext: false)
    );

    public EditorFixture(bool verifies = false, object options = null, object capabilities = null, bool initializes = true)
    {
        var fromServer = new Pipe(new PipeOptions(pauseWriterThreshold: 0, useSynchronizationContext: false));
        Verifier = new WatchedVerifier(verifies ? new ClaimVerifier() : null);
        Client = new ScriptedClient(toServer.Writer.AsStream(), fromServer.Reader.AsStream());
        Ended = Task.Factory.StartNew(
            () =>
            {
                using var output = fromServer.Writer.AsStream();
                return LanguageServer.Run(toServer.Reader.AsStream(), output, Verifier, CancellationToken.None);
            },
            TaskCreationOptions.LongRunning
        );
        if (initializes)
        {
            Client.Request(
                "initialize",
                new
                {
                    rootUri = ScriptedClient.UriOf(Work.Folder),
                    capabilities,
                    initializationOptions = options,
                }
            );
            Client.Notify("initialized", new { });
        }
    }

    public Workspace Work { get; } = new();

    public WatchedVerifier Verifier { get; }

    public ScriptedClient Client { get; }

    public Task<int> Ended { get; }

    /// <summary>The document that was opened last.</summary>
    public string Uri { get; private set; }

    public string Text => texts[Uri];

    public object Document => new { textDocument = new { uri = Uri } };

    public object Everything =>
        new { textDocument = new { uri = Uri }, range = new { start = PositionOf(0), end = PositionOf(Text.Length) } };

    public string Write(string name, string text)
    {
        var uri = ScriptedClient.UriOf(Work.Write(name, text));
        texts[uri] = text;
        return uri;
    }

    public string Open(string text, string name = "spéc #1.lola")
    {
        Uri = ScriptedClient.UriOf(Work.PathOf(name));
        Client.Open(Uri, texts[Uri] = text);
        return Uri;
    }

    /// <summary>Replaces the first occurrence of some text, by a change with a range.</summary>
    public void Edit(string old, string text, string uri = null)
    {
        uri ??= Uri;
        var start = texts[uri].IndexOf(old, StringComparison.Ordinal);
        Assert.True(start >= 0, $"The document has no '{old}'.");
        Client.Change(uri, new { range = new { start = PositionOf(start, uri), end = PositionOf(start + old.Length, uri) }, text });
        texts[uri] = texts[uri].Remove(start, old.Length).Insert(start, text);
    }

    public object PositionOf(int offset, string uri = null)
    {
        var lines = Regex.Split(texts[uri ?? Uri][..offset], "\r\n|\r|\n");
        return new { line = lines.Length - 1, character = lines[^1].Length };
    }

    public JsonNode At(string method, string cursor, string newName = null, bool includeDeclaration = true)
    {
        var start = Text.IndexOf(cursor.Replace("‸", ""), StringComparison.Ordinal);
        Assert.True(start >= 0, $"The document has no '{cursor}'.");
        var position = PositionOf(start + cursor.IndexOf('‸'));
        return Client.Request(
            $"textDocument/{method}",
            new
            {
                textDocument = new { uri = Uri },
                position,
                newName,
                context = new { includeDeclaration },
            }
        );
    }

    public string TextOf(JsonNode range, string uri = null) =>
        texts[uri ?? Uri][OffsetOf(range["start"], uri)..OffsetOf(range["end"], uri)];

    /// <summary>"name.lola:3 text", with lines from 1.</summary>
    public string Describe(JsonNode location)
    {
        var uri = (string)location["uri"];
        return $"{System.Uri.UnescapeDataString(uri.Split('/')[^1])}:{(int)location["range"]["start"]["line"] + 1} {TextOf(location["range"], uri)}";
    }

    /// <summary>A document's text with some edits made.</summary>
    public string After(JsonNode edits, string uri = null)
    {
        var text = texts[uri ?? Uri];
        foreach (var edit in edits.AsArray().OrderByDescending(edit => OffsetOf(edit["range"]["start"], uri)))
        {
            text = text[..OffsetOf(edit["range"]["start"], uri)] + (string)edit["newText"] + text[OffsetOf(edit["range"]["end"], uri)..];
        }

        return text;
    }

    /// <summary>"id: label" for each assertion and cover, once none is running.</summary>
    public string[] Labels(string uri = null) => [.. Client.Verdicts(uri ?? Uri).Select(verdict => $"{verdict["id"]}: {verdict["label"]}")];

    public void Dispose()
    {
        toServer.Writer.Complete();
        Assert.True(Ended.Wait(TimeSpan.FromMinutes(1)), "The server did not end with its input.");
        Work.Dispose();
    }

    private int OffsetOf(JsonNode position, string uri)
    {
        var lineStarts = Regex.Matches(texts[uri ?? Uri], "\r\n|\r|\n").Select(end => end.Index + end.Length).Prepend(0);
        return lineStarts.ElementAt((int)position["line"]) + (int)position["character"];
    }
}
