namespace Lola.Core.Analysis;

/// <summary>Finds cycles by their weight, with Bellman and Ford's algorithm.</summary>
internal static class Cycles
{
    /// <summary>A cycle whose weight times <paramref name="sign"/> is zero or more, from its first declared node; null if there is none.</summary>
    public static List<Edge>? FindNonNegative(List<int> nodes, List<Edge> edges, int sign)
    {
        if (edges.Count == 0)
        {
            return null;
        }

        // Without a positive edge only edges of weight zero can be on such a cycle.
        var candidates = edges.Exists(edge => edge.Offset * sign > 0) ? edges : edges.FindAll(edge => edge.Offset == 0);
        var local = nodes.Select((node, i) => (node, i)).ToDictionary(pair => pair.node, pair => pair.i);

        // Scaled, so that a cycle of weight zero gains by its length and a negative one still loses.
        var scaled = candidates
            .Select(edge =>
                (Reader: local[edge.Reader], Target: local[edge.Target], Weight: ((long)edge.Offset * sign * (nodes.Count + 1)) + 1)
            )
            .ToArray();
        var longest = new long[nodes.Count];
        var via = Enumerable.Repeat(-1, nodes.Count).ToArray();
        for (var round = 0; ; round++)
        {
            var changed = false;
            for (var k = 0; k < scaled.Length; k++)
            {
                // Sweeping back and forth carries a change along a chain in either order.
                var index = round % 2 == 0 ? k : scaled.Length - 1 - k;
                var (reader, target, weight) = scaled[index];
                if (longest[target] + weight > longest[reader])
                {
                    longest[reader] = longest[target] + weight;
                    via[reader] = index;
                    changed = true;
                }
            }

            if (!changed)
            {
                return null;
            }

            if (FindLoop(via, index => scaled[index].Target) is { } loop)
            {
                var cycle = loop.ConvertAll(index => candidates[index]);
                var firstDeclared = cycle.Min(edge => edge.Reader);
                var first = cycle.FindIndex(edge => edge.Reader == firstDeclared);
                return [.. cycle.Skip(first), .. cycle.Take(first)];
            }
        }
    }

    // A loop among the edges that last raised each node is a cycle that gains.
    private static List<int>? FindLoop(int[] via, Func<int, int> targetOf)
    {
        var reachedFrom = Enumerable.Repeat(-1, via.Length).ToArray();
        for (var start = 0; start < via.Length; start++)
        {
            var node = start;
            for (; via[node] >= 0 && reachedFrom[node] < 0; node = targetOf(via[node]))
            {
                reachedFrom[node] = start;
            }

            if (reachedFrom[node] == start)
            {
                var loop = new List<int> { via[node] };
                for (var next = targetOf(via[node]); next != node; next = targetOf(via[next]))
                {
                    loop.Add(via[next]);
                }

                return loop;
            }
        }

        return null;
    }
}
