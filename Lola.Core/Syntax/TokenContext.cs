using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Parlot;
using Parlot.Fluent;

namespace Lola.Core.Syntax;

/// <summary>Lets Parlot's combinators run over tokens. They move and reset a cursor on a text, which here has one character for each token.</summary>
internal sealed class TokenContext(SourceMap sources, List<Token> tokens) : ParseContext(new Scanner(new string('.', tokens.Count)))
{
    public int Nesting { get; set; }

    /// <summary>What is known so far of the declarations being read. It survives an error in the rest.</summary>
    public List<DeclarationSyntax> Headers { get; } = [];

    /// <summary>The next token's place in the list.</summary>
    public int Index => Scanner.Cursor.Offset;

    public Token Next => Peek(0);

    public Token Previous => Peek(-1);

    /// <summary>Whether a declaration begins here. The newer kinds have no keyword, and are known by what follows their first word.</summary>
    public bool AtDeclaration =>
        Next.IsAny(Vocabulary.DeclarationKeywords)
        || (Next.IsName("cover") && Peek(1).Is("<"))
        || (Next.Kind == TokenKind.Name && Next.Text is "enum" or "type" or "function" && Peek(1).Kind == TokenKind.Name);

    public bool AtLineStart => sources.LineOf(Previous.Span.End) != sources.LineOf(Next.Span.Start);

    /// <summary>Whether the declaration being read has plainly ended.</summary>
    public bool AtBoundary => Next.Kind == TokenKind.End || (AtDeclaration && AtLineStart);

    public Token Peek(int ahead) => tokens[Math.Max(0, Math.Min(Index + ahead, tokens.Count - 1))];

    public void MoveTo(int target) => Scanner.Cursor.ResetPosition(new TextPosition(Math.Min(target, tokens.Count - 1), 1, 1));

    public string Slice(SourceSpan span) => sources.Slice(span);

    /// <summary>The error for a next token that does not fit.</summary>
    public DiagnosticException Unexpected(string expected, Advice? advice = null)
    {
        if (Next.Problem is { } problem)
        {
            return new DiagnosticException(problem, Next.Span, Next.Text, new Advice("", Next.Fix));
        }

        // What is missing at the end of a declaration is missing there, not at the start of the next.
        if (AtBoundary)
        {
            return new DiagnosticException(
                LanguageCodes.Syntax,
                Previous.Span,
                $"Expected {expected} after '{sources.Excerpt(Previous.Span, 30)}'.",
                advice
            );
        }

        var found = $"{(Next.Kind == TokenKind.Keyword ? "the keyword " : "")}'{sources.Excerpt(Next.Span, 30)}'";
        return new DiagnosticException(
            LanguageCodes.Syntax,
            Next.Span,
            $"Expected {expected}, but found {found}.",
            Habits.ForToken(this) ?? advice
        );
    }
}
