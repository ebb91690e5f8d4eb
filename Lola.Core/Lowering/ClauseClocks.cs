using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Text;

namespace Lola.Core.Lowering;

/// <summary>The clocks of a timed file's declarations, which come from the pacings and filters of their clauses.</summary>
internal sealed class ClauseClocks(StreamTable streams, Clocks clocks)
{
    // Whether a clause is the one that is taken, where that is more than its pacing.
    private readonly Dictionary<Clause, Signal> taken = [];

    /// <summary>A declaration's pacing and filter, for people.</summary>
    public static string Describe(Symbol symbol, SourceMap sources)
    {
        string Of(Clause clause) =>
            $"{clause.Pacing}{(clause.Syntax!.Filter is { } filter ? $" when {sources.Excerpt(filter.Span)}" : "")}";
        return symbol.Clauses.Count == 0 ? $"{symbol.Pacing}" : string.Join(", else ", symbol.Clauses.Select(Of));
    }

    /// <summary>The steps in which a clause is taken.</summary>
    public Signal Of(Clause clause) => taken.TryGetValue(clause, out var signal) ? signal : PacingOf(clause);

    public Signal PacingOf(Clause clause) => clocks.Of(clause.Pacing!, clause.Owner.NameSpan);

    /// <summary>The steps in which a declaration has a value. Filters may read other clocks, so they are defined later.</summary>
    public Signal Declare(Symbol symbol)
    {
        if (symbol.Clauses is [{ Filter: null } plain])
        {
            return PacingOf(plain);
        }

        foreach (var clause in symbol.Clauses)
        {
            taken[clause] = streams.Hide("taken", HiddenRole.Clock, (clause.Filter ?? clause.Body).Site, ScalarType.Bool, null);
            streams.Owned.Add((taken[clause].Stream.Origin!, symbol));
        }

        var build = new ExprBuilder(symbol.NameSpan);
        return symbol.Clauses is [var only]
            ? taken[only]
            : clocks.Derived(symbol, () => Chains.Fold(build.Latest(symbol.Clauses.Select(Of)), (left, right) => build.Or(left, right)));
    }

    public void DefineFilters(Symbol symbol, BoundLowering lowering)
    {
        var build = new ExprBuilder(symbol.NameSpan);
        Signal? earlier = null;
        foreach (var clause in symbol.Clauses.Where(taken.ContainsKey))
        {
            var own = taken[clause];
            Expr isTaken = build.Latest(PacingOf(clause));
            isTaken = earlier is null ? isTaken : build.And(isTaken, build.Not(build.Latest(earlier)));
            own.Definition = clause.Filter is null ? isTaken : build.And(isTaken, lowering.LowerWhole(clause.Filter, clause)[0]);
            if (clause != symbol.Clauses[^1])
            {
                earlier = earlier is null
                    ? own
                    : streams.Keep("clock", HiddenRole.Clock, null, build.Or(build.Latest(earlier), build.Latest(own)))[0];
            }
        }
    }
}
