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
}

/// <summary>A type's name, or the opening parenthesis and the elements of a tuple.</summary>
internal sealed record TypeSyntax(Token First, IReadOnlyList<TypeSyntax> Elements);

/// <summary>A declaration as written. <paramref name="Name"/> is a stream's or constant's name, or an id.</summary>
internal sealed record DeclarationSyntax(DeclarationKind Kind, Token? Name, TypeSyntax? Type = null, ExprSyntax? Body = null)
{
    public SourceSpan Span { get; init; }

    public string Comment { get; init; } = "";

    public string? Message { get; init; }

    /// <summary>The names in an event pacing.</summary>
    public IReadOnlyList<Token> Pacing { get; init; } = [];

    public bool DeclaresValue => Kind is DeclarationKind.Input or DeclarationKind.Output or DeclarationKind.Constant;
}

/// <summary>What could be read of a file, and the names in the text that could not: using those is no further error.</summary>
internal sealed record FileSyntax(IReadOnlyList<DeclarationSyntax> Declarations, HashSet<string> SkippedNames);
