using Lola.Core.Syntax;

namespace Lola.Cli.Formatting;

/// <summary>
/// Follows a file piece by piece. A line is indented one step further than the line that began what it continues:
/// a declaration, a clause, a bracket, or an entry between braces.
/// </summary>
internal sealed class Indentation(List<Piece> pieces)
{
    private const int Step = 4;

    // Beyond this, indenting would only make a file with deep nesting huge.
    private const int Deepest = 20 * Step;

    private readonly Stack<(Piece Bracket, int Indent)> open = [];
    private Piece? lastCode;
    private int nextCode;
    private int lineIndent;
    private int clauseIndent;

    /// <summary>Moves past a piece, and gives the indentation of its line.</summary>
    public int Take(int index, bool startsLine)
    {
        var piece = pieces[index];
        if (startsLine)
        {
            lineIndent = Math.Min(Deepest, piece.IsComment ? OfComment(index) : Of(piece));
        }

        var indent = lineIndent;
        if (piece.Role is PieceRole.Head or PieceRole.Clause)
        {
            clauseIndent = indent;
        }
        else if (piece.IsAny("(", "[", "{"))
        {
            open.Push((piece, indent));
        }
        else if (piece.IsAny(")", "]", "}"))
        {
            // What follows on this line continues the line of the opening bracket.
            lineIndent = Math.Min(indent, open.Pop().Indent);
        }

        lastCode = piece.IsComment ? lastCode : piece;
        return indent;
    }

    private int Of(Piece? piece)
    {
        if (piece is null or { Role: PieceRole.Head or PieceRole.Unread })
        {
            return 0;
        }

        // A brace on a line of its own stands under the line that it belongs to.
        if (piece.IsAny("{") && lastCode?.Token?.Kind == TokenKind.Name)
        {
            return lineIndent;
        }

        if (!open.TryPeek(out var inner))
        {
            return piece.Role == PieceRole.Clause ? Step : clauseIndent + Step;
        }

        if (piece.IsAny(")", "]", "}"))
        {
            return inner.Indent;
        }

        var continuesEntry = inner.Bracket.IsAny("{") && !lastCode!.IsAny("{", ",");
        return inner.Indent + (continuesEntry ? 2 * Step : Step);
    }

    // A comment stands as the code below it does, but stays inside a bracket that closes there.
    private int OfComment(int index)
    {
        nextCode = Math.Max(nextCode, index);
        while (nextCode < pieces.Count && pieces[nextCode].IsComment)
        {
            nextCode++;
        }

        var below = pieces.ElementAtOrDefault(nextCode);
        return Of(below) + (below is not null && below.IsAny(")", "]", "}") ? Step : 0);
    }
}
