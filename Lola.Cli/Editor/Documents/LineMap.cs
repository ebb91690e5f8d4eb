using Lola.Cli.Editor.Protocol;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Documents;

/// <summary>Turns offsets into the protocol's positions and back. Unlike a <see cref="SourceFile"/>, it ends lines at CR and LF only.</summary>
internal sealed class LineMap
{
    private readonly string text;
    private readonly List<int> starts = [0];

    public LineMap(string text)
    {
        this.text = text;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && !text.AsSpan(i).StartsWith("\r\n")))
            {
                starts.Add(i + 1);
            }
        }
    }

    public LspPosition PositionOf(int offset)
    {
        var found = starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new LspPosition(line, offset - starts[line]);
    }

    public LspRange RangeOf(SourceSpan span) => new(PositionOf(span.Start), PositionOf(span.End));

    /// <summary>A position past the end of its line, or of the text, means that end.</summary>
    public int OffsetOf(LspPosition position)
    {
        if (position.Line >= starts.Count)
        {
            return text.Length;
        }

        var start = starts[Math.Max(0, position.Line)];
        return start + Math.Clamp(position.Character, 0, EndOfLine(start) - start);
    }

    public SourceSpan SpanOf(LspRange range)
    {
        var start = OffsetOf(range.Start);
        return new SourceSpan(start, Math.Max(start, OffsetOf(range.End)));
    }

    public int EndOfLine(int offset) => text.AsSpan(offset).IndexOfAny('\r', '\n') is >= 0 and var length ? offset + length : text.Length;
}
