using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Parlot;

namespace Lola.Core.Syntax;

/// <summary>Reads a file's declarations one by one. After an error it keeps the start of the declaration, and goes on at the next.</summary>
internal static class FileParser
{
    private static readonly string[] Introducers = [.. Vocabulary.Keywords, "enum", "type", "function", "cover"];

    public static FileSyntax Parse(SourceMap sources, MappedFile file, List<Diagnostic> errors)
    {
        var lexer = new Lexer(file.Source.Text, file.Origin);
        var comments = new Comments(sources, lexer.Comments);
        var context = new TokenContext(sources, lexer.Tokens);
        var declarations = new List<DeclarationSyntax>();
        var skipped = new List<Token>();
        while (context.Next.Kind != TokenKind.End && errors.Count <= Limits.ErrorsPerFile)
        {
            var first = context.Index;
            IReadOnlyList<DeclarationSyntax> parsed;
            try
            {
                parsed = ParseDeclaration(context);
            }
            catch (DiagnosticException error)
            {
                errors.Add(error.Diagnostic);
                SkipDeclaration(context, first, error.Diagnostic.Span, skipped);
                parsed = context.Headers.ConvertAll(header => header with { IsBroken = true });
            }

            var span = lexer.Tokens[first].Span.To(context.Previous.Span);
            var comment = comments.Of(span);
            declarations.AddRange(parsed.Select(declaration => declaration with { Span = span, Comment = comment }));
        }

        return new FileSyntax(file, lexer, declarations, skipped);
    }

    private static IReadOnlyList<DeclarationSyntax> ParseDeclaration(TokenContext context)
    {
        context.Nesting = 0;
        context.Headers.Clear();
        var result = default(ParseResult<IReadOnlyList<DeclarationSyntax>>);
        if (!DeclarationGrammar.Declaration.Parse(context, ref result))
        {
            throw context.Unexpected("a declaration (input, output, constant, trigger, assume or assert)", AdviceFor(context.Next));
        }

        // Text that is left over may be the rest of this declaration, which is then not to be trusted.
        var next = context.Next;
        if (next.Kind == TokenKind.End || context.AtDeclaration || (next.Kind == TokenKind.Name && context.AtLineStart))
        {
            return result.Value;
        }

        throw context.Unexpected("an operator or the next declaration", AdviceFor(next));
    }

    private static Advice AdviceFor(Token token) =>
        token switch
        {
            { IsText: true } => new(" Only a trigger, an assumption or an assertion takes a message, and only one."),
            { Kind: TokenKind.Name, Text: "cover" } => new(" A cover needs an id, as in 'cover <charges> amps > 0'."),
            { Kind: TokenKind.Name, Text: "when" } => new(" A filter is written 'output s eval when c with e'."),
            { Kind: TokenKind.Name } => Advice.Respell(token.Span, token.Text, Introducers) ?? Advice.None,
            _ => Advice.None,
        };

    // A keyword that was used as a name is no new declaration: after an error, one must start its line.
    private static void SkipDeclaration(TokenContext context, int first, SourceSpan error, List<Token> skipped)
    {
        context.MoveTo(first);
        do
        {
            if (context.Next.Kind == TokenKind.Name && !(context.Index > first && context.Previous.Is(".")))
            {
                skipped.Add(context.Next);
            }

            context.MoveTo(context.Index + 1);
        } while (context.Next.Kind != TokenKind.End && !(context.AtBoundary && context.Next.Span.Start > error.Start));
    }
}
