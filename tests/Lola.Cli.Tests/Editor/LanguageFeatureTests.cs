using System.Text.Json.Nodes;
using Lola.Cli.Editor.Features;
using Lola.Core.Syntax;

namespace Lola.Cli.Tests.Editor;

public class LanguageFeatureTests
{
    // Lines end in CRLF, and one has a character of two UTF-16 units, and a line separator that editors do not count.
    private static readonly string Tank = $$"""
        enum Mode { Idle, Busy }
        type Fix { lat: Float64, cells: Int8[2] }
        // Litres, <b>by</b> a [float](x).
        input größe: Float32
        input mode: Mode, fixes: Fix[2]
        const LIMIT: Float32 := 1.5
        function half(x) := x / 2.0
        /* 😀{{"\u2028"}} */ output level := min(größe[-3, 0.0], half(größe[2, 0.0]))
        trigger level < LIMIT and mode = Mode.Busy
        assume <low> größe < LIMIT
        assert <low> rising(fixes[0].lat > 0.0) or level < LIMIT

        """.Replace("\n", "\r\n");

    private static readonly string Broken = Tank + "output cut := (level +\r\noutput wrong := nothing(LIMIT).hold(level, 2, 3) + true\r\n";

    public static TheoryData<bool> WithAndWithoutErrors => [false, true];

    [Fact]
    public void Errors_come_and_go_with_each_edit()
    {
        using var editor = new EditorFixture();
        Assert.Empty(editor.Client.Diagnostics(editor.Open(Tank)));
        editor.Edit("half(größe", "half(gröse");
        var error = Assert.Single(editor.Client.Diagnostics(editor.Uri));
        Assert.Equal(("gröse", 1), (editor.TextOf(error["range"]), (int)error["severity"]));
        Assert.Equal("There is no stream or constant 'gröse'. Did you mean 'größe'?", (string)error["message"]);
        editor.Edit("gröse", "größe");
        Assert.Empty(editor.Client.Diagnostics(editor.Uri));
    }

    [Theory]
    [InlineData("output b := sped", "output b := speed")]
    [InlineData("ouput b := 1", "output b := 1")]
    [InlineData("input b: double", "input b: Float64")]
    [InlineData("output b := atan(speed)", "output b := arctan(speed)")]
    [InlineData("output b := sqr(speed)", "output b := sqrt(speed)")]
    [InlineData("output b := Math.Abs(speed)", "output b := abs(speed)")]
    [InlineData("output b := float(speed)", "output b := cast<Float32>(speed)")]
    [InlineData("output b := speed.lats(or: 0.0)", "output b := speed.last(or: 0.0)")]
    [InlineData("output b := Busy", "output b := Mode.Busy")]
    [InlineData("output b := Mode.Bussy", "output b := Mode.Busy")]
    [InlineData("output b := fix.latt", "output b := fix.lat")]
    [InlineData("output b := Fix { lot: 1.0 }", "output b := Fix { lat: 1.0 }")]
    [InlineData("output b := speed − 1.0", "output b := speed - 1.0")]
    [InlineData("output b := speed;", "output b := speed")]
    [InlineData("output b := speed <> 1.0", "output b := speed != 1.0")]
    [InlineData("output b := .5", "output b := 0.5")]
    [InlineData("output b := 7 mod 2", "output b := 7 % 2")]
    [InlineData("trigger @speed now > 1s", "trigger @speed now() > 1s")]
    [InlineData("trigger speed.age() > 3 s", "trigger speed.age() > 3s")]
    [InlineData(
        "output b @1Hz := speed.aggregate(over: 1s, using: mean).defaults(to: 0.0)",
        "output b @1Hz := speed.aggregate(over: 1s, using: avg).defaults(to: 0.0)"
    )]
    [InlineData("function f(x) := x + sped output b := f(1.0)", "function f(x) := x + speed output b := f(1.0)")]
    public void A_quick_fix_makes_the_edit_that_its_message_proposes(string written, string mended)
    {
        const string start = "enum Mode { Busy }\ntype Fix { lat: Float64 }\ninput speed: Float64, fix: Fix\n";
        using var editor = new EditorFixture();
        editor.Open(start + written);
        var action = Assert.Single(editor.Client.Request("textDocument/codeAction", editor.Everything).AsArray());
        Assert.Equal(start + mended, editor.After(action["edit"]["changes"][editor.Uri]));
    }

