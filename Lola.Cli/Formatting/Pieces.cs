using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Formatting;

/// <summary>Cuts a parsed file into pieces, with nothing but white space between them.</summary>
internal static class Pieces
{
    public static List<Piece> Of(FileSyntax syntax)
    {
        var text = syntax.File.Source.Text;
        var tokens = syntax.Lexer.Tokens;
        var pieces = new List<Piece>();
        var next = 0;
        void LeaveUnread(int end)
        {
            if (tokens[next].Span.Start < end)
            {
                pieces.Add(new Piece(Trimmed(text, new SourceSpan(tokens[next].Span.Start, end)), PieceRole.Unread));
                next = tokens.FindIndex(next, token => token.Span.Start >= end);
            }
        }

        // The inputs of one line are several declarations with one span.
        foreach (var line in syntax.Declarations.Where(declaration => !declaration.IsBroken).GroupBy(declaration => declaration.Span))
        {
            LeaveUnread(line.Key.Start);
            var end = tokens.FindIndex(next, token => token.Span.Start >= line.Key.End);
            pieces.AddRange(OfDeclaration(tokens.GetRange(next, end - next), [.. line]));
            next = end;
        }

        LeaveUnread(text.Length);
        var comments = syntax.Lexer.Comments.Concat(syntax.Lexer.Tags).Select(span => Comment(text, span));
        return WithoutOverlaps(pieces.Concat(comments));
    }

    private static IEnumerable<Piece> OfDeclaration(List<Token> tokens, List<DeclarationSyntax> declarations)
    {
        var roles = new TokenRoles(tokens, declarations);
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (token.Kind == TokenKind.MessagePiece)
            {
                index = tokens.FindIndex(index, last => last.Kind == TokenKind.Message);
                yield return new Piece(token.Span.To(tokens[index].Span), PieceRole.Plain);
            }
            else
            {
                yield return new Piece(token.Span, roles.Of(index), token);
            }
        }
    }

    private static Piece Comment(string text, SourceSpan span) =>
        new(Trimmed(text, span), text[span.Start + 1] == '/' ? PieceRole.LineComment : PieceRole.Remark);

    private static SourceSpan Trimmed(string text, SourceSpan span) =>
        span with
        {
            End = span.Start + text.AsSpan(span.Start, span.Length).TrimEnd().Length,
        };

    // A comment within unread text is part of that.
    private static List<Piece> WithoutOverlaps(IEnumerable<Piece> pieces)
    {
        var kept = new List<Piece>();
        foreach (var piece in pieces.OrderBy(piece => piece.Span.Start))
        {
            if (kept.Count == 0 || piece.Span.Start >= kept[^1].Span.End)
            {
                kept.Add(piece);
            }
        }

        return kept;
    }
}
