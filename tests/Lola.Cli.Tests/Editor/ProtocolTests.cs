using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Lola.Cli.Tests.Editor;

public class ProtocolTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task Requests_are_refused_before_initialize_and_after_shutdown()
    {
        using var editor = new EditorFixture(initializes: false);
        Assert.Equal(-32002, CodeOf(editor.Client.AnswerTo(editor.Client.Send("shutdown"))));
        Assert.True((bool)editor.Client.Request("initialize", new { rootUri = (string)null })["capabilities"]["hoverProvider"]);
        Assert.Equal(-32600, CodeOf(editor.Client.AnswerTo(editor.Client.Send("initialize", new { }))));
        Assert.True(editor.Client.AnswerTo(editor.Client.Send("shutdown")).AsObject().ContainsKey("result"));
        Assert.Equal(-32600, CodeOf(editor.Client.AnswerTo(editor.Client.Send("textDocument/hover"))));
        editor.Client.Notify("exit");
        Assert.Equal(0, await editor.Ended.WaitAsync(Patience));
    }

    [Theory]
    [InlineData("{", -32700)]
    [InlineData("", -32700)]
    [InlineData("[1]", -32600)]
    [InlineData("""{"id":7,"method":5}""", -32600)]
    [InlineData("""{"id":"é\ud800","method":"nothing"}""", -32601)]
    [InlineData("""{"id":7,"method":"textDocument/hover"}""", -32602)]
    [InlineData("""{"id":7,"method":"textDocument/hover","params":[]}""", -32602)]
    [InlineData("""{"id":7,"method":"textDocument/hover","params":{"textDocument":null,"position":{"line":0,"character":0}}}""", -32602)]
    [InlineData("""{"id":7,"method":"textDocument/hover","params":{"textDocument":{"uri":"URI"},"position":{"line":0}}}""", -32602)]
    [InlineData(
        """{"id":7,"method":"textDocument/hover","params":{"textDocument":{"uri":"URI"},"position":{"line":1e30,"character":0}}}""",
        -32602
    )]
    [InlineData("""{"id":7,"method":"textDocument/codeLens","params":{"textDocument":{"uri":"file:///closed.lola"}}}""", -32602)]
    [InlineData("""{"id":7,"method":"workspace/executeCommand","params":{"command":"lola.plot","arguments":[null]}}""", -32602)]
    public void A_malformed_message_gets_its_error_and_the_server_goes_on(string json, int code)
    {
        using var editor = new EditorFixture();
        editor.Client.Write(ScriptedClient.Frame(json.Replace("URI", editor.Open("input a: Bool"))));
        Assert.Equal(code, CodeOf(editor.Client.Await(message => message["error"] is not null)));
        Assert.NotNull(editor.At("hover", "‸a:"));
    }

    [Theory]
    [InlineData("Content-Length: -1\r\n\r\n{}")]
    [InlineData("Content-Length: 99999999999\r\n\r\n")]
    [InlineData("Content-Type: text\r\n\r\n{\"id\":1}")]
    [InlineData("\0\u00ff noise\n\n")]
    public void After_a_bad_header_the_next_message_is_found(string bytes)
    {
        using var editor = new EditorFixture();
        editor.Client.Write(Encoding.Latin1.GetBytes(bytes));
        editor.Open("input a: Bool");
        Assert.NotNull(editor.At("hover", "‸a:"));
        Assert.Equal(-32700, CodeOf(editor.Client.Await(message => message["error"] is not null)));
    }

    [Fact]
    public void Odd_but_legal_input_is_taken()
    {
        using var editor = new EditorFixture();
        const string uri = "untitled:Untitled-1";
        editor.Client.Open(uri, "input a: Bool\r// ");
        editor.Client.Notify("textDocument/didChange", new { textDocument = 5 });
        editor.Client.Notify("$/unknown");
        editor.Client.Notify("$/cancelRequest", new { id = 999 });
        var halfAPair = """{"range":{"start":{"line":1,"character":99},"end":{"line":9,"character":0}},"text":"\ud83d\n\ud83d"}""";
        var change =
            $$$"""{"method":"textDocument/didChange","params":{"textDocument":{"uri":"{{{uri}}}","version":1},"contentChanges":[{{{halfAPair}}}]}}""";
        foreach (var single in ScriptedClient.Frame(change))
        {
            editor.Client.Write([single]);
        }

        var error = editor.Client.Diagnostics(uri, found => found.Count > 0)[0];
        Assert.Equal("""{"line":2,"character":0}""", error["range"]["start"].ToJsonString());
        Assert.NotNull(
            editor.Client.Request("textDocument/hover", new { textDocument = new { uri }, position = new { line = -1, character = 6 } })
        );
    }

    [Fact]
    public void A_cancellation_overtakes_a_request_that_waits()
    {
        using var editor = new EditorFixture(initializes: false);
        editor.Verifier.WarmUpGate.Reset();
        editor.Client.Send("initialize", new { });
        editor.Open("input a: Bool");
        var cancelled = editor.Client.Send("textDocument/documentSymbol", editor.Document);
        editor.Client.Notify("$/cancelRequest", new { id = cancelled });
        var kept = editor.Client.Send("textDocument/documentSymbol", editor.Document);
        editor.Verifier.WarmUpGate.Set();
        Assert.Equal(-32800, CodeOf(editor.Client.AnswerTo(cancelled)));
        Assert.Single(editor.Client.AnswerTo(kept)["result"].AsArray());
    }

    [LinuxProgramFact("mkfifo")]
    public void An_import_that_is_a_pipe_does_not_block_the_server()
    {
        using var editor = new EditorFixture();
        Process.Start("mkfifo", [editor.Work.PathOf("pipe.lola")]).WaitForExit();
        Assert.Single(editor.Client.Diagnostics(editor.Open("import \"pipe.lola\"\ntrigger ALARM")));
    }

    [LinuxProgramFact("sh")]
    public async Task However_the_server_ends_in_the_middle_of_a_proof_no_solver_stays()
    {
        const string hard = "input x, y, z: Int64\nassume x > 1 and y > 1 and z > 1\nassert <fermat> x * x * x + y * y * y != z * z * z";
        using var work = new Workspace();
        (Action<Process, ScriptedClient> End, int Code)[] endings =
        [
            ((_, client) => Quit(client), 0),
            ((lola, _) => lola.StandardInput.Close(), 1),
            ((lola, _) => Process.Start("sh", ["-c", $"kill -TERM {lola.Id}"]).WaitForExit(), 130),
        ];
        foreach (var (end, code) in endings)
        {
            using var lola = work.Start("lsp", "--stdio");
            var client = new ScriptedClient(lola.StandardInput.BaseStream, lola.StandardOutput.BaseStream);
            client.Request("initialize", new { });
            client.Open("untitled:hard", hard);
            client.Verdicts("untitled:hard", verdicts => verdicts.Count == 1);
            Assert.True(SpinWait.SpinUntil(() => ProcessTable.ChildrenOf(lola).Length > 0, Patience));
            var solvers = ProcessTable.ChildrenOf(lola);
            end(lola, client);
            await lola.WaitForExitAsync().WaitAsync(Patience);
            Assert.Equal(code, lola.ExitCode);
            Assert.True(SpinWait.SpinUntil(() => !solvers.Any(ProcessTable.IsRunning), Patience));
        }
    }

    private static void Quit(ScriptedClient client)
    {
        client.Request("shutdown");
        client.Notify("exit");
    }

    private static int CodeOf(JsonNode answer) => (int)answer["error"]["code"];
}
