using Lola.Core.Kernel;
using Lola.Generator.State;

namespace Lola.Generator.Steps;

/// <summary>What a step computes, and when. Values are used and stored as early as they can be, which leaves few to hold in registers.</summary>
internal static class StepOrder
{
    /// <summary>The streams in the schedule's order, with each trigger and check right after the last stream that it needs.</summary>
    /// <remarks>Hidden streams are left out if only checks need them that are not evaluated.</remarks>
    public static IReadOnlyList<Declaration> Of(Specification specification, Flags flags)
    {
        var streams = specification.Schedule.Order.OfType<StreamDeclaration>().ToList();
        if (streams.Exists(stream => stream.IsHidden))
        {
            var needed = Specification.Closure([.. specification.Inputs, .. specification.Outputs, .. flags.Sources]);
            streams.RemoveAll(stream => !needed.Contains(stream));
        }

        var places = streams.Select((stream, place) => (stream, place)).ToDictionary(pair => pair.stream, pair => pair.place);
        var lastInput = streams.Count(stream => stream.IsInput) - 1;
        int Place(Declaration declaration)
        {
            if (declaration is StreamDeclaration stream)
            {
                return places[stream];
            }

            var earliest = declaration.Clock is { } clock ? Math.Max(lastInput, places[clock.Stream]) : lastInput;
            return declaration.Reads().Select(read => places[read.Signal.Stream]).Append(earliest).Max();
        }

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
            var own = (declaration as StreamDeclaration)?.Signals ?? [];
            foreach (var signal in declaration.Reads().Select(read => read.Signal).Concat(own))
            {
                last[signal] = declaration;
            }
        }

        return last.OrderBy(pair => pair.Key.Index).ToLookup(pair => pair.Value, pair => pair.Key);
    }

    /// <summary>Within a batch nobody reads the properties, so an output counts only for what it adds to verdicts and later steps.</summary>
    public static IReadOnlyList<Declaration> WithoutProperties(IReadOnlyList<Declaration> order, SynchronousValues signals)
    {
        var needed = new HashSet<Declaration>();
        foreach (var declaration in order.Reverse())
        {
            if (
                needed.Contains(declaration)
                || declaration is not StreamDeclaration { IsInput: false } output
                || output.Signals.Any(signals.HasHistory)
                || Effects.In(output)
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
}
