using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Parlot;

namespace Lola.Core.Syntax;

/// <summary>Reads a file's declarations one by one, and goes on at the next after an error.</summary>
internal static class FileParser
{
    public static FileSyntax Parse(SourceFile source, List<Diagnostic> errors)
    {
        var lexer = new Lexer(source.Text);
        var comments = new Comments(source, lexer.Comments);
        var context = new TokenContext(source, lexer.Tokens);
        var declarations = new List<DeclarationSyntax>();
        var skippedNames = new HashSet<string>();
        context.MoveTo(0);
        while (context.Next.Kind != TokenKind.End && errors.Count <= Limits.ErrorsPerFile)
        {
            var first = context.Index;
            try
            {
                var parsed = ParseDeclaration(context);
                var span = lexer.Tokens[first].Span.To(context.Previous.Span);
                var comment = comments.Of(span);
                declarations.AddRange(parsed.Select(declaration => declaration with { Span = span, Comment = comment }));
            }
            catch (DiagnosticException error)
            {
                errors.Add(error.Diagnostic);
                SkipDeclaration(context, first, error.Diagnostic.Span, skippedNames);
            }
        }

        return new FileSyntax(declarations, skippedNames);
    }

    private static IReadOnlyList<DeclarationSyntax> ParseDeclaration(TokenContext context)
    {
        context.Nesting = 0;
        var result = default(ParseResult<IReadOnlyList<DeclarationSyntax>>);
        if (!DeclarationGrammar.Declaration.Parse(context, ref result))
        {
            var hint = context.Next.Kind == TokenKind.Name ? Spelling.Hint(context.Next.Text, Vocabulary.Keywords) : "";
            throw context.Unexpected("a declaration (input, output, constant, trigger, assume or assert)", hint);
        }

        // Text that is left over may be the rest of this declaration, which is then not to be trusted.
        var next = context.Next;
        if (
            next.Kind == TokenKind.End
            || next.StartsDeclaration
            || (next.Kind == TokenKind.Name && !context.SameLine(context.Previous, next))
        )
        {
            return result.Value;
        }

        // Gives RTLola's clauses their own message.
        DeclarationGrammar.Declaration.Parse(context, ref result);
        var advice =
            next.Kind == TokenKind.Name ? Spelling.Hint(next.Text, Vocabulary.Keywords)
            : next.Kind == TokenKind.Message ? " Only a trigger takes a message, and only one."
            : "";
        throw context.Unexpected("an operator or the next declaration", advice);
    }

    private static void SkipDeclaration(TokenContext context, int first, SourceSpan error, HashSet<string> skippedNames)
    {
        // A keyword that was used as a name is no new declaration: after an error, one must start its line.
        context.MoveTo(first);
        do
        {
            skippedNames.Add(context.Next.Text);
            context.MoveTo(context.Index + 1);
        } while (
            context.Next.Kind != TokenKind.End
            && !(
                context.Next.StartsDeclaration && context.Next.Span.Start > error.Start && !context.SameLine(context.Previous, context.Next)
            )
        );
    }
}
