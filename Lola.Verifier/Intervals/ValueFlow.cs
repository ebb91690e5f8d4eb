using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Intervals;

/// <summary>Numeric outputs whose values feed each other, or a single one whose value does not feed itself.</summary>
internal sealed record ValueFlow(List<Signal> Members, bool IsCycle)
{
    /// <summary>A cone's numeric outputs, each group after those that feed it.</summary>
    public static IEnumerable<ValueFlow> InOrder(Cone cone)
    {
        var outputs = cone.Outputs.FindAll(signal => signal.Type != ScalarType.Bool);
        var indices = Enumerable.Range(0, outputs.Count).ToDictionary(index => outputs[index]);
        var sources = outputs.ConvertAll(output => Sources(output).Where(indices.ContainsKey).Select(source => indices[source]).ToList());
        return StronglyConnected
            .Components(outputs.Count, index => sources[index])
            .Select(group => new ValueFlow(
                group.ConvertAll(index => outputs[index]),
                IsCycle: group.Count > 1 || sources[group[0]].Contains(group[0])
            ));
    }

    private static List<Signal> Sources(Signal output) =>
        output.Stream.Window is { } window ? [window.Target] : Sources(output.Definition!);

    // The signals whose values, and not just whose comparisons, reach a number.
    private static List<Signal> Sources(Expr number)
    {
        if (number.Type == ScalarType.Bool)
        {
            return [];
        }

        var below = number.Children.SelectMany(Sources);
        return number is Read read ? [.. below, read.Signal] : [.. below];
    }
}
