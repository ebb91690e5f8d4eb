using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Formatting;

/// <summary>What a piece is, where its spelling does not tell.</summary>
internal enum PieceRole
{
    Plain,

    /// <summary>The first token of a declaration.</summary>
    Head,

    /// <summary>The <c>eval</c> that begins a clause.</summary>
    Clause,

    /// <summary>Holds on to what follows: a prefix operator, or the <c>&lt;</c> before an id.</summary>
    Prefix,

    /// <summary>Holds on to what precedes: the bracket of a call, index or offset, or a closing angle bracket.</summary>
    Suffix,

    /// <summary>The <c>&lt;</c> before a type argument.</summary>
    Joiner,

    /// <summary>From <c>//</c> to the end of its line.</summary>
    LineComment,

    /// <summary>A comment between <c>/*</c> and <c>*/</c>, or a tag.</summary>
    Remark,

    /// <summary>All the text from a syntax error's declaration up to the next sound one.</summary>
    Unread,
}

/// <summary>Text that the formatter never changes: a token, a comment, a tag or a whole message.</summary>
/// <param name="Token">Null for what is no single token.</param>
internal sealed record Piece(SourceSpan Span, PieceRole Role, Token? Token = null)
{
    public bool IsComment => Role is PieceRole.LineComment or PieceRole.Remark;

    public bool IsAny(params string[] spellings) => Token is not null && Token.IsAny(spellings);
}
