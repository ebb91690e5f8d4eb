using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lola.Cli.Formatting;
using Lola.Core;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Tests.Editor;

/// <summary>Holds the extension's grammar and snippets to the language.</summary>
public class ExtensionFileTests
{
    private static readonly JsonNode Grammar = Read("syntaxes", "lola.tmLanguage.json");

    // In the order in which an editor tries them.
    private static readonly List<JsonNode> Rules =
    [
        .. Grammar["repository"]["declarations"]["patterns"].AsArray(),
        .. Grammar["repository"]["code"]["patterns"].AsArray(),
    ];

    [Fact]
    public void Every_word_and_symbol_of_the_vocabulary_has_its_scope()
    {
        string[] introducers = ["enum", "type", "function", "cover"];
        string[] punctuation = ["(", ")", "[", "]", "{", "}", ",", ":", "."];
        var words = Vocabulary.Keywords.Concat(Vocabulary.ContextualKeywords).Except(introducers);
        var symbols = Vocabulary.Symbols.Concat(Vocabulary.Synonyms.Keys).Except(punctuation);
        var units = Vocabulary.DurationUnits.Keys.Concat(Vocabulary.RateUnits.Keys);
        Assert.All(words.Concat(symbols), word => Assert.Matches("^(keyword|storage|constant)", ScopeOf(word)));
        Assert.All(introducers, word => Assert.Equal("storage.type.lola", ScopeOf(word == "cover" ? "cover <c>" : $"{word} Name")));
        Assert.All(Vocabulary.Types.Keys.Append("Duration"), type => Assert.Equal("support.type.lola", ScopeOf(type)));
        Assert.All(units.Select(unit => $"1_0.5{unit}").Concat(["0xFF", "0b1", "1e-3"]), number =>
            Assert.Equal("constant.numeric.lola", ScopeOf(number))
        );
        Assert.All([.. introducers, "größe", "iffy", "input_1"], name => Assert.Equal("variable.other.lola", ScopeOf(name)));
    }

    [Fact]
    public void The_grammar_marks_no_word_that_the_language_lacks()
    {
        var lists = Rules.Select(rule => Regex.Match((string)rule["match"], @"\\b\(\?:([\w|]+)\)\\b").Groups[1].Value);
        var marked = lists.SelectMany(list => list.Split('|', StringSplitOptions.RemoveEmptyEntries));
        string[] known = [.. Vocabulary.Keywords, .. Vocabulary.ContextualKeywords, .. Vocabulary.Types.Keys];
        Assert.Equal(["pi", "Duration"], marked.Except(known));
    }

    [Fact]
    public void Every_snippet_compiles_and_is_formatted()
    {
        foreach (var (name, snippet) in Read("snippets.json").AsObject())
        {
            var body = snippet["body"] is JsonArray lines ? string.Join('\n', lines.Select(line => (string)line)) : (string)snippet["body"];
            var source = new SourceFile(name, $"input x: Int32\n{Regex.Replace(body, @"\$\{\d+:([^}]*)\}", "$1")}\n");
            Assert.Empty(Compilation.Of(source).Errors);
            Assert.Empty(Formatter.Format(source).Edits);
        }
    }

    private static JsonNode Read(params string[] path) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf(["editors", "vscode", .. path])));

    // The first rule that matches at the start must take the whole text.
    private static string ScopeOf(string text)
    {
        var rule = Rules.First(rule => Regex.Match(text, (string)rule["match"]) is { Success: true, Index: 0 });
        Assert.Equal(text, Regex.Match(text, (string)rule["match"]).Value);
        return (string)(rule["name"] ?? rule["captures"]["1"]["name"]);
    }
}
