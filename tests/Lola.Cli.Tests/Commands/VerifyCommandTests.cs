using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lola.Cli.Files;

namespace Lola.Cli.Tests.Commands;

public sealed class VerifyCommandTests : IDisposable
{
    // Each trace is the only shortest one, so the output does not depend on the solver's choices.
    private const string Broken = """
        input on: Bool
        output runs: UInt8 := if on then min(runs[-1, 0], 9) + 1 else 0
        assert <short> runs >= 0 and runs < 3
        assert <resets> !on -> runs = 0
        """;

    private const string Sound = "input x: Int32\nassume <a> x > 0 and x != 77\nassert <a> x >= 0";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Text_has_verdicts_as_results_and_the_error_with_its_caret_and_trace_apart()
    {
        var result = work.Lola("verify", work.Write("pump.lola", Broken), "--out", work.PathOf("out"));
        Assert.Equal(1, result.Code);
        Assert.Equal("pump.lola: short violated at position 2 of out/pump.short.csv", result.Lines[0].Replace('\\', '/'));
        Assert.StartsWith("pump.lola: resets proved in ", result.Lines[1]);
        Assert.StartsWith("pump.lola(3,30): error LOLA2001: ", result.Error);
        Assert.Contains($"      | {new string(' ', 29)}^^^^^^^^\n", result.Error);
        Assert.Contains("trace: out/pump.short.csv", result.Error.Replace('\\', '/'));
        Assert.Equal("on\ntrue\ntrue\ntrue\n", File.ReadAllText(work.PathOf("out/pump.short.csv")));
    }

    [Fact]
    public void The_fields_of_the_json_are_pinned()
    {
        var result = work.Lola(
            "verify",
            work.Write("pump.lola", Broken),
            work.Write("a.lola", Sound),
            work.Write("bad.lola", "output a := b"),
            "--format",
            "json",
            "--explain",
            "--out",
            work.PathOf("out")
        );
        Assert.Equal((1, ""), (result.Code, result.Error));

        // Wording may change; fields may not.
        var shape = Regex.Replace(result.Out.Replace(@"\\", "/"), "(\"(message|method)\": )\".*\"", "$1\"…\"");
        Snapshot.Match(Regex.Replace(shape, "(\"details\": )\\[\n(.*\"(,?)\n)+ *\\]", "$1[\"…\"]"), "verify.json");
    }

    [Fact]
    public void Sarif_has_each_finding_with_its_rule_place_and_trace()
    {
        var path = work.Write("100% ä#.lola", Broken);

        var result = work.Lola("verify", path, work.Write("bad.lola", "output a := b"), "--format", "sarif", "--out", work.Folder);

        Assert.Equal((1, ""), (result.Code, result.Error));
        var run = JsonNode.Parse(result.Out)["runs"][0];
        var violation = run["results"][0];
        var rule = run["tool"]["driver"]["rules"][(int)violation["ruleIndex"]];
        var place = violation["locations"][0]["physicalLocation"];
        Assert.Equal(2, run["results"].AsArray().Count);
        Assert.Equal(("LOLA2001", "LOLA2001", "error"), ((string)violation["ruleId"], (string)rule["id"], (string)violation["level"]));
        Assert.EndsWith("100%25%20%C3%A4%23.lola", (string)place["artifactLocation"]["uri"]);
        Assert.Equal("""{"startLine":3,"startColumn":30,"endLine":3,"endColumn":38}""", place["region"].ToJsonString());
        Assert.EndsWith(".short.csv", (string)violation["attachments"][0]["artifactLocation"]["uri"]);
        Assert.Equal("proved", (string)run["properties"]["files"][0]["assertions"][1]["verdict"]);
    }

    [Fact]
    public void The_report_links_a_verdict_to_the_conjunct_that_fails()
    {
        var path = work.Write("a.lola", "input n: Int8\nassert <a> n <= 127\nassert <a> n >= -128\n  and n != 7");

        work.Lola("verify", path, "--report", work.PathOf("a.html"), "--out", work.Folder);

        var row = Assert.Single(File.ReadLines(work.PathOf("a.html")), line => line.StartsWith("<tr><td>", StringComparison.Ordinal));
        Assert.Contains("breaks <code>n != 7</code>", row);
        Assert.Contains("href=\"#f0-4\"", row);
    }

