using Lola.Core.Syntax;

namespace Lola.Cli.Formatting;

/// <summary>Tells from a declaration's syntax tree what its tokens are: a minus may be a sign, and a <c>&lt;</c> a bracket.</summary>
internal sealed class TokenRoles
{
    private readonly List<Token> tokens;
    private readonly HashSet<int> expressionStarts = [];
    private readonly HashSet<Token> prefixes = [];
    private readonly HashSet<Token> infixes = [];

    public TokenRoles(List<Token> tokens, List<DeclarationSyntax> declarations)
    {
        this.tokens = tokens;
        foreach (var node in declarations.SelectMany(SyntaxWalk.Nodes))
        {
            expressionStarts.Add(node.Span.Start);
            switch (node)
            {
                case OperatorSyntax operation:
                    (operation.Children.Count == 1 ? prefixes : infixes).Add(operation.Symbol);
                    break;
                case ChainSyntax chain:
                    infixes.UnionWith(chain.Symbols);
                    break;
                case OffsetSyntax { Fold: { } fold }:
                    infixes.Add(fold);
                    break;
            }
        }
    }

    public PieceRole Of(int index)
    {
        var token = tokens[index];
        var beginsExpression = expressionStarts.Contains(token.Span.Start);
        return token switch
        {
            _ when index == 0 => PieceRole.Head,
            _ when infixes.Contains(token) => PieceRole.Plain,
            { Kind: TokenKind.Symbol } when prefixes.Contains(token) => PieceRole.Prefix,
            { Kind: TokenKind.Symbol, Text: "<" } => index == 1 ? PieceRole.Prefix : PieceRole.Joiner,
            { Kind: TokenKind.Symbol, Text: ">" } => PieceRole.Suffix,

            // After a colon or a comma, a parenthesis that begins no expression begins a tuple's type.
            { Kind: TokenKind.Symbol, Text: "(" or "[" } when !beginsExpression && !tokens[index - 1].IsAny([":", ","]) => PieceRole.Suffix,
            { Kind: TokenKind.Name, Text: "eval" } when !beginsExpression => PieceRole.Clause,
            _ => PieceRole.Plain,
        };
    }
}
