using System.Text.Json.Nodes;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Tests.Editor;

public class LiveProofTests
{
    private const string Proved = "proved in machine arithmetic";

    private const string Counter = """
        input up, spare: Bool
        output n: Int8 := if up then min(n[-1, 0] + 1, 3) else 0
        output echo := spare
        assert <small> n >= 0
        assert <small> n < 2
        assert <echoes> echo = spare
        """;

    [Fact]
    public void A_violation_shows_its_trace_and_turns_into_a_proof_when_it_is_mended()
    {
        using var editor = new EditorFixture(verifies: true, capabilities: new { window = new { showDocument = new { support = true } } });
        editor.Open(Counter);
        Assert.Equal(["small: violated on line 5", "small: violated", $"echoes: {Proved}"], editor.Labels());
        Assert.Equal("echoes small", editor.Verifier.TakeIds());
        Assert.Equal("n < 2", editor.TextOf(Violation(editor)["range"]));
        var hints = editor.Client.Request("textDocument/inlayHint", editor.Everything).AsArray().Where(hint => hint["kind"] is null);
        Assert.Equal(["0: up = true, [true]", "1: n = 1, [2]"], hints.Select(hint => $"{hint["position"]["line"]}: {hint["label"]}"));

        var lenses = editor.Client.Request("textDocument/codeLens", editor.Document).AsArray().Select(lens => lens["command"]).ToList();
        Assert.Equal(["violated on line 5", "violated", Proved, "Plot the counterexample"], lenses.Select(lens => (string)lens["title"]));
        var page = (string)editor.Client.Request("workspace/executeCommand", lenses[^1]);
        Assert.Contains("Assertion &lt;small&gt; is violated", File.ReadAllText(page));
        editor.Client.Await(message => (string)message["method"] == "window/showDocument");

        // The counterexample moves with its text, and is not searched for again.
        editor.Edit("input", "// 😀\r\n\r\ninput");
        Assert.Equal("small: violated on line 7", editor.Labels()[0]);
        Assert.Equal("n < 2", editor.TextOf(Violation(editor)["range"]));
        Assert.Equal("", editor.Verifier.TakeIds());

        // Its message quotes the text, so another spelling needs a new one.
        editor.Edit("n < 2", "n < 0x2");
        editor.Labels();
        Assert.Contains("'n < 0x2' is false", (string)Violation(editor)["message"]);
        Assert.Equal("small", editor.Verifier.TakeIds());

        editor.Edit("0x2", "4");
        Assert.Equal([$"small: {Proved}", $"small: {Proved}", $"echoes: {Proved}"], editor.Labels());
        Assert.Equal("small", editor.Verifier.TakeIds());
        Assert.Contains(
            "has changed",
            Assert.Throws<InvalidOperationException>(() => editor.Client.Request("workspace/executeCommand", lenses[^1])).Message
        );
    }

    [Fact]
    public void An_edit_withdraws_the_verdicts_that_it_touches_and_cancels_stale_work()
    {
        using var editor = new EditorFixture(verifies: true);
        editor.Open(Counter.Replace("n < 2", "n < 4"));
        editor.Labels();
        editor.Verifier.TakeIds();

        editor.Verifier.Gate.Reset();
        editor.Edit("+ 1, 3", "+ 1, 2");
        Assert.Equal(["running", "running", "proved"], States(editor));
        var stale = editor.Verifier.Asked.Take();
        editor.Edit("echo :=", "echo  :=");
        Assert.Equal(["running", "running", "proved"], States(editor));
        Assert.False(stale.Cancellation.IsCancellationRequested);

        editor.Edit("+ 1, 2", "+ 1, ");
        Assert.Empty(States(editor));
        Assert.True(stale.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));

