using System.Text;
using Lola.Cli.Editor.Proofs;
using Lola.Cli.Formatting;
using Lola.Core;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Tests.Formatting;

public class FormatterTests
{
    private const string Styled = """
        import time
        import "lib.lola"

        #![origin = "a  b"]
        enum Mode { Idle, Busy = -2 }
        type Fix {
            // North  is up.
            lat: Float64,
            cells: (Int8, Bool)[2 * 2],
            // No more.
        }
        function twice(x: Int8, pair: (Int8, Int8)): Int8 := 2 * x
        input a, b: Int8, (Bool, Bool)
        output c: Int8 @(a or b) := -a - -1 + cast<Int8>(a[-3..-1, 0, <]) // why
        output d @10Hz: Bool := !(a.hold(or: 0) < 1) and not (a.aggregate(over: 1s, using: ∃)) ∧ ¬b.0
        output e
            eval @Global(1s) when (a > 1)
                with [x ** 2 for x in (0)..3][1]
            eval with match (a) {
                1 => Fix { lat: 1.0 },
                _ => max(
                    1, /* or */ 2
                )
                    + 1,
            }
        trigger <t> @a (a > 1) $"a  is { a+1 :F2}{{ "
        trigger a > 0 "{}  x".format(a)
        assume <p, q> -a < min < 3
        assert <p> (a > 0
            or a < 0)
            and true
        cover <r> [a, 1] = [1, a]

        """;

    private static readonly string[] Fillers =
    [
        " ",
        "  ",
        "\t",
        "\n",
        "\r\n\r\n\r\n ",
        " /* a\n  b */ ",
        " // é 😀 \n",
        " #[tag] ",
        "\u2028",
    ];

    [Theory]
    [InlineData("", "")]
    [InlineData(" \n\n", "")]
    [InlineData("\n\n  input  a ,b :Int8\n\n\n\n output c:=a+b*-a  ", "input a, b: Int8\n\noutput c := a + b * -a\n")]
    [InlineData("assert<a>x [ - 1 , 0 ]>abs ( y )//  why \t\r\n", "assert <a> x[-1, 0] > abs(y) //  why\r\n")]
    [InlineData("output a @ 1Hz:=b . hold ( or : 0 )&&! c", "output a @1Hz := b.hold(or: 0) && !c\n")]
    [InlineData("output a := 1\n+ 2\n      // more\n\t+ 3\n   // end", "output a := 1\n    + 2\n    // more\n    + 3\n// end\n")]
    [InlineData("output a := f(g(\n1,\n2))", "output a := f(g(\n    1,\n    2))\n")]
    [InlineData("output a := f(\n1\n) + g(\n2\n)", "output a := f(\n    1\n) + g(\n    2\n)\n")]
    [InlineData("enum E\n  {\nA,B\n  }", "enum E\n{\n    A, B\n}\n")]
    [InlineData("output a := 1 .x + t.0.1", "output a := 1 .x + t.0.1\n")]
    [InlineData(
        "input  a:Int8\noutput  b:= ( 1+\n  // why\n $$ \noutput  c:=1",
        "input a: Int8\noutput  b:= ( 1+\n  // why\n $$\noutput c := 1\n"
    )]
    public void Sets_spaces_and_indentation(string written, string expected)
    {
        Assert.Equal(expected, Format(written).Text);
        Assert.Empty(Format(expected).Edits);
    }

    [Fact]
    public void Every_form_of_the_language_has_its_style()
    {
        var tokens = new Lexer(Styled).Tokens;
        var outsideMessages = tokens.Where(token => !InMessage(tokens, token));
        var loosened = outsideMessages.Select(token => new Replacement(token.Span with { End = token.Span.Start }, "  ")).ApplyTo(Styled);
        Assert.Empty(Format(loosened).SyntaxErrors);
        Assert.Equal(Styled, Format(loosened).Text);
        Assert.Empty(Format(Styled).Edits);
    }

    [Fact]
    public void Random_files_keep_their_tokens_comments_and_meaning_and_settle_at_once()
    {
        var valid = 0;
        var runs = Switches.FuzzRuns(60);
        for (var seed = 0; seed < runs; seed++)
        {
            var random = new Random(seed);
            var text = Scatter(random, seed % 2 == 0 ? RandomFile.Timed(random) : RandomFile.Synchronous(random));
            var formatted = RequireSameText(text);
            var before = Compilation.Of(new SourceFile("a.lola", text));
            var after = Compilation.Of(new SourceFile("a.lola", formatted));
            Assert.Equal(MeaningOf(before), MeaningOf(after));
            valid += before.Specification is null ? 0 : 1;
        }

        Assert.InRange(valid, runs / 2, runs);
    }

