using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>Gives each declaration its comments. Declarations are asked for in source order.</summary>
internal sealed class Comments(SourceMap sources, List<SourceSpan> comments)
{
    private int next;

    /// <summary>The block right above the span, the comments inside it, and those that end its last line.</summary>
    public string Of(SourceSpan declaration)
    {
        var unclaimed = next;
        while (next < comments.Count && comments[next].Start < declaration.Start)
        {
            next++;
        }

        var first = next;
        for (
            var below = declaration.Start;
            first > unclaimed && Line(below) - Line(comments[first - 1].End) <= 1;
            below = comments[first].Start
        )
        {
            first--;
        }

        while (next < comments.Count && Line(comments[next].Start) <= Line(declaration.End))
        {
            next++;
        }

        return string.Join("\n", comments.GetRange(first, next - first).SelectMany(LinesOf)).Trim();
    }

    private int Line(int offset) => sources.LineOf(offset);

    private IEnumerable<string> LinesOf(SourceSpan comment)
    {
        var text = sources.Slice(comment);
        return text[1] == '/'
            ? [text.TrimStart('/').Trim()]
            : text.Substring(2, text.Length - 4)
                .Replace("\r\n", "\n")
                .Split('\n', '\r', '\u0085', '\u2028', '\u2029')
                .Select(line => line.Trim().TrimStart('*').Trim());
    }
}