        editor.Verifier.Gate.Set();
        editor.Edit("+ 1, ", "+ 1, 4");
        Assert.Equal("small: violated", editor.Labels()[1]);
        Assert.Equal("small", editor.Verifier.TakeIds());
    }

    [Fact]
    public void Under_rapid_edits_every_verdict_is_true_of_the_version_that_it_names()
    {
        using var editor = new EditorFixture(verifies: true);
        var random = new Random(1);
        List<int> limits = [100];
        editor.Open("input x: UInt8\nassume x < 128\nassert <a> x < 100");
        while (limits.Count < 60)
        {
            limits.Add(random.Next(126, 130));
            editor.Edit($"<a> x < {limits[^2]}", $"<a> x < {limits[^1]}");
            if (limits.Count % 10 == 0)
            {
                editor.Labels();
            }
        }

        var sent = editor
            .Client.Received.Where(message => (string)message["method"] == "lola/verdicts")
            .Select(message => message["params"]);
        var decided = sent.Select(each =>
                (Limit: limits[(int)each["versions"][0]["version"] - 1], State: (string)each["verdicts"][0]["state"])
            )
            .Where(each => each.State != "running")
            .ToList();
        Assert.All(decided, each => Assert.Equal(each.Limit >= 128 ? "proved" : "violated", each.State));
        Assert.Equal(2, decided.DistinctBy(each => each.State).Count());
    }

    [Fact]
    public void A_verdict_follows_an_import_on_the_disk_and_in_the_editor()
    {
        using var editor = new EditorFixture(
            verifies: true,
            capabilities: new { workspace = new { didChangeWatchedFiles = new { dynamicRegistration = true } } }
        );
        editor.Client.Await(message => (string)message["method"] == "client/registerCapability");
        var library = editor.Write("lib.lola", "const TOP: UInt8 := 255");
        var main = editor.Open("import \"lib.lola\"\ninput x: UInt8\nassert <a> x <= TOP\ncover <top> x > TOP");
        Assert.Equal([$"a: {Proved}", "top: unreachable in machine arithmetic"], editor.Labels());

        editor.Write("lib.lola", "const TOP: UInt8 := 254");
        editor.Client.Notify("workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = library, type = 2 } } });
        var verdicts = editor.Client.Verdicts(main, now => (string)now[0]["state"] == "violated" && (string)now[1]["state"] == "reachable");
        Assert.Equal("x = 255", (string)verdicts[1]["values"][0]["text"]);

        editor.Open("const TOP: UInt8 := 255", "lib.lola");
        editor.Client.Verdicts(main, now => (string)now[0]["state"] == "proved");
    }

    [Fact]
    public void Proofs_take_the_arithmetic_of_the_project_unless_the_user_chooses()
    {
        const string wraps = "input x: Int8\nassert <grows> x + 1 > x";
        using var editor = new EditorFixture(verifies: true);
        editor.Work.Write(
            "app/settings.props",
            "<Project><PropertyGroup><LolaArithmetic>Machine</LolaArithmetic></PropertyGroup></Project>"
        );
        editor.Work.Write(
            "app/app.csproj",
            """<Project><Import Project="settings.props" /><ItemGroup><Lola Include="ideal.lola" Arithmetic="ideal" /></ItemGroup></Project>"""
        );
        var machine = editor.Open(wraps, "app/Specs/machine.lola");
        Assert.Equal(["grows: violated"], editor.Labels());
        editor.Open(wraps, "app/ideal.lola");
        Assert.Equal(["grows: proved in ideal arithmetic"], editor.Labels());
        Assert.Contains(editor.Client.Diagnostics(editor.Uri), warning => (string)warning["code"] == VerificationCodes.FailsOnMachine.Id);

        editor.Client.Notify("workspace/didChangeConfiguration", new { settings = new { lola = new { arithmetic = "ideal" } } });
        editor.Client.Verdicts(machine, now => (string)now[0]["state"] == "proved");
    }

    [Fact]
    public void The_values_of_a_timed_counterexample_have_their_times()
    {
        using var editor = new EditorFixture(verifies: true);
        editor.Open("input beat: Bool\noutput lost @1Hz := beat.age() > 1s\nassert <alive> not lost");
        Assert.Equal(["alive: violated"], editor.Labels());
        var values = editor.Client.Verdicts(editor.Uri)[0]["values"].AsArray().Select(line => (string)line["text"]);
        Assert.Equal(["beat = no value", "lost = false at 1.0s, [true at 2.0s]"], values);
    }

    [Fact]
    public void The_warnings_of_a_build_are_shown_too()
    {
        using var editor = new EditorFixture(verifies: true);
        editor.Open("input x, y: Int8\noutput ratio := x / y");
        var warning = editor.Client.Diagnostics(editor.Uri, found => found.Count > 0)[0];
        Assert.Equal(("x / y", 2), (editor.TextOf(warning["range"]), (int)warning["severity"]));
    }

    private static JsonNode Violation(EditorFixture editor) =>
        editor.Client.Diagnostics(editor.Uri).Single(found => (int)found["severity"] == 1);

    private static IEnumerable<string> States(EditorFixture editor) =>
        editor.Client.Verdicts(editor.Uri, _ => true).Select(verdict => (string)verdict["state"]);
}
