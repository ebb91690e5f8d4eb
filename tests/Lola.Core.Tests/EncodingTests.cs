using System.Text;
using Lola.Core.Text;
using Lola.Testing;

namespace Lola.Core.Tests;

public class EncodingTests
{
    private const string Text = "// Höhe – “über” Grund\ninput höhe: Int32\ntrigger höhe >\u00A05 \"5 € zu hoch\"\n";

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("utf-32BE", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void A_file_means_the_same_however_it_is_saved(string name, bool mark, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text.Replace("\n", lineEnd))];

        var specification = Specifications.Parse(SourceDecoder.Decode(bytes));

        Assert.Equal(("höhe", "Höhe – “über” Grund"), (specification.Inputs[0].Name, specification.Inputs[0].Comment));
        Assert.Equal(
            ("5 € zu hoch", (3, 1)),
            (specification.Triggers[0].Message, specification.Source.Locate(specification.Triggers[0].Span.Start))
        );
    }

    [Fact]
    public void A_line_in_Windows_1252_leaves_the_UTF_8_lines_as_they_are() =>
        Assert.Equal("// Größe\n// 5 €\n", SourceDecoder.Decode([.. "// Größe\n// 5 "u8, 0x80, (byte)'\n']));

    [Fact]
    public void A_line_that_could_be_UTF_8_is_read_as_the_others_are()
    {
        const string text = "// Größe\n// Höhe\n// nach Maß…\n";

        Assert.Equal(text, SourceDecoder.Decode(CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text)));
    }
}
