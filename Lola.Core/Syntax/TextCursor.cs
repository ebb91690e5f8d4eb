using System.Globalization;
using Lola.Core.Diagnostics;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>The lexer's place in a text. Spans are moved by <paramref name="origin"/>, the file's place in its <see cref="SourceMap"/>.</summary>
internal sealed class TextCursor(string text, int origin)
{
    public string Text { get; } = text;

    public int At { get; set; }

    public bool AtEnd => At >= Text.Length;

    public bool AtLineEnd => AtEnd || Peek() is '\n' or '\r';

    public char Peek(int ahead = 0) => At + ahead < Text.Length ? Text[At + ahead] : '\0';

    public bool LooksAt(string expected) => Peek() == expected[0] && string.CompareOrdinal(Text, At, expected, 0, expected.Length) == 0;

    public void SkipWhile(Func<char, bool> accepts)
    {
        while (!AtEnd && accepts(Text[At]))
        {
            At++;
        }
    }

    /// <summary>Reads letters, digits and underscores, and <c>::</c> between them.</summary>
    public string ReadWord()
    {
        var start = At;
        while (true)
        {
            if (IsWordPart(At))
            {
                At += char.IsSurrogatePair(Text, At) ? 2 : 1;
            }
            else if (At > start && LooksAt("::") && IsWordPart(At + 2))
            {
                At += 2;
            }
            else
            {
                return Since(start);
            }
        }
    }

    public string Since(int start) => Text.Substring(start, At - start);

    public SourceSpan SpanSince(int start) => new(origin + start, origin + At);

    public Token Make(TokenKind kind, string spelling, int start) => new(kind, spelling, SpanSince(start));

    public Token Invalid(int start, DiagnosticCode code, string message) => Make(TokenKind.Invalid, message, start) with { Problem = code };

    private bool IsWordPart(int index) =>
        index < Text.Length
        && (
            Text[index] == '_'
            || char.IsLetterOrDigit(Text, index)
            || char.GetUnicodeCategory(Text, index) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
        );
}
