using Lola.Core.Diagnostics;
using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Analysis;

/// <summary>Gives each clause without a pacing the steps in which all that it reads directly has its pacing.</summary>
internal sealed class PacingInference(SourceModel model, UseTable uses, List<Diagnostic> errors)
{
    // Pacings in a cycle shrink until they agree. The check of presence comes after, so stopping early is safe.
    private const int MostUpdates = 64;

    private readonly HashSet<Symbol> failed = [];

    public void Run()
    {
        var nodes = model.Nodes;
        var reads = nodes
            .Select(symbol =>
                symbol.Kind == SymbolKind.Local ? [] : symbol.Clauses.SelectMany(DirectReads).Select(use => use.Target.Index).ToList()
            )
            .ToList();
        foreach (var component in StronglyConnected.Components(nodes.Count, index => reads[index]))
        {
            var members = component
                .Select(index => nodes[index])
                .Where(symbol => symbol.Kind is not (SymbolKind.Local or SymbolKind.Constant))
                .ToList();
            var readers = members
                .SelectMany(reader => reads[reader.Index].Select(target => (target, reader)))
                .ToLookup(edge => edge.target, edge => edge.reader);
            var pending = new Queue<Symbol>(members);
            for (var budget = MostUpdates * members.Count; pending.Count > 0 && budget > 0; )
            {
                var next = pending.Dequeue();
                if (Update(next))
                {
                    budget--;
                    readers[next.Index].ToList().ForEach(pending.Enqueue);
                }
            }

            Complete(members);
        }
    }

    private static string PlaceOfPacing(Symbol symbol)
    {
        if (symbol.Syntax!.Clauses is not [{ Filter: null }])
        {
            return "after 'eval'";
        }

        return symbol.Kind == SymbolKind.Output ? "after its name" : "before its condition";
    }

    private string Proposals(Symbol symbol)
    {
        var reads = symbol.Clauses.SelectMany(uses.WithLocals).ToList();
        var place = PlaceOfPacing(symbol);
        if (reads.Exists(use => use.Node is BoundWindow { Shape.NeedsPeriod: true }))
        {
            return $"Its time window needs a period: write one such as @1Hz {place}.";
        }

        var input = reads.Select(use => use.Target).Concat(model.Nodes).FirstOrDefault(target => target.Kind == SymbolKind.Input);
        var onInput = input is null ? "" : $"@{input.Name} for the rows that have '{input.Name}', ";
        var isFixed = symbol is { Kind: SymbolKind.Output, Clauses: [{ Filter: null, Body: BoundLiteral }] };
        var constant = isFixed ? " Since it never changes, you can also declare it with 'constant'." : "";
        return $"Give it a pacing {place}: @10Hz for a period, {onInput}or @true for every row.{constant}";
    }

    private IEnumerable<Use> DirectReads(Clause clause) =>
        uses.WithLocals(clause).Where(use => use.IsSynchronous && use.Target.Kind != SymbolKind.Local && use.Target != clause.Owner);

    // True if the symbol's pacing changed.
    private bool Update(Symbol symbol)
    {
        if (failed.Contains(symbol))
        {
            return false;
        }

        var before = symbol.Pacing;
        try
        {
            foreach (var clause in symbol.Clauses.Where(clause => clause.Syntax!.Pacing is null || clause.Pacing is null))
            {
                clause.Pacing = symbol.IsBroken ? throw new UndecidedException() : Infer(clause);
            }

            symbol.Pacing = symbol.Kind == SymbolKind.Input ? Pacing.Of(symbol) : UnionOf(symbol);
            return symbol.Pacing is { } after && (before is null || !after.IsSameAs(before));
        }
        catch (DiagnosticException error)
        {
            errors.Add(error.Diagnostic);
        }
        catch (UndecidedException)
        {
            // The cause has been reported.
        }

        failed.Add(symbol);
        symbol.Pacing = null;
        return true;
    }

    private static Pacing? UnionOf(Symbol symbol)
    {
        if (symbol.Clauses.Count == 0)
        {
            throw new UndecidedException();
        }

        return symbol
            .Clauses.Select(clause => clause.Pacing)
            .OfType<Pacing>()
            .Aggregate((Pacing?)null, (union, next) => union?.Or(next) ?? next);
    }

    // Null while nothing that it reads has a pacing.
    private Pacing? Infer(Clause clause)
    {
        Pacing? common = null;
        foreach (var use in DirectReads(clause))
        {
            if (failed.Contains(use.Target))
            {
                throw new UndecidedException();
            }

            if (use.Target.Pacing is { } next)
            {
                common = common is null ? next : common.And(next) ?? throw PacingBinder.TooManyAlternatives(clause.Owner.NameSpan);
                RequireSomeStep(common, clause, use);
            }
        }

        return common;
    }

    private void RequireSomeStep(Pacing common, Clause clause, Use use)
    {
        foreach (var period in common.Periods)
        {
            PacingBinder.Checked(period, use.Node.Site);
        }

        if (common.IsNever)
        {
            var target = use.Target;
            var other = DirectReads(clause).First(earlier => earlier.Target.Pacing?.CanShareStep(target.Pacing!) == false).Target;
            var onRows = target.Pacing!.Rows.Count > 0 ? target : other;
            var message =
                $"'{other.Name}' ({other.Pacing}) and '{target.Name}' ({target.Pacing}) never have a value together, since rows and deadlines are separate steps. "
                + $"Read the latest value of one, as in {onRows.Name}.hold(or: {AccessBinder.SampleDefault(onRows.Type)}).";
            throw new DiagnosticException(LanguageCodes.NoValue, use.Node.Site, message);
        }
    }

    private void Complete(List<Symbol> members)
    {
        // One error serves a whole cycle.
        if (members.Find(symbol => symbol.Pacing is null && !failed.Contains(symbol)) is { } open)
        {
            var subject = open.Kind == SymbolKind.Output ? $"'{open.Name}'" : "This condition";
            var message = $"{subject} reads no stream directly that has a pacing, so nothing says when to compute it. {Proposals(open)}";
            errors.Add(
                new Diagnostic(
                    LanguageCodes.NoPacing,
                    open.Kind == SymbolKind.Output ? open.NameSpan : open.Syntax!.Clauses[0].Body.Span,
                    message
                )
            );
        }

        foreach (var symbol in members)
        {
            failed.UnionWith(symbol.Pacing is null ? [symbol] : []);

            // A last clause such as "eval with 0" holds wherever the others might.
            symbol.Clauses.ForEach(clause => clause.Pacing = symbol.Pacing is null ? null : clause.Pacing ?? symbol.Pacing);
        }
    }
}
