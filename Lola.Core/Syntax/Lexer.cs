using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>
/// Splits text into tokens, comments and tags. What is wrong becomes an invalid token.
/// Parlot's own terminals match keywords inside longer names and know no letters beyond ASCII.
/// </summary>
internal sealed class Lexer
{
    private readonly TextCursor cursor;
    private readonly Predicate<string> looksAt;

    /// <param name="origin">The text's place in its <see cref="SourceMap"/>.</param>
    public Lexer(string text, int origin = 0)
    {
        cursor = new TextCursor(text, origin);
        looksAt = cursor.LooksAt;
        for (SkipTrivia(); !cursor.AtEnd; SkipTrivia())
        {
            if (cursor.LooksAt("$\""))
            {
                ReadMessageWithValues();
            }
            else
            {
                Add(Next());
            }
        }

        Tokens.Add(cursor.Make(TokenKind.End, "", cursor.At));
    }

    /// <summary>Ends with an end token.</summary>
    public List<Token> Tokens { get; } = [];

    public List<SourceSpan> Comments { get; } = [];

    /// <summary>RTLola's <c>#[…]</c>, which mean nothing here.</summary>
    public List<SourceSpan> Tags { get; } = [];

    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B';

    private void Add(Token token)
    {
        if (Tokens.Count == Limits.Tokens)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                token.Span,
                $"A file may have {Limits.Tokens} names, numbers and symbols at most. Split it."
            );
        }

        // The parser skips to the next declaration anyway, and a binary file has millions of these.
        if (token.Kind != TokenKind.Invalid || Tokens is not [.., { Kind: TokenKind.Invalid }])
        {
            Tokens.Add(token);
        }
    }

    private void SkipTrivia()
    {
        while (true)
        {
            cursor.SkipWhile(IsSpace);
            var start = cursor.At;
            if (SkipComment())
            {
                Comments.Add(cursor.SpanSince(start));
            }
            else if (SkipTag())
            {
                Tags.Add(cursor.SpanSince(start));
            }
            else
            {
                return;
            }
        }
    }

    private bool SkipComment()
    {
        if (cursor.LooksAt("//"))
        {
            cursor.SkipWhile(c => !SourceFile.IsLineBreak(c));
            return true;
        }

        if (cursor.LooksAt("/*") && cursor.Text.IndexOf("*/", cursor.At + 2, StringComparison.Ordinal) is var end and >= 0)
        {
            cursor.At = end + 2;
            return true;
        }

        return false;
    }

    private bool SkipTag()
    {
        if (!cursor.LooksAt("#[") && !cursor.LooksAt("#!["))
        {
            return false;
        }

        var start = cursor.At;
        var isQuoted = false;
        for (; !cursor.AtLineEnd && (isQuoted || cursor.Peek() != ']'); cursor.At++)
        {
            isQuoted ^= cursor.Peek() == '"';
        }

        if (cursor.AtLineEnd)
        {
            Add(cursor.Invalid(start, LanguageCodes.Syntax, "This tag is never closed. End it with ']' on the same line."));
        }
        else
        {
            cursor.At++;
        }

        return true;
    }

    private void ReadMessageWithValues()
    {
        var start = cursor.At++;
        while (true)
        {
            var piece = MessageLexer.ReadPiece(cursor, start, hasValues: true);
            Add(piece);
            if (piece.Kind != TokenKind.MessagePiece)
            {
                return;
            }

            var brace = cursor.At - 1;
            ReadValue();
            if (cursor.Peek() != '}')
            {
                cursor.SkipWhile(c => c is not ('\n' or '\r'));
                Add(cursor.Invalid(brace, LanguageCodes.Syntax, "This value is never closed. End it with '}', or write {{ for a brace."));
                return;
            }

            start = cursor.At;
        }
    }

    // Up to the brace that closes a value in a message.
    private void ReadValue()
    {
        var depth = 0;
        while (true)
        {
            cursor.SkipWhile(c => IsSpace(c) && c is not ('\n' or '\r'));
            if (cursor.AtLineEnd || cursor.Peek() == '"' || (depth <= 0 && cursor.Peek() == '}'))
            {
                return;
            }

            if (depth <= 0 && cursor.Peek() == ':')
            {
                Add(MessageLexer.ReadFormat(cursor));
                return;
            }

            var token = Next();
            depth += token.IsAny(["(", "[", "{"]) ? 1 : 0;
            depth -= token.IsAny([")", "]", "}"]) ? 1 : 0;
            Add(token);
        }
    }

    private Token Next()
    {
        var start = cursor.At;
        if (NumberLexer.IsDigit(cursor.Peek()))
        {
            return NumberLexer.Read(cursor, isIndex: Tokens.Count > 0 && Tokens[^1].Is("."));
        }

        if (cursor.Peek() == '"')
        {
            return MessageLexer.ReadPiece(cursor, start, hasValues: false);
        }

        if (Tokens is [.., var label, var colon] && colon.Is(":") && label.IsName("using") && WindowSign() is { } sign)
        {
            return sign;
        }

        if (cursor.Peek() == '_' || char.IsLetter(cursor.Text, start))
        {
            var word = cursor.ReadWord();
            var kind = Vocabulary.Keywords.Contains(word) ? TokenKind.Keyword : TokenKind.Name;
            return word.Length > Limits.NameLength
                ? cursor.Invalid(start, LanguageCodes.LimitExceeded, $"A name may have {Limits.NameLength} characters at most. Shorten it.")
                : cursor.Make(kind, word, start);
        }

        if (cursor.LooksAt("/*"))
        {
            cursor.At += 2;
            var opening = cursor.Invalid(start, LanguageCodes.Syntax, "This comment is never closed. End it with '*/'.");
            cursor.At = cursor.Text.Length;
            return opening;
        }

        var known = Array.Find(Vocabulary.Symbols, looksAt);
        var symbol = known ?? cursor.Text.Substring(start, char.IsSurrogatePair(cursor.Text, start) ? 2 : 1);
        cursor.At += symbol.Length;
        return Vocabulary.Synonyms.TryGetValue(symbol, out var synonym) || known is not null
            ? cursor.Make(TokenKind.Symbol, synonym ?? symbol, start)
            : Stray(start, symbol);
    }

    private Token? WindowSign()
    {
        var start = cursor.At;
        if (Array.Find(Vocabulary.WindowSigns, looksAt) is not { } sign)
        {
            return null;
        }

        cursor.At += sign.Length;
        return cursor.Make(TokenKind.Name, sign, start);
    }

    private Token Stray(int start, string character)
    {
        var (message, substitute) = StrayCharacters.Explain(character);
        var token = cursor.Invalid(start, LanguageCodes.BadCharacter, message);
        return substitute is null ? token : token with { Fix = new Replacement(token.Span, substitute) };
    }
}
