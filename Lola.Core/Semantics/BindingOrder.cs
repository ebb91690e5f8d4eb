using Lola.Core.Graphs;
using Lola.Core.Syntax;

namespace Lola.Core.Semantics;

/// <summary>
/// Orders the streams of a cycle, each after those whose present value it reads. An array's length, and whether something is a
/// Duration, must be known where it is used, and a read of the past has a default that tells.
/// </summary>
internal static class BindingOrder
{
    public static IEnumerable<Symbol> Within(List<Symbol> cycle, Scope scope)
    {
        if (cycle.Count == 1)
        {
            return cycle;
        }

        var places = cycle.Select((symbol, index) => (symbol, index)).ToDictionary(pair => pair.symbol, pair => pair.index);
        var needs = cycle.ConvertAll(symbol =>
            symbol
                .Syntax!.Expressions.SelectMany(PresentNames)
                .Select(name => scope.Find(Scope.NameKind.Value, name.Name, name.Span))
                .OfType<Symbol>()
                .Where(places.ContainsKey)
                .Select(needed => places[needed])
                .ToList()
        );
        return StronglyConnected
            .Components(cycle.Count, index => needs[index])
            .SelectMany(component => component.OrderBy(index => index))
            .Select(index => cycle[index]);
    }

    private static IEnumerable<NameSyntax> PresentNames(ExprSyntax expression)
    {
        var pending = new Stack<ExprSyntax>([expression]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (next is NameSyntax name)
            {
                yield return name;
            }

            // The first child of these is what they read.
            var hasDefault =
                next
                is OffsetSyntax { Default: not null }
                    or CallSyntax { Target: not null, Name.Text: "defaults" or "last" or "offset" or "hold" };
            foreach (var child in next.Children.Skip(hasDefault ? 1 : 0))
            {
                pending.Push(child);
            }
        }
    }
}
