using Lola.Core.Semantics;

namespace Lola.Core.Analysis;

/// <summary>What each clause of a file reads, found once.</summary>
internal sealed class UseTable(SourceModel model)
{
    private readonly Dictionary<Clause, List<Use>> uses = model
        .Nodes.SelectMany(symbol => symbol.Clauses)
        .ToDictionary(clause => clause, Use.Of);

    public IReadOnlyList<Use> Of(Clause clause) => uses[clause];

    public IEnumerable<Use> Of(Symbol symbol) => symbol.Clauses.SelectMany(clause => uses[clause]);

    /// <summary>What a clause and the local streams in it read.</summary>
    public IEnumerable<Use> WithLocals(Clause clause) => uses[clause].Concat(clause.Locals.SelectMany(Of));
}
