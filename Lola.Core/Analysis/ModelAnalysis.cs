using Lola.Core.Diagnostics;
using Lola.Core.Semantics;

namespace Lola.Core.Analysis;

/// <summary>The checks that need the whole source model: pacings, the presence of values, and cycles.</summary>
/// <param name="Edges">Between the places of <see cref="SourceModel.Nodes"/>.</param>
/// <param name="Unbounded">See <see cref="Dependencies.Unbounded"/>.</param>
internal sealed record ModelAnalysis(IReadOnlyList<Edge> Edges, Diagnostic? Unbounded)
{
    public static ModelAnalysis Of(SourceModel model, List<Diagnostic> errors)
    {
        var uses = new UseTable(model);
        if (model.IsTimed && model.HasTypes)
        {
            new PacingInference(model, uses, errors).Run();
            new PresenceCheck(model, uses, errors).Run();
        }

        var edges = new List<Edge>();
        foreach (var reader in model.Nodes)
        {
            foreach (var use in uses.Of(reader).Where(use => !model.IsTimed || CanCloseCycle(reader, use)))
            {
                edges.Add(
                    new Edge(reader.Index, use.Target.Index, use.From, use.Node.Site)
                    {
                        IsIndirect = !use.IsSynchronous && use.Target.IsStream,
                    }
                );
                edges.AddRange(use.To == use.From ? [] : [new Edge(reader.Index, use.Target.Index, use.To, use.Node.Site)]);
            }
        }

        var dependencies = new Dependencies([.. model.Nodes.Select(symbol => symbol.Name)], edges);
        errors.AddRange(dependencies.Errors);
        return new ModelAnalysis(edges, dependencies.Unbounded);
    }

    /// <summary>Whether a reader may be computed in a step in which a stream gets a value. If not, it reads only that stream's past.</summary>
    public static bool CanShareStep(Symbol reader, Symbol target) =>
        reader.Owner.Pacing is { } mine && target.Owner.Pacing is { } theirs && mine.CanShareStep(theirs);

    private static bool CanCloseCycle(Symbol reader, Use use) =>
        use.To <= 0 && (use.IsSynchronous || !use.Target.IsStream || CanShareStep(reader, use.Target));
}
