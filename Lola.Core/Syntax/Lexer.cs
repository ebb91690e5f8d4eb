using System.Globalization;
using System.Text;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

/// <summary>
/// Splits text into tokens and comments. What is wrong becomes an invalid token.
/// Parlot's own terminals match keywords inside longer names and know no letters beyond ASCII.
/// </summary>
internal sealed class Lexer
{
    private static readonly string[] TimeUnits = ["Hz", "kHz", "mHz", "MHz", "ns", "us", "μs", "ms", "s", "min", "h", "d"];

    private readonly string text;
    private readonly Predicate<string> looksAt;
    private int at;

    public Lexer(string text)
    {
        (this.text, looksAt) = (text, LooksAt);
        for (SkipTrivia(); at < text.Length; SkipTrivia())
        {
            var token = Next(at);
            if (Tokens.Count == Limits.Tokens)
            {
                throw new DiagnosticException(
                    LanguageCodes.LimitExceeded,
                    token.Span,
                    $"A file may have {Limits.Tokens} names, numbers and symbols at most. Split it."
                );
            }

            // The parser skips to the next declaration anyway, and a binary file has millions of these.
            if (token.Kind != TokenKind.Invalid || Tokens.Count == 0 || Tokens[Tokens.Count - 1].Kind != TokenKind.Invalid)
            {
                Tokens.Add(token);
            }
        }

        Tokens.Add(new Token(TokenKind.End, "", new SourceSpan(at, at)));
    }

    /// <summary>Ends with an end token.</summary>
    public List<Token> Tokens { get; } = [];

    public List<SourceSpan> Comments { get; } = [];

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private bool LooksAt(string expected) => string.CompareOrdinal(text, at, expected, 0, expected.Length) == 0;

    private void SkipWhile(Func<char, bool> accepts)
    {
        while (at < text.Length && accepts(text[at]))
        {
            at++;
        }
    }

    private void SkipTrivia()
    {
        while (true)
        {
            SkipWhile(c => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B');
            var start = at;
            if (LooksAt("//"))
            {
                SkipWhile(c => !SourceFile.IsLineBreak(c));
            }
            else if (LooksAt("/*") && text.IndexOf("*/", at + 2, StringComparison.Ordinal) is var end and >= 0)
            {
                at = end + 2;
            }
            else
            {
                return;
            }

            Comments.Add(new SourceSpan(start, at));
        }
    }

    private Token Next(int start)
    {
        if (IsDigit(Peek()))
        {
            return Number(start);
        }

        if (Peek() == '"')
        {
            return Message(start);
        }

        if (Peek() == '_' || char.IsLetter(text, at))
        {
            var word = Word();
            return word.Length > Limits.NameLength
                ? Invalid(start, LanguageCodes.LimitExceeded, $"A name may have {Limits.NameLength} characters at most. Shorten it.")
                : Make(Vocabulary.Keywords.Contains(word) ? TokenKind.Keyword : TokenKind.Name, word, start);
        }

        if (LooksAt("/*"))
        {
            at = text.Length;
            return Invalid(start, LanguageCodes.Syntax, "This comment is never closed. End it with '*/'.") with
            {
                Span = new SourceSpan(start, start + 2),
            };
        }

        var known = Array.Find(Vocabulary.Symbols, looksAt);
        var symbol = known ?? text.Substring(at, char.IsSurrogatePair(text, at) ? 2 : 1);
        at += symbol.Length;
        return Vocabulary.Synonyms.TryGetValue(symbol, out var synonym) || known is not null
            ? Make(TokenKind.Symbol, synonym ?? symbol, start)
            : Invalid(start, LanguageCodes.BadCharacter, StrayCharacters.Explain(symbol));
    }

    private string Word()
    {
        var start = at;
        while (
            at < text.Length
            && (
                text[at] == '_'
                || char.IsLetterOrDigit(text, at)
                || char.GetUnicodeCategory(text, at) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
            )
        )
        {
            at += char.IsSurrogatePair(text, at) ? 2 : 1;
        }

        return text.Substring(start, at - start);
    }

    private Token Number(int start)
    {
        var kind = TokenKind.Integer;
        var exponent = 0.0;
        if (Peek() == '0' && Peek(1) is 'x' or 'X' && Uri.IsHexDigit(Peek(2)))
        {
            at += 2;
            SkipWhile(Uri.IsHexDigit);
        }
        else
        {
            SkipWhile(IsDigit);

            // After a dot, digits are a tuple's index: t.0.1 holds no fraction.
            var isIndex = Tokens.Count > 0 && Tokens[Tokens.Count - 1].Is(".");
            if (!isIndex && Peek() == '.' && Peek(1) != '.')
            {
                kind = TokenKind.Decimal;
                at++;
                SkipWhile(IsDigit);
            }

            if (!isIndex && Peek() is 'e' or 'E' && (Peek(1) is '+' or '-' ? 2 : 1) is var marks && IsDigit(Peek(marks)))
            {
                kind = TokenKind.Decimal;
                for (at += marks; IsDigit(Peek()); at++)
                {
                    exponent = (exponent * 10) + (Peek() - '0');
                }
            }
        }

        var end = at;
        var suffix = Word();
        if (suffix.Length > 0 && !Vocabulary.Keywords.Contains(suffix))
        {
            return Array.IndexOf(TimeUnits, suffix) >= 0
                ? Invalid(
                    start,
                    LanguageCodes.Unsupported,
                    $"Periodic streams and time windows ('{suffix}') are not supported yet. Count events, or read the time from an input."
                )
                : Invalid(
                    start,
                    LanguageCodes.Syntax,
                    "A number cannot have a suffix or separators, and a name cannot start with a digit."
                );
        }

        at = end;
        return Math.Max(end - start, exponent) > Limits.NumberLength
            ? Invalid(start, LanguageCodes.LimitExceeded, $"A number's length and its exponent may be {Limits.NumberLength} at most.")
            : Make(kind, text.Substring(start, end - start), start);
    }

    private Token Message(int start)
    {
        var message = new StringBuilder();
        for (at++; at < text.Length && !(Peek() is '\n' or '\r'); at++)
        {
            if (Peek() == '"')
            {
                at++;
                return Make(TokenKind.Message, message.ToString(), start);
            }

            var isEscape = Peek() == '\\' && Peek(1) is '"' or '\\' or 'n';
            at += isEscape ? 1 : 0;
            message.Append(isEscape && Peek() == 'n' ? '\n' : Peek());
        }

        var hint =
            message.ToString().IndexOfAny(['“', '”']) >= 0
                ? "A typographic quote does not close it: retype it as \"."
                : "Close it with \" on the same line; \\n gives a line break.";
        return Invalid(start, LanguageCodes.Syntax, $"This message is never closed. {hint}");
    }

    private Token Make(TokenKind kind, string spelling, int start) => new(kind, spelling, new SourceSpan(start, at));

    private Token Invalid(int start, DiagnosticCode code, string message) =>
        Make(TokenKind.Invalid, message, start) with
        {
            Problem = code,
        };
}
