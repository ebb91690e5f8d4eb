using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Parlot;
using Parlot.Fluent;

namespace Lola.Core.Syntax;

/// <summary>Lets Parlot's combinators run over tokens. Its cursor always rests at a token's start.</summary>
internal sealed class TokenContext(SourceFile source, List<Token> tokens) : ParseContext(new Scanner(source.Text))
{
    private int index;

    public SourceFile Source { get; } = source;

    public int Nesting { get; set; }

    /// <summary>The next token's place in the list.</summary>
    public int Index
    {
        get
        {
            // Combinators backtrack by moving the cursor, and never far.
            while (index > 0 && tokens[index].Span.Start > Scanner.Cursor.Offset)
            {
                index--;
            }

            return index;
        }
    }

    public Token Next => Peek(0);

    public Token Previous => Peek(-1);

    public Token Peek(int ahead) => tokens[Math.Max(0, Math.Min(Index + ahead, tokens.Count - 1))];

    public void MoveTo(int target)
    {
        index = Math.Min(target, tokens.Count - 1);
        Scanner.Cursor.ResetPosition(new TextPosition(tokens[index].Span.Start, 1, 1));
    }

    /// <summary>The error for a next token that does not fit.</summary>
    public DiagnosticException Unexpected(string expected, string advice = "")
    {
        if (Next.Problem is { } problem)
        {
            return new DiagnosticException(problem, Next.Span, Next.Text);
        }

        // What is missing at the end of a declaration is missing there, not at the start of the next.
        var ended = Next.Kind == TokenKind.End || (Next.StartsDeclaration && !SameLine(Previous, Next));
        return ended
            ? new DiagnosticException(
                LanguageCodes.Syntax,
                Previous.Span,
                $"Expected {expected} after '{Source.Excerpt(Previous.Span, 30)}'.{advice}"
            )
            : new DiagnosticException(
                LanguageCodes.Syntax,
                Next.Span,
                $"Expected {expected}, but found {(Next.Kind == TokenKind.Keyword ? "the keyword " : "")}'{Source.Excerpt(Next.Span, 30)}'.{Habits.ForToken(Previous, Next, Peek(1)) ?? advice}"
            );
    }

    public bool SameLine(Token first, Token second) => Source.Locate(first.Span.End).Line == Source.Locate(second.Span.Start).Line;
}
