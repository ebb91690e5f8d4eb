using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>What a parameter or a loop's variable stands for.</summary>
/// <param name="Use">Gives the expression at each use. Null for a parameter while its function is checked on its own.</param>
/// <param name="Known">Its value, if that is known without running anything.</param>
internal sealed record Variable(Symbol Symbol, Func<Place, Bound>? Use, KnownValue? Known, Variable? Outer);

/// <summary>A call whose function's body is being written out.</summary>
/// <param name="Outermost">The call in the text of the declaration that led here.</param>
/// <param name="Result">The stream of the call's own values, which the body reads by the function's name.</param>
internal sealed record Expansion(Symbol Function, Symbol Result, Place Outermost, string OutermostName, int Depth)
{
    public bool ReadsItsOwnPast { get; set; }
}

/// <summary>The surroundings in which an expression is bound.</summary>
/// <param name="Clause">What the expression is part of.</param>
internal sealed record Frame(Clause Clause)
{
    public bool IsInFilter { get; init; }

    /// <summary>The innermost; the others follow through <see cref="Variable.Outer"/>.</summary>
    public Variable? Variables { get; init; }

    public Expansion? Expansion { get; init; }

    /// <summary>Whether a function is being checked on its own, without arguments. Nothing bound here is ever run.</summary>
    public bool IsTrial => Clause.Owner.Kind == SymbolKind.Function;

    public Variable? Find(string name)
    {
        var variable = Variables;
        while (variable is not null && variable.Symbol.Name != name)
        {
            variable = variable.Outer;
        }

        return variable;
    }

    public Frame With(Symbol symbol, Func<Place, Bound>? use, KnownValue? known) =>
        this with
        {
            Variables = new Variable(symbol, use, known, Variables),
        };

    /// <summary>Whether text lies in a function's body, away from the declaration that is being bound.</summary>
    public bool IsInsideCall(SourceSpan span) => !IsTrial && Expansion is not null && !Expansion.Outermost.Span.Contains(span);
}
