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

    /// <summary>A number with a unit of time.</summary>
    Duration,

    /// <summary>A number with a unit of frequency.</summary>
    Rate,

    /// <summary>A whole text in quotes, or the last piece of one with values.</summary>
    Message,

    /// <summary>The piece of a <c>$"…"</c> before a value, with its braces.</summary>
    MessagePiece,

    /// <summary>The <c>:F2</c> after a value in a message.</summary>
    Format,
    Invalid,
    End,
}

/// <summary>
/// A token. <paramref name="Text"/> is the ASCII spelling of a symbol, a number without separators and unit,
/// and a message's text with escapes resolved.
/// </summary>
internal sealed record Token(TokenKind Kind, string Text, SourceSpan Span)
{
    /// <summary>Why an invalid token is one. Its text is then the error message.</summary>
    public DiagnosticCode? Problem { get; init; }

    /// <summary>What mends an invalid token, if that is known.</summary>
    public Replacement? Fix { get; init; }

    /// <summary>Of a duration or rate.</summary>
    public string? Unit { get; init; }

    public bool IsWord => Kind is TokenKind.Name or TokenKind.Keyword;

    public bool IsNumber => Kind is TokenKind.Integer or TokenKind.Decimal;

    public bool IsText => Kind is TokenKind.Message or TokenKind.MessagePiece;

    /// <summary>Whether this is the given keyword or symbol.</summary>
    public bool Is(string spelling) => Kind is TokenKind.Keyword or TokenKind.Symbol && Text == spelling;

    public bool IsAny(string[] spellings) => Kind is TokenKind.Keyword or TokenKind.Symbol && Array.IndexOf(spellings, Text) >= 0;

    public bool IsName(string name) => Kind == TokenKind.Name && Text == name;
}
