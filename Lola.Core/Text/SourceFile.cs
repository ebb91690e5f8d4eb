using System.Text;

namespace Lola.Core.Text;

/// <summary>The text of a specification, and the path by which messages name it.</summary>
internal sealed class SourceFile(string path, string text)
{
    private readonly Lazy<List<int>> lineStarts = new(() => FindLineStarts(text));

    public string Path { get; } = path;

    public string Text { get; } = text;

    public int LineCount => lineStarts.Value.Count;

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    /// <summary>Line and column, both from 1; columns count UTF-16 units, as the C# compiler's do.</summary>
    public (int Line, int Column) Locate(int offset)
    {
        var index = lineStarts.Value.BinarySearch(offset);
        var line = index >= 0 ? index : ~index - 1;
        return (line + 1, offset - lineStarts.Value[line] + 1);
    }

    /// <summary>The span of a line (from 1) without its line break.</summary>
    public SourceSpan LineSpan(int line)
    {
        var start = lineStarts.Value[line - 1];
        var end = start;
        while (end < Text.Length && !IsLineBreak(Text[end]))
        {
            end++;
        }

        return new SourceSpan(start, end);
    }

    public string Slice(SourceSpan span) => Text.Substring(span.Start, span.Length);

    /// <summary>A span on one line, for quoting in a message.</summary>
    public string Excerpt(SourceSpan span, int maxLength = 72)
    {
        var excerpt = new StringBuilder();
        for (var i = span.Start; i < span.End && excerpt.Length <= maxLength; i++)
        {
            if (!char.IsWhiteSpace(Text[i]) && !char.IsControl(Text[i]))
            {
                excerpt.Append(Text[i]);
            }
            else if (excerpt.Length > 0 && excerpt[excerpt.Length - 1] != ' ')
            {
                excerpt.Append(' ');
            }
        }

        if (excerpt.Length <= maxLength)
        {
            return excerpt.ToString();
        }

        var cut = maxLength - 3;
        return excerpt.ToString(0, char.IsLowSurrogate(excerpt[cut]) ? cut - 1 : cut) + "...";
    }

    private static List<int> FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            var startsPair = text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n';
            if (IsLineBreak(text[i]) && !startsPair)
            {
                starts.Add(i + 1);
            }
        }

        return starts;
    }
}
