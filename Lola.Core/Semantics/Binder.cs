using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>What the parts of the binding of one file share: its names, its errors, and what it has found so far.</summary>
internal sealed class Binder
{
    private readonly HashSet<SourceSpan> reported = [];
    private readonly Dictionary<SourceSpan, Symbol> inner = [];
    private long nodes;

    public Binder(SourceMap sources, Scope scope, List<Diagnostic> errors)
    {
        Sources = sources;
        Scope = scope;
        Errors = errors;
        Known = new KnownValues(scope);
        Types = new TypeRules(sources, errors);
        TypeResolver = new TypeResolver(this);
        Elements = new Elements(this);
        LateChecks = new LateChecks(this);
    }

    public SourceMap Sources { get; }

    public Scope Scope { get; }

    public List<Diagnostic> Errors { get; }

    public KnownValues Known { get; }

    public TypeRules Types { get; }

    public TypeResolver TypeResolver { get; }

    public Elements Elements { get; }

    public LateChecks LateChecks { get; }

    /// <summary>The symbols that have values, local streams included.</summary>
    public List<Symbol> Nodes { get; } = [];

    /// <summary>What each name stands for, by the start of its span.</summary>
    public Dictionary<int, NameReference> References { get; } = [];

    /// <summary>Whether something was met that makes the file timed.</summary>
    public bool IsTimed { get; set; }

    public static DiagnosticException Oversized(SourceSpan span) =>
        new(
            LanguageCodes.LimitExceeded,
            span,
            $"This value contains itself, or has more than {Limits.ValueLeaves} scalars ({Limits.TupleLeaves} for a tuple). Split it into several streams."
        );

    public static DiagnosticException TooLarge(SourceSpan span) =>
        new(
            LanguageCodes.LimitExceeded,
            span,
            $"With constants, functions, arrays, tuples and comparison chains written out, the file has more than {Limits.ExpressionNodes} operations. Split it."
        );

    public void AddNode(Symbol symbol)
    {
        symbol.Index = Nodes.Count;
        Nodes.Add(symbol);
    }

    /// <summary>Numbers the local streams by their owners. Saved states depend on that, so the order of binding must not show in it.</summary>
    public void NumberLocalsIn(List<Symbol> order)
    {
        var locals = Nodes.Where(node => node.Kind == SymbolKind.Local).ToLookup(local => local.Owner);
        Nodes.RemoveAll(node => node.Kind == SymbolKind.Local);
        foreach (var local in order.SelectMany(owner => locals[owner]))
        {
            AddNode(local);
        }
    }

    public void Refer(SourceSpan span, Symbol symbol) => References[span.Start] = new NameReference(span, symbol);

    /// <summary>Notes what the names in an expression stand for, where the expression itself is not bound.</summary>
    public void ReferToNamesIn(ExprSyntax syntax, Frame? frame)
    {
        foreach (var name in syntax.Descendants().OfType<NameSyntax>().Where(name => !References.ContainsKey(name.Span.Start)))
        {
            if ((frame?.Find(name.Name)?.Symbol ?? Scope.Find(Scope.NameKind.Value, name.Name, name.Span)) is { } symbol)
            {
                Refer(name.Span, symbol);
            }
        }
    }

    /// <summary>The one symbol of a member, parameter or loop variable, however often its text is written out.</summary>
    public Symbol DeclareInner(SymbolKind kind, Token name, TypeVariable type)
    {
        if (!inner.TryGetValue(name.Span, out var symbol))
        {
            inner[name.Span] = symbol = new Symbol(kind, name.Text, name.Span) { Type = type };
            Refer(name.Span, symbol);
        }

        return symbol;
    }

    /// <summary>A whole number that is known without running anything: see <see cref="KnownValues.Whole"/>.</summary>
    public int Whole(ExprSyntax syntax, Frame? frame, string role, string example, int limit = Limits.Offset)
    {
        ReferToNamesIn(syntax, frame);
        return Known.Whole(syntax, frame, role, example, limit);
    }

    /// <summary>Counts written-out text against the limit, so that loops and calls inside one another end soon.</summary>
    public void CountNode(Place place)
    {
        if (++nodes > Limits.ExpressionNodes)
        {
            throw new FatalDiagnosticException(TooLarge(place.Site).Diagnostic);
        }
    }

    /// <summary>Reports an error once, however often its text is written out. One in a function's body is shown at the call.</summary>
    public void Report(Diagnostic error, Frame? frame)
    {
        if (frame is not null)
        {
            frame.Clause.Owner.IsBroken = true;
        }

        if (frame is { Expansion: { } call } && frame.IsInsideCall(error.Span))
        {
            var place = Sources.IsBuiltIn(error.Span) ? "" : $", on {Sources.Describe(error.Span)}";
            error = error with { Span = call.Outermost.Span, Message = $"In this call of '{call.OutermostName}'{place}: {error.Message}" };
        }

        if (reported.Add(error.Span))
        {
            Errors.Add(error);
        }
    }

    /// <summary>Runs a check and reports its error; false if it had one.</summary>
    public bool Attempt(Frame frame, Action check)
    {
        try
        {
            check();
            return true;
        }
        catch (DiagnosticException error)
        {
            Report(error.Diagnostic, frame);
        }
        catch (UndecidedException)
        {
            // Checking a function on its own leaves much undecided, without any error.
            frame.Clause.Owner.IsBroken |= !frame.IsTrial;
        }

        return false;
    }

    public bool Attempt(Symbol symbol, Action check) => Attempt(new Frame(new Clause(symbol, null)), check);
}