    [Fact]
    public void A_cover_has_its_verdict_in_every_format_and_a_trace_in_the_users_terms()
    {
        var path = work.Write(
            "a.lola",
            """
            enum Mode { Idle = 3, Fault = 9 }
            input mode: Mode, wait: Duration, on: Bool[2]
            cover <faults> rising(mode = Mode.Fault) and wait = 1500ms and on[1] and !on[0]
            cover <both> mode = Mode.Fault and mode = Mode.Idle
            """
        );

        var text = work.Lola("verify", path, "--out", work.Folder, "--report", work.PathOf("a.html"));
        var json = work.Lola("verify", path, "--out", work.Folder, "--format", "json");

        Assert.Equal((1, 1), (text.Code, json.Code));
        Assert.Equal(["a.lola: cover faults reachable at position 0 of a.faults.cover.csv", "a.lola: cover both unreachable"], text.Lines);
        Assert.Contains("a.lola(4,14): error LOLA2004", text.Error);
        Assert.Contains("1 reachable, 1 unreachable\n", text.Error);
        Assert.Equal("mode,wait,on[0],on[1]\nFault,1.5,false,true\n", File.ReadAllText(work.PathOf("a.faults.cover.csv")));
        Assert.Equal(
            """{"id":"faults","line":3,"verdict":"reachable","arithmetic":"ideal","trace":"a.faults.cover.csv","position":0}""",
            JsonNode.Parse(json.Out)["files"][0]["covers"][0].ToJsonString()
        );
        var page = File.ReadAllText(work.PathOf("a.html"));
        Assert.Contains("holds at position 0", page);
        Assert.DoesNotMatch("\"name\":\"[^\"]*#", page);
    }

    [Fact]
    public void Explain_and_emit_smt_give_the_evidence()
    {
        var result = work.Lola("verify", work.Write("a.lola", Sound), "--explain", "--emit-smt", work.PathOf("smt"));
        Assert.Equal(0, result.Code);
        Assert.Contains("  assumes    x > 0  (line 2)", result.Lines);
        Assert.DoesNotContain("77", result.Out);
        var scripts = Directory.GetFiles(work.PathOf("smt"), "a.a.*.smt2");
        Assert.NotEmpty(scripts);
        Assert.All(scripts, script => Assert.Contains("(check-sat)", File.ReadAllText(script)));
    }

    [Fact]
    public void A_warning_has_a_trace_that_replays_and_does_not_fail_the_command()
    {
        var path = work.Write("a.lola", "input x: Int32\noutput y := 100 / (x - 7)");
        Assert.Equal(0, work.Lola("verify", path, "--out", work.Folder).Code);
        Assert.Equal(["0: division by zero in y (line 2)"], work.Lola("run", path, work.PathOf("a.LOLA2101.csv")).Lines);
    }

    [Fact]
    public void Counterexamples_replay_with_tuples_lookahead_and_no_inputs() =>
        Assert.Equal(
            3,
            Replay(
                work.Write(
                    "one/a.lola",
                    "input p: (Float32, (Bool, UInt64))\nassert <a> p.1.0 -> p.0 < 0.1 or p.1.1 < 18446744073709551615"
                ),
                work.Write("two/a.lola", "input time: Int8\nassert <a> time[2, 0] <= time[-1, 127]"),
                work.Write("A.lola", "output n := n[-1, 0] + 1\nassert <A> n < 4")
            )
        );

    [SharedFact]
    public void Every_shared_counterexample_replays()
    {
        var violated = File.ReadLines(SharedFolder.PathOf("specs", "verdicts.tsv"))
            .Select(line => line.Split('\t'))
            .Where(row => row[2] == "violated")
            .ToList();
        Assert.Equal(violated.Count, Replay([.. violated.Select(row => SharedFolder.PathOf("specs", row[0])).Distinct()]));
    }

    [Fact]
    public void File_names_are_safe_short_and_distinct_on_any_file_system()
    {
        var folder = new OutputFolder("out");
        string Name(string path, string label) => Path.GetFileName(folder.NewPath(path, label, ".csv"));
        Assert.Equal(
            ["a.x.csv", "A.X-2.csv", "a.x-3.csv", "a_b___.höhe.csv"],
            [Name("a.lola", "x"), Name("A.lola", "X"), Name("other/a.lola", "x"), Name("a b<?>.lola", "höhe")]
        );
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(Name(new string('高', 80), new string('度', 500))), 100, 255);
    }

    // Feeds each counterexample to lola run, and returns how many there were.
    private int Replay(params string[] paths)
    {
        var files = JsonDocument
            .Parse(work.Lola(["verify", .. paths, "--format", "json", "--out", work.Folder]).Out)
            .RootElement.GetProperty("files")
            .EnumerateArray();
        var count = 0;
        foreach (var (path, file) in paths.Zip(files))
        {
            foreach (
                var assertion in file.GetProperty("assertions")
                    .EnumerateArray()
                    .Where(each => each.GetProperty("verdict").GetString() == "violated")
            )
            {
                var notices = work.Lola("run", path, work.PathOf(assertion.GetProperty("trace").GetString()))
                    .Lines.Select(line => Regex.Replace(line, @" \(.*?\)", ""))
                    .ToList();
                var id = assertion.GetProperty("id").GetString();
                Assert.Contains($"{assertion.GetProperty("position")}: assertion {id} violated", notices);
                Assert.DoesNotContain(notices, notice => notice.EndsWith($"assumption {id} violated", StringComparison.Ordinal));
                count++;
            }
        }

        return count;
    }
}
