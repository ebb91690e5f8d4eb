namespace Lola.Cli.Tests.Editor;

public class RenameTests
{
    private const string Library = "const TOP := 9\nfunction cap(x) := min(x, TOP)\ntype Fix { lat: Int8 }\noutput unseen := TOP\n";

    private const string Main = """
        import "lib/shared.lola"
        input speed: Int64, fix: Fix
        output fast := cap(speed) = TOP and [speed for speed in 0..1][0] = abs(1) and fix.lat > 0
        trigger fast $"at {speed}, speed"
        assume <a, b> speed > 0
        assert <a> speed >= 0
        assert <b> speed >= 0
        """;

    [Fact]
    public void A_name_is_renamed_in_every_file_that_imports_it()
    {
        using var editor = new EditorFixture();
        var library = editor.Write("lib/shared.lola", Library);
        var closed = editor.Write("far/away/closed.lola", "import \"../../lib/shared.lola\"\r\ntrigger /* 😀 */ TOP > 1");
        editor.Write("unrelated.lola", "import time\nconst TOP := 1");
        var main = editor.Open(Main);
        Assert.Equal("TOP", editor.TextOf(editor.At("prepareRename", "= T‸OP")));
        Assert.Equal("shared.lola:1 TOP", editor.Describe(editor.At("definition", "= T‸OP")));
        Assert.Equal("shared.lola:1 ", editor.Describe(editor.At("definition", "lib/‸shared")));
        Assert.Equal(5, editor.At("references", "= T‸OP").AsArray().Count);

        var changes = editor.At("rename", "= T‸OP", "HÖHE")["changes"].AsObject();
        Assert.Equal(new[] { closed, library, main }.Order(), changes.Select(file => file.Key).Order());
        Assert.Equal(Library.Replace("TOP", "HÖHE"), editor.After(changes[library], library));
        Assert.Equal(Main.Replace("TOP", "HÖHE"), editor.After(changes[main]));
        Assert.EndsWith("*/ HÖHE > 1", editor.After(changes[closed], closed));
    }

    [Fact]
    public void An_open_import_wins_over_its_file_and_can_rename_for_its_users()
    {
        using var editor = new EditorFixture();
        editor.Write("lib/shared.lola", "const STALE := 1");
        var main = editor.Open(Main);
        Assert.NotEmpty(editor.Client.Diagnostics(main));
        editor.Open(Library, "lib/shared.lola");
        editor.Client.Diagnostics(main, errors => errors.Count == 0);
        Assert.Equal(Main.Replace(".lat", ".north"), editor.After(editor.At("rename", "‸lat", "north")["changes"][main], main));
        editor.Client.Notify("textDocument/didClose", editor.Document);
        editor.Client.Diagnostics(main, errors => errors.Count > 0);
    }

    [Theory]
    [InlineData("input ‸speed", "input v: Int64|cap(v)|[speed for speed in|{v}, speed|> v > 0|oops(v +")]
    [InlineData("for ‸speed", "input speed|[v for v in|oops(speed +")]
    [InlineData("assert <‸a>", "assume <v, b>|assert <v>|assert <b>")]
    public void Only_that_name_changes_even_in_a_file_with_errors(string cursor, string expected)
    {
        using var editor = new EditorFixture();
        editor.Write("lib/shared.lola", Library);
        editor.Open(Main + "\noutput cut := oops(speed +");
        var renamed = editor.After(editor.At("rename", cursor, "v")["changes"][editor.Uri]);
        Assert.All(expected.Split('|'), part => Assert.Contains(part, renamed));
    }

    [Theory]
    [InlineData("input ‸speed", "if", "cannot be a name")]
    [InlineData("input ‸speed", "a // b", "cannot be a name")]
    [InlineData("input ‸speed", "", "cannot be a name")]
    [InlineData("input ‸speed", "fast", "is declared already")]
    [InlineData("= ‸TOP", "unseen", "would break shared.lola")]
    [InlineData("= ‸TOP", "x", "another meaning in shared.lola")]
    [InlineData("‸cap(", "abs", "another meaning")]
    [InlineData("assert <‸a>", "b", "another meaning")]
    [InlineData("‸abs(", "size", "Only what a specification declares")]
    public void A_rename_that_would_change_a_meaning_is_refused(string cursor, string name, string reason)
    {
        using var editor = new EditorFixture();
        editor.Write("lib/shared.lola", Library);
        editor.Open(Main);
        Assert.Contains(reason, Assert.Throws<InvalidOperationException>(() => editor.At("rename", cursor, name)).Message);
    }
}