    [Fact]
    public void A_hover_gives_type_comment_delay_and_memory()
    {
        using var editor = new EditorFixture();
        editor.Open(Tank);
        var hover = editor.At("hover", "min(grö‸ße");
        Assert.Equal("größe", editor.TextOf(hover["range"]));
        Assert.Equal(
            "```lola\ninput größe: Float32\n```\n\nLitres, \\<b\\>by\\</b\\> a \\[float\\](x).\n\nDelay: 0 events. Memory: 5 past values, 20 bytes.",
            Markdown(hover)
        );
        Assert.Contains("Delay: 2 events.", Markdown(editor.At("hover", "trigger level‸")));
        Assert.Contains("assert <low>\n```\n\nDelay: 2 events.", Markdown(editor.At("hover", "assert <‸low")));
        Assert.Null(editor.At("hover", "// Lit‸res"));
    }

    [Fact]
    public void In_a_timed_file_hovers_and_hints_give_pacings()
    {
        using var editor = new EditorFixture();
        editor.Open("input a, b: Int8\noutput c := a + b\noutput d: Int8 @1Hz := c.aggregate(over: 5s, using: sum)");
        Assert.Contains("output c: Int8 @(a and b)", Markdown(editor.At("hover", "‸c.agg")));
        Assert.Matches(@"output d: Int8 @1\w+\n[\s\S]*Windows: \d+ bytes", Markdown(editor.At("hover", "‸d:")));
        Assert.Contains("sliding window", Markdown(editor.At("hover", "c.‸agg")));
        Assert.Equal([": Int8", "@(a and b)"], Each(editor.Client.Request("textDocument/inlayHint", editor.Everything), "label"));
    }

    [Theory, MemberData(nameof(WithAndWithoutErrors))]
    public void Hovers_and_hints_describe_every_kind_of_name(bool hasErrors)
    {
        using var editor = new EditorFixture();
        editor.Open(hasErrors ? Broken : Tank);
        Assert.Contains("output level: Float32", Markdown(editor.At("hover", "trigger ‸level")));
        Assert.Contains("const LIMIT: Float32 := 1.5", Markdown(editor.At("hover", "< ‸LIMIT")));
        Assert.Contains("function half(x)", Markdown(editor.At("hover", "‸half(größe")));
        Assert.Contains("enum Mode { Idle, Busy }", Markdown(editor.At("hover", "‸Mode.Busy")));
        Assert.Contains("lat: Float64", Markdown(editor.At("hover", ".‸lat")));
        Assert.Contains("was not before", Markdown(editor.At("hover", "‸rising")));
        Assert.Contains("The least", Markdown(editor.At("hover", "‸min(")));
        var hint = editor.Client.Request("textDocument/inlayHint", editor.Everything)[0];
        Assert.Equal("""{"position":{"line":7,"character":22},"label":": Float32","kind":1,"paddingLeft":false}""", hint.ToJsonString());
    }

    [Theory, MemberData(nameof(WithAndWithoutErrors))]
    public void Definitions_and_references_are_found(bool hasErrors)
    {
        using var editor = new EditorFixture();
        editor.Open(hasErrors ? Broken : Tank, "a.lola");
        Assert.Equal("a.lola:8 level", editor.Describe(editor.At("definition", "trigger ‸level")));
        Assert.Equal("a.lola:1 Busy", editor.Describe(editor.At("definition", "Mode.‸Busy")));
        Assert.Equal("a.lola:11 low", editor.Describe(editor.At("definition", "assume <‸low")));
        Assert.Null(editor.At("definition", "‸rising"));
        string[] uses =
        [
            "a.lola:9 level",
            "a.lola:11 level",
            .. hasErrors ? ["a.lola:12 level", "a.lola:13 level"] : Array.Empty<string>(),
        ];
        Assert.Equal(uses, editor.At("references", "output ‸level", includeDeclaration: false).AsArray().Select(editor.Describe));
        Assert.Equal(uses.Length + 1, editor.At("documentHighlight", "output ‸level").AsArray().Count);
    }

    [Theory, MemberData(nameof(WithAndWithoutErrors))]
    public void The_outline_lists_every_declaration(bool hasErrors)
    {
        using var editor = new EditorFixture();
        editor.Open(hasErrors ? Broken : Tank);
        var outline = editor.Client.Request("textDocument/documentSymbol", editor.Document);
        string[] names =
        [
            "Mode",
            "Fix",
            "größe",
            "mode",
            "fixes",
            "LIMIT",
            "half",
            "level",
            "level < LIMIT and mode = Mode.Busy",
            "low",
            "low",
        ];
        Assert.Equal(hasErrors ? [.. names, "cut", "wrong"] : names, Each(outline, "name"));
        Assert.Equal(["lat", "cells"], Each(outline[1]["children"], "name"));
        Assert.Equal(("output: Float32", "level"), ((string)outline[7]["detail"], editor.TextOf(outline[7]["selectionRange"])));
    }

