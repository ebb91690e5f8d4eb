using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Lola.Cli.Tests.Editor;

/// <summary>An editor's side of the protocol, written without the server's types. The editor's benchmark uses it too.</summary>
internal sealed class ScriptedClient
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Stream toServer;
    private readonly BlockingCollection<JsonNode> arrived = [];
    private readonly Dictionary<string, int> versions = [];
    private int requests;

    public ScriptedClient(Stream toServer, Stream fromServer)
    {
        this.toServer = toServer;
        new Thread(() => Read(new BufferedStream(fromServer))) { IsBackground = true }.Start();
    }

    /// <summary>All that the server has sent, up to the last message that was waited for.</summary>
    public List<JsonNode> Received { get; } = [];

    public static string UriOf(string path) =>
        "file:///" + string.Join('/', path.TrimStart('/').Split('/', '\\').Select(Uri.EscapeDataString));

    public static byte[] Frame(string json) => Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}");

    public static byte[] Frame(object message) => Frame(JsonSerializer.Serialize(message));

    public void Write(byte[] bytes)
    {
        toServer.Write(bytes);
        toServer.Flush();
    }

    public void Notify(string method, object parameters = null) =>
        Write(
            Frame(
                new
                {
                    jsonrpc = "2.0",
                    method,
                    @params = parameters,
                }
            )
        );

    public int Send(string method, object parameters = null)
    {
        Write(
            Frame(
                new
                {
                    jsonrpc = "2.0",
                    id = ++requests,
                    method,
                    @params = parameters,
                }
            )
        );
        return requests;
    }

    /// <summary>The whole answer, with its result or its error.</summary>
    public JsonNode AnswerTo(int id) => Await(message => message["method"] is null && message["id"]?.ToJsonString() == $"{id}");

    public JsonNode Request(string method, object parameters = null)
    {
        var answer = AnswerTo(Send(method, parameters));
        return answer["error"] is { } error ? throw new InvalidOperationException((string)error["message"]) : answer["result"];
    }

    public void Open(string uri, string text) =>
        Notify(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri,
                    languageId = "lola",
                    version = versions[uri] = 1,
                    text,
                },
            }
        );

    public void Change(string uri, params object[] contentChanges) =>
        Notify("textDocument/didChange", new { textDocument = new { uri, version = ++versions[uri] }, contentChanges });

    public void Replace(string uri, string text) => Change(uri, new { text });

    /// <summary>The latest diagnostics of the document's current version, once they pass a test.</summary>
    public JsonArray Diagnostics(string uri, Func<JsonArray, bool> accepts = null) =>
        Latest("textDocument/publishDiagnostics", uri, sent =>
            (int?)sent["version"] == versions[uri] && accepts?.Invoke(sent["diagnostics"].AsArray()) != false
        )["diagnostics"]
            .AsArray();

    /// <summary>The latest verdicts that are about the current text, once they pass a test. By default, once none is running.</summary>
    public JsonArray Verdicts(string uri, Func<JsonArray, bool> accepts = null)
    {
        accepts ??= verdicts => verdicts.All(verdict => (string)verdict["state"] != "running");
        bool IsCurrent(JsonNode sent) => sent["versions"].AsArray().All(open => (int)open["version"] == versions[(string)open["uri"]]);
        return Latest("lola/verdicts", uri, sent => IsCurrent(sent) && accepts(sent["verdicts"].AsArray()))["verdicts"].AsArray();
    }

    public JsonNode Await(Func<JsonNode, bool> accepts)
    {
        var found = Received.FindLast(message => accepts(message));
        while (found is null)
        {
            found = Next() is var message && accepts(message) ? message : null;
        }

        return found;
    }

    private JsonNode Latest(string method, string uri, Func<JsonNode, bool> accepts)
    {
        while (true)
        {
            var latest = Received.FindLast(message => (string)message["method"] == method && (string)message["params"]["uri"] == uri);
            if (latest is not null && accepts(latest["params"]))
            {
                return latest["params"];
            }

            Next();
        }
    }

    private JsonNode Next()
    {
        if (!arrived.TryTake(out var message, Patience))
        {
            throw new TimeoutException(
                $"The server sent nothing more after:\n{string.Join('\n', Received.TakeLast(4).Select(last => last.ToJsonString()))}"
            );
        }

        Received.Add(message);
        return message;
    }

    private void Read(Stream stream)
    {
        var header = new StringBuilder();
        for (var next = stream.ReadByte(); next >= 0; next = stream.ReadByte())
        {
            if (header.Append((char)next).ToString() is var text && text.EndsWith("\r\n\r\n", StringComparison.Ordinal))
            {
                var body = new byte[int.Parse(text["Content-Length: ".Length..], CultureInfo.InvariantCulture)];
                stream.ReadExactly(body);
                arrived.Add(JsonNode.Parse(body));
                header.Clear();
            }
        }

        arrived.CompleteAdding();
    }
}
