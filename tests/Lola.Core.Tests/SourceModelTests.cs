using Lola.Core.Semantics;
using Lola.Core.Text;

namespace Lola.Core.Tests;

public class SourceModelTests
{
    [Fact]
    public void A_declaration_with_a_bad_body_keeps_its_name_and_type()
    {
        var model = Model("input a: Int8, b:\noutput c: Float32 := a + * 2\nconst d: Bool :=\noutput e := c");

        Assert.Equal(["a Int8", "c Float32", "d Bool", "e Float32"], model.Symbols.Select(symbol => $"{symbol.Name} {symbol.Type}"));
    }

    [Fact]
    public void One_bad_name_leaves_the_rest_of_its_expression() =>
        Assert.Equal("Int8", Model("input a: Int8 output c := (a + missing) * 2").Symbols[1].Type.ToString());

    // Each ‹name› must be a reference to the symbol that is declared at the «name».
    [Theory]
    [InlineData("const «k» := 2 input v: Int8[‹k›] output o := v[‹k› - 1][-‹k›..0, ‹k›, +]")]
    [InlineData("input «a», b: Bool output o @(‹a› or b) := ‹a›.hold(or: b.get(or: false)) trigger @‹a› o $\"{‹a›}\"")]
    [InlineData("input «a»: Int8 output o := nothing(‹a›) + ‹a›[‹a›, 0]\noutput p := ‹a› + + *")]
    [InlineData("input p: Bool function f(«p»: Int8) := ‹p› + ‹p›[-1, 0] output o := f(1) > 0 and p")]
    [InlineData("function «f»(p) := ‹f›[-1, p] output o := ‹f›(1) + ‹f›(2)")]
    [InlineData("enum «E» { A } input e: ‹E› trigger e = ‹E›.A")]
    [InlineData("enum E { «A», B } input e: E trigger match e { E.‹A› => true, E.B => e = E.‹A› }")]
    [InlineData("type R { «f»: Int8 } input r: R output o := r.‹f› + r[-1, R { ‹f›: 0 }].‹f›")]
    [InlineData("input i: Int8[2] output o := [‹i› * ‹i› for «i» in i]")]
    public void Every_name_has_its_span_and_symbol(string marked)
    {
        var text = string.Concat(marked.Where(c => !"«»‹›".Contains(c)));
        int Unmarked(int offset) => marked[..offset].Count(c => !"«»‹›".Contains(c));
        var expected = Enumerable.Range(0, marked.Length).Where(offset => marked[offset] is '«' or '‹').Select(Unmarked);

        var references = Model(text).References.Where(reference => reference.Symbol.NameSpan.Start == Unmarked(marked.IndexOf('«')));

        Assert.Equal(expected, references.Select(reference => reference.Span.Start));
    }

    [Fact]
    public void Tokens_comments_and_tags_cover_the_whole_text()
    {
        const string text = "// a\n#[tag] input a: Int8 /* b */ trigger a > 1_0 $\"{a:D2} c\" ? 3";
        var lexer = Model(text).Files[^1].Lexer;
        var spans = lexer.Tokens.Select(token => token.Span).Concat(lexer.Comments).Concat(lexer.Tags).OrderBy(span => span.Start);

        Assert.Equal(
            text.Replace(" ", "").Replace("\n", ""),
            string.Concat(spans.Select(span => text[span.Start..span.End])).Replace(" ", "")
        );
    }

    private static SourceModel Model(string text) => Compilation.Of(new SourceFile("test.lola", text)).Model;
}
