using Lola.Core.Text;

namespace Lola.Core.Syntax;

internal enum DeclarationKind
{
    Input,
    Output,
    Constant,
    Trigger,
    TriggerOnce,
    Assumption,
    Assertion,
    Cover,
    Function,
    Enum,
    Record,

    /// <summary>Of a module such as <c>time</c>, whose name is a name token, or of a file, whose name is a message token.</summary>
    Import,
}

/// <summary>One way to compute a value. Only an output may have a filter, or several clauses.</summary>
/// <param name="Pacing">Names, periods and <c>true</c>, under <c>and</c> and <c>or</c>.</param>
internal sealed record ClauseSyntax(ExprSyntax? Pacing, ExprSyntax? Filter, ExprSyntax Body)
{
    /// <summary>Written with <c>mirrors</c>: it has a value only where its body has one.</summary>
    public bool Mirrors { get; init; }
}

internal sealed record MessageValueSyntax(ExprSyntax Value, Token? Format);

/// <summary>A message: one text before each value, and one after the last.</summary>
internal sealed record MessageSyntax(IReadOnlyList<string> Texts, IReadOnlyList<MessageValueSyntax> Values);

internal sealed record EnumMemberSyntax(Token Name, ExprSyntax? Value);

/// <summary>A declaration as written. <paramref name="Name"/> is its name or its first id.</summary>
internal sealed record DeclarationSyntax(DeclarationKind Kind, Token? Name, TypeSyntax? Type = null)
{
    public SourceSpan Span { get; init; }

    public string Comment { get; init; } = "";

    /// <summary>Whether a syntax error left only the start of it.</summary>
    public bool IsBroken { get; init; }

    public IReadOnlyList<ClauseSyntax> Clauses { get; init; } = [];

    /// <summary>Of an assumption, assertion or cover.</summary>
    public IReadOnlyList<Token> Ids { get; init; } = [];

    public MessageSyntax? Message { get; init; }

    public IReadOnlyList<TypedName> Parameters { get; init; } = [];

    public IReadOnlyList<EnumMemberSyntax> Members { get; init; } = [];

    /// <summary>Its filters, bodies and the values of its message.</summary>
    public IEnumerable<ExprSyntax> Expressions =>
        Clauses
            .SelectMany(clause => clause.Filter is null ? [clause.Body] : new[] { clause.Filter, clause.Body })
            .Concat(Message?.Values.Select(value => value.Value) ?? []);
}

/// <summary>All that could be read of a file.</summary>
/// <param name="Skipped">The names in the text that syntax errors left unread. Using those is no further error.</param>
internal sealed record FileSyntax(
    MappedFile File,
    Lexer Lexer,
    IReadOnlyList<DeclarationSyntax> Declarations,
    IReadOnlyList<Token> Skipped
);