    [Fact]
    public void Damaged_files_lose_nothing()
    {
        string[] damage = ["(", ")", "}", "\"", "$\"{", "/*", "#[", "§§", " output ", "\n", "<", ".", ""];
        for (var seed = 0; seed < Switches.FuzzRuns(300); seed++)
        {
            var random = new Random(seed);
            var at = random.Next(Styled.Length - 3);
            RequireSameText(Scatter(random, Styled.Remove(at, random.Next(3)).Insert(at, damage[random.Next(damage.Length)])));
        }
    }

    [Fact]
    public void The_command_checks_rewrites_and_leaves_a_file_with_a_syntax_error_alone()
    {
        using var work = new Workspace();
        var loose = work.Write("loose.lola", "input a: Int8\noutput b :=  missing\n");
        var broken = work.Write("broken.lola", "input  a: Int8\noutput b := (\n");
        Assert.Equal(new Result(1, "loose.lola(2,12): not formatted\n", ""), work.Lola("format", "--check", loose));
        Assert.Equal(2, work.Lola("format", loose, work.PathOf("absent.lola")).Code);
        Assert.Contains(":=  missing", File.ReadAllText(loose));

        var both = work.Lola("format", broken, loose);
        Assert.Equal((1, "loose.lola: formatted\n"), (both.Code, both.Out));
        Assert.StartsWith("broken.lola(2,13): error", both.Error);
        Assert.Equal("input  a: Int8\noutput b := (\n", File.ReadAllText(broken));
        Assert.Equal("input a: Int8\noutput b := missing\n", File.ReadAllText(loose));
        Assert.Equal(new Result(0, "", ""), work.Lola("format", "--check", loose));
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void A_file_keeps_its_encoding(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Encode(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        using var work = new Workspace();
        var path = work.Write("a.lola", Encode("input  größe:Int8 // °\r\n"));
        Assert.Equal(0, work.Lola("format", path).Code);
        Assert.Equal(Encode("input größe: Int8 // °\r\n"), File.ReadAllBytes(path));
    }

    [Fact]
    public void A_file_that_could_not_be_written_back_whole_is_refused()
    {
        using var work = new Workspace();
        byte[] mixed = [.. "input  a: Int8 // é\n// é\n// "u8, 0xE9, (byte)'\n'];
        var huge = Encoding.ASCII.GetBytes("input  a: Int8\n//" + new string('x', Limits.FileCharacters));
        foreach (var bytes in new[] { mixed, huge })
        {
            var path = work.Write("a.lola", bytes);
            Assert.Equal(1, work.Lola("format", path).Code);
            Assert.True(bytes.AsSpan().SequenceEqual(File.ReadAllBytes(path)));
        }
    }

    private static Reformatting Format(string text) => Formatter.Format(new SourceFile("a.lola", text));

    private static bool InMessage(List<Token> tokens, Token token) =>
        tokens.TakeWhile(earlier => !ReferenceEquals(earlier, token)).LastOrDefault(earlier => earlier.IsText)?.Kind
        == TokenKind.MessagePiece;

    private static string Scatter(Random random, string text)
    {
        var tokens = new Lexer(text).Tokens;
        var chosen = tokens.Where(token => random.Next(6) == 0 && !InMessage(tokens, token));
        return chosen
            .Select(token => new Replacement(token.Span with { End = token.Span.Start }, Fillers[random.Next(Fillers.Length)]))
            .ApplyTo(text);
    }

    private static string RequireSameText(string text)
    {
        static IEnumerable<string> Parts(string text)
        {
            var lexer = new Lexer(text);
            var spans = lexer.Tokens.Select(token => token.Span).Concat(lexer.Comments).Concat(lexer.Tags).OrderBy(span => span.Start);
            return spans.Select(span => text[span.Start..span.End].TrimEnd());
        }

        var first = Format(text);
        var second = Format(first.Text);
        Assert.Equal(Parts(text), Parts(first.Text));
        Assert.Equal(first.Text, second.Text);
        Assert.Equal(first.SyntaxErrors.Select(error => error.Code), second.SyntaxErrors.Select(error => error.Code));
        return first.Text;
    }

    private static List<string> MeaningOf(Compilation compilation)
    {
        if (compilation.Specification is not { } kernel)
        {
            return [.. compilation.Errors.Select(error => error.Code.Id)];
        }

        var nodes = kernel.Declarations.SelectMany(declaration => declaration.Expressions).SelectMany(expr => expr.Descendants());
        return
        [
            .. kernel.Declarations.Select(declaration => $"{declaration.Comment} {declaration.Clock}"),
            .. nodes.Select(node => $"{node.Type} {node.Size} {(node as Operation)?.Operator} {(node as Read)?.Signal}"),
            .. Claim.In(compilation, new ProofSettings()).Where(claim => claim.Subject is not null).Select(claim => claim.Key),
        ];
    }
}
