using Lola.Core.Diagnostics;
using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Analysis;

/// <summary>An access: <paramref name="Reader"/> needs <paramref name="Target"/> at an offset. A range gives one for each end.</summary>
internal sealed record Edge(int Reader, int Target, int Offset, SourceSpan Span)
{
    /// <summary>Whether it is a read such as <c>hold</c>, which needs no value in the reader's step.</summary>
    public bool IsIndirect { get; init; }
}

/// <summary>Checks the cycles of a dependency graph and finds each node's least delay.</summary>
internal sealed class Dependencies
{
    private readonly IReadOnlyList<string> names;
    private readonly ILookup<int, Edge> edges;

    public Dependencies(IReadOnlyList<string> names, IEnumerable<Edge> allEdges)
    {
        this.names = names;
        edges = allEdges.ToLookup(edge => edge.Reader);
        Delays = new int?[names.Count];
        foreach (var component in StronglyConnected.Components(names.Count, node => edges[node].Select(edge => edge.Target)))
        {
            var members = new HashSet<int>(component);
            var inner = component.SelectMany(node => edges[node]).Where(edge => members.Contains(edge.Target)).ToList();
            if (Cycles.FindNonNegative(component, inner, sign: 1) is { } rising)
            {
                Report(rising, Weight(rising) == 0 ? null : Cycles.FindNonNegative(component, inner, sign: -1));
            }
            else
            {
                AssignDelays(component, members, inner);
            }
        }
    }

    /// <summary>Null where the delay is unbounded.</summary>
    public int?[] Delays { get; }

    public List<Diagnostic> Errors { get; } = [];

    /// <summary>Shows the first cycle of positive weight, if there is one.</summary>
    public Diagnostic? Unbounded { get; private set; }

    private static long Weight(List<Edge> cycle) => cycle.Sum(edge => (long)edge.Offset);

    private void Report(List<Edge> rising, List<Edge>? falling)
    {
        var zero = new[] { rising, falling }.FirstOrDefault(cycle => cycle is not null && Weight(cycle) == 0);
        if (zero is not null)
        {
            var advice = zero.TrueForAll(edge => edge.Offset == 0) ? HowToBreak(zero) : "The offsets add up to zero: change one.";
            Errors.Add(
                new Diagnostic(
                    LanguageCodes.Cycle,
                    zero[0].Span,
                    $"'{names[zero[0].Reader]}' depends on itself at the same position: {Path(zero)}. {advice}"
                )
            );
        }
        else if (falling is not null)
        {
            Errors.Add(
                new Diagnostic(
                    LanguageCodes.Cycle,
                    rising[0].Span,
                    $"'{names[rising[0].Reader]}' depends on itself at the same position, through the future ({Path(rising)}) and the past ({Path(falling)}). Remove one of the two cycles."
                )
            );
        }
        else
        {
            Unbounded ??= new Diagnostic(
                LanguageCodes.UnboundedMemory,
                rising[0].Span,
                $"'{names[rising[0].Reader]}' depends on its own future, which needs unbounded memory: {Path(rising)}. Bound the lookahead with a range, as in x[0..10, false, or]."
            );
        }
    }

    // An offset is a direct read, so it cannot take the place of 'hold' between streams with different pacings.
    private string HowToBreak(List<Edge> cycle)
    {
        var target = names[cycle[0].Target];
        return cycle is [{ IsIndirect: true }, _, ..]
            ? $"This read sees the value of the same step too. Declare 'output before := {target}[-1, default]', and read that in its place."
            : $"Read an earlier value somewhere, as in {target}[-1, default].";
    }

    private string Path(List<Edge> cycle)
    {
        const int shown = 10;
        var steps = cycle.ConvertAll(edge =>
            names[edge.Target] + (edge.Offset == 0 ? "" : FormattableString.Invariant($"[{edge.Offset}]"))
        );
        if (steps.Count > shown + 2)
        {
            steps = [.. steps.Take(shown), $"({steps.Count - shown - 1} more)", steps[steps.Count - 1]];
        }

        return $"{names[cycle[0].Reader]} -> {string.Join(" -> ", steps)}";
    }

    private void AssignDelays(List<int> component, HashSet<int> members, List<Edge> inner)
    {
        var outer = component.SelectMany(node => edges[node]).Where(edge => !members.Contains(edge.Target)).ToList();
        if (outer.Exists(edge => Delays[edge.Target] is null))
        {
            return;
        }

        // Longest paths. Every cycle here is negative, so raising ends.
        component.ForEach(node => Delays[node] = 0);
        var readers = inner.ToLookup(edge => edge.Target);
        var pending = new Queue<Edge>(outer.Concat(inner));
        var queued = new HashSet<Edge>(inner);
        while (pending.Count > 0)
        {
            var edge = pending.Dequeue();
            queued.Remove(edge);
            var needed = Delays[edge.Target] + edge.Offset;
            if (needed > Limits.Offset)
            {
                Errors.Add(
                    new Diagnostic(
                        LanguageCodes.LimitExceeded,
                        edge.Span,
                        $"The future offsets up to here add up to more than {Limits.Offset}. Look less far ahead."
                    )
                );
                component.ForEach(node => Delays[node] = null);
                return;
            }

            if (needed > Delays[edge.Reader])
            {
                Delays[edge.Reader] = needed;
                foreach (var affected in readers[edge.Reader].Where(queued.Add))
                {
                    pending.Enqueue(affected);
                }
            }
        }
    }
}
