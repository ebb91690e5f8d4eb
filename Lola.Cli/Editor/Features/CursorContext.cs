using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Features;

/// <summary>Where in a declaration a cursor is.</summary>
/// <param name="Before">The declaration's tokens before the word that is being typed.</param>
/// <param name="Variables">Its parameters, and the variables of its loops.</param>
/// <param name="StartsLine">Whether the word is the first of its line, and so may begin the next declaration.</param>
internal sealed record CursorContext(List<Token> Before, List<Token> Variables, bool StartsLine)
{
    public bool IsAtNewName =>
        Before is [var keyword]
        && !StartsLine
        && keyword.Text is "input" or "output" or "const" or "constant" or "enum" or "type" or "function";

    public bool IsAtId =>
        Before is [{ Text: "assume" or "assert" or "cover" }, var open, ..] && open.Is("<") && !Before.Exists(token => token.Is(">"));

    public bool IsAtType
    {
        get
        {
            if (Before is [.., { Text: "cast" or "widen" }, var open] && open.Is("<"))
            {
                return true;
            }

            var isInHeader =
                Before is [{ Text: "input" or "type" or "output" or "const" or "constant" or "function" }, ..]
                && !Before.Skip(2).Any(token => token.Text is ":=" or "eval" or "filter" or "mirrors");
            return isInHeader && Before[^1].IsAny([":", "(", ","]) && Before.Exists(token => token.Is(":"));
        }
    }

    /// <summary>Null in a comment, a number or a message's text.</summary>
    public static CursorContext? At(FileSyntax syntax, int offset)
    {
        var source = syntax.File.Source;
        var tokens = syntax.Lexer.Tokens;
        bool IsInside(SourceSpan span, bool isOpenEnded) =>
            span.Start < offset && (offset < span.End || (isOpenEnded && offset == span.End));
        var isInComment = syntax.Lexer.Comments.Exists(comment => IsInside(comment, source.Text[comment.Start + 1] == '/'));
        var isInLiteral = tokens.Exists(token => token.Kind != TokenKind.Symbol && !token.IsWord && IsInside(token.Span, !token.IsText));
        if (isInComment || isInLiteral)
        {
            return null;
        }

        var next = tokens.FindIndex(token =>
            token.Kind == TokenKind.End || token.Span.End > offset || (token.IsWord && token.Span.End == offset)
        );
        bool BeginsLine(int index, int start) => index == 0 || source.Locate(tokens[index - 1].Span.End).Line < source.Locate(start).Line;
        bool IsHead(int index) =>
            tokens[index].IsAny(Vocabulary.DeclarationKeywords)
            || (
                tokens[index].Text is "enum" or "type" or "function" or "cover"
                && BeginsLine(index, tokens[index].Span.Start)
                && !tokens[index + 1].Is(":")
            );

        var first = Enumerable.Range(0, next).Reverse().FirstOrDefault(IsHead, next);
        var end = Enumerable.Range(next, tokens.Count - 1 - next).FirstOrDefault(IsHead, tokens.Count - 1);
        return new CursorContext(tokens[first..next], VariablesIn(tokens[first..end]), BeginsLine(next, offset));
    }

    /// <summary>
    /// What stands before the final dot, as a name and its steps: a field, a tuple's index or a method, <c>[</c> for an index,
    /// <c>,</c> for an offset, and <c>(</c> for arguments.
    /// </summary>
    public List<Token> PathBeforeDot()
    {
        var path = new List<Token>();
        for (var index = Before.Count - 2; index > 0; index--)
        {
            if (Before[index].IsAny(["]", ")"]))
            {
                path.Insert(0, SkipBrackets(ref index));
                continue;
            }

            path.Insert(0, Before[index]);
            if (!Before[--index].Is("."))
            {
                break;
            }
        }

        return path;
    }

    private static List<Token> VariablesIn(List<Token> declaration)
    {
        var header = declaration is [{ Text: "function" }, ..] ? declaration.FindIndex(token => token.Is(":=")) : 0;
        bool IsParameter(int index) =>
            index < header && declaration[index - 1].IsAny(["(", ","]) && !Vocabulary.Types.ContainsKey(declaration[index].Text);
        return
        [
            .. declaration.Where(
                (token, i) => i > 0 && token.Kind == TokenKind.Name && (declaration[i - 1].IsName("for") || IsParameter(i))
            ),
        ];
    }

    // Moves from a closing bracket to its opening one, and gives the first comma between them, or else that bracket.
    private Token SkipBrackets(ref int index)
    {
        Token? comma = null;
        for (var depth = 1; depth > 0 && index > 0; )
        {
            var token = Before[--index];
            depth += token.IsAny(["]", ")"]) ? 1 : 0;
            depth -= token.IsAny(["[", "("]) ? 1 : 0;
            comma = depth == 1 && token.Is(",") ? token : comma;
        }

        return comma ?? Before[index];
    }
}
