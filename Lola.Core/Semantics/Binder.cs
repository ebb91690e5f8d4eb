using Lola.Core.Diagnostics;
using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Resolves names and infers types over a whole file.</summary>
internal sealed class Binder
{
    private readonly HashSet<Symbol> broken = [];

    public Binder(SourceFile source, FileSyntax file, List<Diagnostic> errors)
    {
        (Source, Errors) = (source, errors);
        Scope = new Scope(source, file, errors);
        Offsets = new Offsets(Scope);
        Types = new TypeRules(source);

        // Any order infers the same types. With definitions before their uses, an error lands on the use.
        var symbols = Scope.Symbols;
        Order =
        [
            .. StronglyConnected
                .Components(symbols.Count, i => Mentions(symbols[i].Syntax.Body))
                .SelectMany(component => component)
                .Select(i => symbols[i]),
        ];
        foreach (var symbol in symbols)
        {
            Attempt(symbol, () => symbol.Type.Unify(symbol.Syntax.Type is { } declared ? Scope.Resolve(declared) : new TypeVariable()));
        }

        foreach (var symbol in Order.TakeWhile(_ => errors.Count <= Limits.ErrorsPerFile))
        {
            Attempt(symbol, () => BindBody(symbol));
        }

        ProjectOpenElements();
        RejectOversizedTuples();
        errors.AddRange(errors.Count == 0 ? Offsets.Wrapping() : []);
    }

    public SourceFile Source { get; }

    public List<Diagnostic> Errors { get; }

    public Scope Scope { get; }

    public Offsets Offsets { get; }

    public TypeRules Types { get; }

    /// <summary>The declarations, each after those that it names, cycles apart.</summary>
    public IReadOnlyList<Symbol> Order { get; }

    public List<BoundTuple> Tuples { get; } = [];

    /// <summary>Projections of tuples whose type was unknown when they were met.</summary>
    public List<BoundElement> OpenElements { get; } = [];

    /// <summary>Whether an error left the symbol's type unknown, so that its uses prove nothing.</summary>
    public bool IsBroken(Symbol symbol) => broken.Contains(symbol);

    private List<int> Mentions(ExprSyntax? body)
    {
        var mentions = new List<int>();
        void Visit(ExprSyntax syntax)
        {
            if (syntax is NameSyntax name && Scope.Find(name.Name) is { } symbol)
            {
                mentions.Add(symbol.Index);
            }

            foreach (var child in syntax.Children)
            {
                Visit(child);
            }
        }

        if (body is not null)
        {
            Visit(body);
        }

        return mentions;
    }

    private void BindBody(Symbol symbol)
    {
        foreach (var name in symbol.Syntax.Pacing)
        {
            Scope.Resolve(name.Text, name.Span);
        }

        if (symbol.Syntax.Body is null)
        {
            return;
        }

        if (symbol.IsConstant)
        {
            Offsets.Learn(symbol);
        }

        var body = symbol.Body = new ExpressionBinder(this, symbol).Bind(symbol.Syntax.Body);
        if (symbol.Syntax.DeclaresValue)
        {
            Types.Require(
                body,
                symbol.Type,
                symbol.Syntax.Type is null ? $"Where it is read, '{symbol.Name}'" : $"As declared, '{symbol.Name}'"
            );
        }
        else
        {
            Types.Require(body, TypeSet.Bool, "A condition");
        }

        if (body is BoundError && symbol.Syntax.Type is null)
        {
            broken.Add(symbol);
        }
    }

    private void ProjectOpenElements()
    {
        // A chain of n projections takes n rounds, and no tuple within the limit is deeper than this.
        for (var round = 0; round < Limits.TupleLeaves && OpenElements.RemoveAll(IsSettled) > 0; round++) { }

        if (Errors.Count == 0 && OpenElements.FirstOrDefault() is { } open)
        {
            Errors.Add(
                new Diagnostic(
                    LanguageCodes.TypeMismatch,
                    open.Span,
                    $"The type of '{Source.Excerpt(open.Tuple.Span, 40)}' cannot be inferred. Declare it."
                )
            );
        }
    }

    private bool IsSettled(BoundElement element)
    {
        var settled = true;
        Attempt(null, () => settled = Types.TryProject(element));
        return settled;
    }

    private void RejectOversizedTuples()
    {
        var oversized = Order
            .Select(symbol => (symbol.Type, symbol.Syntax.Span))
            .Concat(Tuples.Select(tuple => (tuple.Type, tuple.Span)))
            .Where(item => item.Type.IsOversized);
        Errors.AddRange(
            oversized
                .Take(1)
                .Select(item => new Diagnostic(
                    LanguageCodes.LimitExceeded,
                    item.Span,
                    $"This tuple contains itself, or has more than {Limits.TupleLeaves} values. Split it into several streams."
                ))
        );
    }

    private void Attempt(Symbol? symbol, Action check)
    {
        try
        {
            check();
        }
        catch (DiagnosticException error)
        {
            // The inputs of "input a, b: T" share their type, and its error.
            if (Errors.Count == 0 || Errors[Errors.Count - 1].Span != error.Diagnostic.Span)
            {
                Errors.Add(error.Diagnostic);
            }

            if (symbol is not null)
            {
                broken.Add(symbol);
            }
        }
    }
}