    [Theory]
    [InlineData("output n := le‸", "level LIMIT half rising sqrt if", "Busy hold input")]
    [InlineData("out‸", "output trigger", "Busy")]
    [InlineData("output n := Mode.‸", "Idle Busy", "level hold")]
    [InlineData("output n := fixes[1].‸", "lat cells", "level")]
    [InlineData("output n := fixes[1][-1, fixes[0]].l‸ + 1.0", "lat cells", "level")]
    [InlineData("output n := level.‸", "hold aggregate", "lat level")]
    [InlineData("input n: ‸", "Float32 Duration Mode", "level")]
    [InlineData("output n := cast<‸", "Int8", "level")]
    [InlineData("output n @‸", "größe", "level")]
    [InlineData("output n := level.aggregate(over: 1s, using: ‸", "avg median", "level")]
    [InlineData("output n := level.hold(or: ‸", "LIMIT", "Int8")]
    [InlineData("cover <‸", "low", "level")]
    [InlineData("function f(depth: Int8, span) := de‸", "depth span level", "x Int8")]
    [InlineData("output n := [‸ for cell in fixes]", "cell", "x")]
    [InlineData("output ‸", "", "level")]
    [InlineData("// le‸", "", "level")]
    [InlineData("trigger true \"le‸\"", "", "level")]
    [InlineData("output n := 1.‸", "", "level hold")]
    public void Completion_fits_the_place(string typed, string offered, string withheld)
    {
        using var editor = new EditorFixture();
        editor.Open(Tank + typed.Replace("‸", ""));
        var labels = Each(editor.At("completion", "or level < LIMIT\r\n" + typed), "label");
        Assert.Empty(offered.Split(' ', StringSplitOptions.RemoveEmptyEntries).Except(labels));
        Assert.Empty(withheld.Split(' ').Intersect(labels));
    }

    [Fact]
    public void Formatting_mends_what_parses()
    {
        using var editor = new EditorFixture();
        editor.Open("/* 😀 */input  größe:Int8\r\noutput  cut:=(\r\noutput b:=größe+1");
        Assert.Equal(
            "/* 😀 */ input größe: Int8\r\noutput  cut:=(\r\noutput b := größe + 1\r\n",
            editor.After(editor.Client.Request("textDocument/formatting", editor.Document))
        );
    }

    [Fact]
    public void Every_built_in_name_has_help()
    {
        var functions = Vocabulary.Functions.Keys.Concat(Vocabulary.ArrayFunctions).Concat(Vocabulary.SpecialFunctions).Distinct();
        Assert.Equal(functions.Order(), BuiltInHelp.Functions.Select(entry => entry.Name).Order());
        Assert.Equal(Vocabulary.Methods.Order(), BuiltInHelp.Methods.Select(entry => entry.Name).Order());
    }

    [Fact]
    public void No_request_fails_anywhere_in_a_file_that_is_being_typed()
    {
        using var editor = new EditorFixture();
        for (var seed = 0; seed < Switches.FuzzRuns(40); seed++)
        {
            var random = new Random(seed);
            var whole = seed % 2 == 0 ? Tank : RandomFile.Timed(random);
            var cut = random.Next(whole.Length);
            editor.Open(whole.Remove(cut, random.Next(Math.Min(30, whole.Length - cut))));
            foreach (var method in (string[])["documentSymbol", "formatting", "codeAction", "inlayHint", "codeLens"])
            {
                Assert.NotNull(editor.Client.Request($"textDocument/{method}", editor.Everything));
            }

            foreach (var offset in (int[])[0, cut, random.Next(editor.Text.Length), editor.Text.Length])
            {
                var at = new { textDocument = new { uri = editor.Uri }, position = editor.PositionOf(offset) };
                string[] methods = ["hover", "completion", "definition", "references", "prepareRename"];
                Assert.All(methods, method => editor.Client.Request($"textDocument/{method}", at));
            }

            Assert.All(editor.Client.Diagnostics(editor.Uri), error => Assert.NotNull(error["code"]));
            editor.Client.Notify("textDocument/didClose", editor.Document);
        }
    }

    private static string Markdown(JsonNode hover) => (string)hover["contents"]["value"];

    private static string[] Each(JsonNode items, string member) => [.. items.AsArray().Select(item => (string)item[member])];
}
