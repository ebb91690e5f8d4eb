using Lola.Core.Kernel;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>What a step computes, and when. Values are used and stored as early as they can be, which leaves few to hold in registers.</summary>
internal static class StepOrder
{
    /// <summary>The streams in the schedule's order, with each trigger and check right after the last stream that it reads.</summary>
    public static IReadOnlyList<Declaration> Of(Specification specification, Flags flags)
    {
        var streams = specification.Schedule.Order.OfType<StreamDeclaration>().ToList();
        var places = streams.Select((stream, place) => (stream, place)).ToDictionary(pair => pair.stream, pair => pair.place);
        int Place(Declaration declaration) =>
            declaration is StreamDeclaration stream
                ? places[stream]
                : declaration.Reads().Select(read => places[read.Signal.Stream]).Append(specification.Inputs.Count - 1).Max();
        return [.. streams.Concat(flags.Sources.Where(source => source is not StreamDeclaration)).OrderBy(Place)];
    }

    public static List<Read> Reads(this Declaration declaration)
    {
        var reads = new List<Read>();
        foreach (var expr in declaration.Expressions)
        {
            AddReads(expr, reads);
        }

        return reads;
    }

    /// <summary>For each declaration, the signals that nothing after it computes or reads.</summary>
    public static ILookup<Declaration, Signal> LastUses(IReadOnlyList<Declaration> order)
    {
        var last = new Dictionary<Signal, Declaration>();
        foreach (var declaration in order)
        {
            foreach (
                var signal in declaration.Reads().Select(read => read.Signal).Concat((declaration as StreamDeclaration)?.Signals ?? [])
            )
            {
                last[signal] = declaration;
            }
        }

        return last.OrderBy(pair => pair.Key.Index).ToLookup(pair => pair.Value, pair => pair.Key);
    }

    /// <summary>Within a batch nobody reads the properties, so an output counts only for what it adds to verdicts and later steps.</summary>
    public static IReadOnlyList<Declaration> WithoutProperties(IReadOnlyList<Declaration> order, Signals signals)
    {
        var needed = new HashSet<Declaration>();
        foreach (var declaration in order.Reverse())
        {
            if (
                needed.Contains(declaration)
                || declaration is not StreamDeclaration { IsInput: false } output
                || output.Signals.Any(signals.HasHistory)
                || output.Expressions.SelectMany(expr => expr.Descendants()).Any(HasEffect)
            )
            {
                needed.Add(declaration);
                needed.UnionWith(declaration.Reads().Select(read => read.Signal.Stream));
            }
        }

        return [.. order.Where(needed.Contains)];
    }

    // Several passes ask for every declaration's reads, and this allocates far less than Expr.Reads.
    private static void AddReads(Expr expr, List<Read> reads)
    {
        if (expr is Read read)
        {
            reads.Add(read);
        }

        for (var i = 0; i < expr.Children.Count; i++)
        {
            AddReads(expr.Children[i], reads);
        }
    }

    private static bool HasEffect(Expr node) =>
        node is Fold
        || (node is Operation division && division.Operator.Divides() && Constants.Of(division.Children[1]) is not { IsZero: false });
}
