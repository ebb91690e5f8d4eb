namespace Lola.Core.Graphs;

/// <summary>Tarjan's algorithm, without recursion, since chains of streams can be long.</summary>
internal static class StronglyConnected
{
    /// <summary>The components of the nodes 0 to count - 1. Each comes after all that it has edges to.</summary>
    public static List<List<int>> Components(int count, Func<int, IEnumerable<int>> successors)
    {
        const int finished = int.MaxValue;
        var components = new List<List<int>>();
        var number = new int[count];
        var lowest = new int[count];
        var visited = 0;
        var open = new Stack<int>();
        var path = new Stack<(int Node, IEnumerator<int> Successors)>();

        void Enter(int node)
        {
            number[node] = lowest[node] = ++visited;
            path.Push((node, successors(node).GetEnumerator()));
        }

        for (var root = 0; root < count; root++)
        {
            if (number[root] == 0)
            {
                Enter(root);
            }

            while (path.Count > 0)
            {
                var (node, edges) = path.Peek();
                if (edges.MoveNext())
                {
                    if (number[edges.Current] == 0)
                    {
                        Enter(edges.Current);
                    }
                    else
                    {
                        lowest[node] = Math.Min(lowest[node], number[edges.Current]);
                    }

                    continue;
                }

                path.Pop();
                open.Push(node);
                if (lowest[node] < number[node])
                {
                    lowest[path.Peek().Node] = Math.Min(lowest[path.Peek().Node], lowest[node]);
                    continue;
                }

                // Members are listed as they finished, so most come after those that they have edges to.
                var component = new List<int>();
                var first = number[node];
                while (open.Count > 0 && number[open.Peek()] >= first)
                {
                    component.Add(open.Pop());
                }

                component.ForEach(member => number[member] = finished);
                component.Reverse();
                components.Add(component);
            }
        }

        return components;
    }
}
