using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

internal enum SymbolKind
{
    Input,
    Output,
    Constant,

    /// <summary>A trigger, assumption, assertion or cover.</summary>
    Condition,
    Function,
    Type,

    /// <summary>Of an enum or a record.</summary>
    Member,

    /// <summary>A function's parameter, or the variable of a <c>for</c>.</summary>
    Variable,

    /// <summary>A stream without a name: an expression or a call whose past is read. It is computed where its <see cref="Symbol.Host"/> is.</summary>
    Local,
}

/// <summary>A name in the text, declared or used, and what it stands for.</summary>
internal readonly record struct NameReference(SourceSpan Span, Symbol Symbol);

/// <summary>Something that a file declares, or a stream that it implies.</summary>
internal sealed class Symbol(SymbolKind kind, string name, SourceSpan nameSpan)
{
    public SymbolKind Kind { get; } = kind;

    public string Name { get; } = name;

    /// <summary>For a local stream, the text in the main file that it comes from.</summary>
    public SourceSpan NameSpan { get; } = nameSpan;

    /// <summary>Null for what is declared inside another declaration, and for a local stream.</summary>
    public DeclarationSyntax? Syntax { get; init; }

    /// <summary>For a function, its declared result.</summary>
    public TypeVariable Type { get; init; } = new();

    /// <summary>None for an input. Only an output can have several.</summary>
    public List<Clause> Clauses { get; } = [];

    public BoundMessage? Message { get; set; }

    /// <summary>For a local stream, the clause that it is part of.</summary>
    public Clause? Host { get; init; }

    /// <summary>For a local stream: whether it is part of its host's filter, and so is computed whatever that says.</summary>
    public bool IsInFilter { get; init; }

    /// <summary>For a local stream: a declared stream in whose steps it is computed, in place of its host's.</summary>
    public Symbol? Follows { get; set; }

    /// <summary>Its place in <see cref="SourceModel.Nodes"/>, or -1 if it has no value.</summary>
    public int Index { get; set; } = -1;

    /// <summary>Whether an error was reported in it, so that what follows from it proves nothing.</summary>
    public bool IsBroken { get; set; }

    /// <summary>In a timed file, the steps in which an input, output or condition may have a value; null if an error hides that.</summary>
    public Pacing? Pacing { get; set; }

    public bool IsStream => Kind is SymbolKind.Input or SymbolKind.Output or SymbolKind.Local;

    /// <summary>The declaration that it is, or is part of.</summary>
    public Symbol Owner => Host?.Owner ?? this;

    /// <summary>Its filters, bodies and the values of its message.</summary>
    public IEnumerable<Bound> Expressions =>
        Clauses
            .SelectMany(clause => clause.Filter is null ? [clause.Body] : new[] { clause.Filter, clause.Body })
            .Concat(Message?.Values.Select(value => value.Value) ?? []);

    public override string ToString() => Name;
}

/// <summary>One way to compute a value. Of an output's clauses, the first whose pacing and filter hold is taken.</summary>
internal sealed class Clause(Symbol owner, ClauseSyntax? syntax)
{
    public Symbol Owner { get; } = owner;

    /// <summary>Null in a local stream.</summary>
    public ClauseSyntax? Syntax { get; } = syntax;

    public Bound? Filter { get; set; }

    /// <summary>Set after the clause is made, since the local streams in it refer to the clause.</summary>
    public Bound Body { get; set; } = new BoundError(default);

    /// <summary>As written, or in a timed file as inferred. Null where there is none, or an error hides it.</summary>
    public Pacing? Pacing { get; set; }

    public List<Symbol> Locals { get; } = [];

    /// <summary>The local streams of the expressions whose past is read.</summary>
    public Dictionary<Bound, Symbol> Pasts { get; } = [];
}

internal sealed record BoundMessageValue(Bound Value, Token? Format);

/// <summary>One text before each value, and one after the last.</summary>
internal sealed record BoundMessage(IReadOnlyList<string> Texts, IReadOnlyList<BoundMessageValue> Values);
