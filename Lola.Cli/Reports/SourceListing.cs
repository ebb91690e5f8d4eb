using Lola.Core.Diagnostics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Reports;

/// <summary>A specification's text in colour, with some spans marked. It need not be valid.</summary>
internal static class SourceListing
{
    private const int MostLines = 10_000;

    /// <summary>A link to the line on which a span starts.</summary>
    public static string Link(SourceFile source, string anchor, SourceSpan span)
    {
        var line = source.Locate(span.Start).Line;
        return $"<a class=\"line\" href=\"#{anchor}{line}\">line {line}</a>";
    }

    /// <param name="page">Where to write.</param>
    /// <param name="source">The specification.</param>
    /// <param name="anchor">Starts each line's id, which ends in its number.</param>
    /// <param name="marks">Spans and their classes; where they overlap, the last one shows.</param>
    public static void Write(TextWriter page, SourceFile source, string anchor, IEnumerable<(SourceSpan Span, string Tone)> marks)
    {
        var text = source.Text;
        var colours = Colour(source.Text);
        var tones = new string?[text.Length + 1];
        foreach (var (span, tone) in marks)
        {
            tones.AsSpan(span.Start, Math.Max(span.Length, 1)).Fill(tone);
        }

        page.WriteLine($"<aside class=\"source card\"><h2>{Html.Text(Path.GetFileName(source.Path))}</h2><ol>");
        var lines = source.LineCount - (source.LineSpan(source.LineCount).Length == 0 ? 1 : 0);
        for (var line = 1; line <= Math.Min(lines, MostLines); line++)
        {
            var whole = source.LineSpan(line);
            page.Write($"<li id=\"{anchor}{line}\">");
            foreach (var (marked, tone) in Runs(tones, whole))
            {
                page.Write(tone is null ? "" : $"<mark class=\"{tone}\">");
                foreach (var (token, colour) in Runs(colours, marked))
                {
                    page.Write(
                        colour is null
                            ? Html.Text(source.Slice(token))
                            : $"<span class=\"{colour}\">{Html.Text(source.Slice(token))}</span>"
                    );
                }

                page.Write(tone is null ? "" : "</mark>");
            }

            page.WriteLine("</li>");
        }

        page.WriteLine($"</ol>{(lines > MostLines ? $"<p class=\"note\">The first {MostLines:N0} of {lines:N0} lines.</p>" : "")}</aside>");
    }

    private static IEnumerable<(SourceSpan Span, string? Class)> Runs(string?[] classes, SourceSpan within)
    {
        for (int start = within.Start, end = start; start < within.End; start = end)
        {
            while (end < within.End && classes[end] == classes[start])
            {
                end++;
            }

            yield return (new(start, end), classes[start]);
        }
    }

    private static string?[] Colour(string text)
    {
        var colours = new string?[text.Length];
        try
        {
            var lexer = new Lexer(text);
            foreach (
                var (span, colour) in lexer
                    .Tokens.Select(token => (token.Span, ColourOf(token)))
                    .Concat(lexer.Comments.Select(comment => (comment, (string?)"comment")))
            )
            {
                colours.AsSpan(span.Start, span.Length).Fill(colour);
            }
        }
        catch (DiagnosticException)
        {
            // The file is past a limit, which the page reports. It is listed without colour.
        }

        return colours;
    }

    private static string? ColourOf(Token token) =>
        token.Kind switch
        {
            TokenKind.Keyword => "keyword",
            TokenKind.Integer or TokenKind.Decimal or TokenKind.Duration or TokenKind.Rate => "number",
            TokenKind.Message or TokenKind.MessagePiece or TokenKind.Format => "string",
            TokenKind.Name when Vocabulary.Types.ContainsKey(token.Text) => "type",
            _ => null,
        };
}
