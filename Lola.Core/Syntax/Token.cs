using Lola.Core.Diagnostics;
using Lola.Core.Text;

namespace Lola.Core.Syntax;

internal enum TokenKind
{
    Name,
    Keyword,
    Symbol,
    Integer,
    Decimal,
    Message,
    Invalid,
    End,
}

/// <summary>A token. <paramref name="Text"/> is the ASCII spelling of a symbol, and a message's text with escapes resolved.</summary>
internal sealed record Token(TokenKind Kind, string Text, SourceSpan Span)
{
    /// <summary>Why an invalid token is one. Its text is then the error message.</summary>
    public DiagnosticCode? Problem { get; init; }

    /// <summary>Whether this is the given keyword or symbol.</summary>
    public bool Is(string spelling) => Kind is TokenKind.Keyword or TokenKind.Symbol && Text == spelling;

    public bool IsAny(string[] spellings) => Kind is TokenKind.Keyword or TokenKind.Symbol && Array.IndexOf(spellings, Text) >= 0;

    public bool StartsDeclaration => Kind == TokenKind.Keyword && Array.IndexOf(Vocabulary.DeclarationKeywords, Text) >= 0;
}
