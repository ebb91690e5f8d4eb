using System.Text;
using Lola.Core.Diagnostics;

namespace Lola.Core.Syntax;

/// <summary>Reads text in quotes.</summary>
internal static class MessageLexer
{
    /// <summary>
    /// Reads from the opening quote, or from the brace that ends a value, up to the closing quote.
    /// In a text that <paramref name="hasValues"/> it stops at the brace of the next value, and doubled braces stand for one.
    /// </summary>
    public static Token ReadPiece(TextCursor cursor, int start, bool hasValues)
    {
        var text = new StringBuilder();
        for (cursor.At++; !cursor.AtLineEnd; cursor.At++)
        {
            var next = cursor.Peek();
            var isDoubled = hasValues && next is '{' or '}' && cursor.Peek(1) == next;
            if (next == '"' || (hasValues && next == '{' && !isDoubled))
            {
                cursor.At++;
                return cursor.Make(next == '"' ? TokenKind.Message : TokenKind.MessagePiece, text.ToString(), start);
            }

            var isEscape = next == '\\' && cursor.Peek(1) is '"' or '\\' or 'n';
            cursor.At += isEscape || isDoubled ? 1 : 0;
            text.Append(isEscape && cursor.Peek() == 'n' ? '\n' : cursor.Peek());
        }

        var hint =
            text.ToString().IndexOfAny(['“', '”']) >= 0
                ? "A typographic quote does not close it: retype it as \"."
                : "Close it with \" on the same line; \\n gives a line break.";
        return cursor.Invalid(start, LanguageCodes.Syntax, $"This message is never closed. {hint}");
    }

    /// <summary>Reads from the colon after a value up to its closing brace.</summary>
    public static Token ReadFormat(TextCursor cursor)
    {
        var start = cursor.At;
        cursor.SkipWhile(c => c is not ('}' or '"' or '\n' or '\r'));
        return cursor.Make(TokenKind.Format, cursor.Since(start + 1), start);
    }
}
