namespace Lola.Generator.Ranges;

/// <summary>The C# of the tree behind <see cref="RankedValues"/>.</summary>
internal static class SortedValuesSource
{
    public const string Name = "SortedValues";

    // Balancing by weight needs only the sizes that finding the k-th key needs anyway. 3 and 2 are the only whole ratios that keep the balance.
    public const string Text = """
        /// <summary>The latest keys, as a ring whose elements are also the nodes of a tree that is balanced by weight.</summary>
        public sealed class SortedValues
        {
            private readonly Node[] nodes; // 0 stands for the empty tree
            private int root, newest;

            public SortedValues(int capacity) => nodes = new Node[capacity + 1];

            public void Clear() => root = newest = 0;

            public void Add(long key)
            {
                Keep(nodes.Length - 2);
                newest = newest == nodes.Length - 1 ? 1 : newest + 1;
                nodes[newest] = new Node { Key = key, Size = 1 };
                root = Insert(root, newest);
            }

            /// <summary>The key that came before the last <paramref name="age"/>.</summary>
            public long Back(int age) => nodes[NodeAt(age)].Key;

            /// <summary>Forgets all but the latest <paramref name="count"/> keys, and finds the one at a place among them, from 1.</summary>
            public long Smallest(int count, int place)
            {
                Keep(count > 1 ? count : 1);
                int at = root;
                while (at != 0)
                {
                    int own = Weight(nodes[at].Left);
                    if (place == own) break;
                    at = place < own ? nodes[at].Left : nodes[at].Right;
                    place = place < own ? place : place - own;
                }

                return nodes[at].Key;
            }

            private int NodeAt(int age) => age < newest ? newest - age : newest - age + nodes.Length - 1;

            private int Weight(int tree) => nodes[tree].Size + 1;

            private bool Precedes(int a, int b) => nodes[a].Key < nodes[b].Key || (nodes[a].Key == nodes[b].Key && a < b);

            private void Keep(int count)
            {
                while (nodes[root].Size > count) root = Remove(root, NodeAt(nodes[root].Size - 1));
            }

            private int Insert(int tree, int node)
            {
                if (tree == 0) return node;
                ref Node top = ref nodes[tree];
                return Precedes(node, tree) ? Balance(Insert(top.Left, node), tree, top.Right) : Balance(top.Left, tree, Insert(top.Right, node));
            }

            private int Remove(int tree, int node)
            {
                int left = nodes[tree].Left, right = nodes[tree].Right;
                if (tree != node) return Precedes(node, tree) ? Balance(Remove(left, node), tree, right) : Balance(left, tree, Remove(right, node));
                if (right == 0) return left;
                int next = right;
                while (nodes[next].Left != 0) next = nodes[next].Left;
                return Balance(left, next, Remove(right, next));
            }

            /// <summary>Joins two trees that were in balance before one of them gained or lost a node.</summary>
            private int Balance(int left, int top, int right)
            {
                if (Weight(right) > 3 * Weight(left))
                {
                    int inner = nodes[right].Left, outer = nodes[right].Right, a = nodes[inner].Left, b = nodes[inner].Right;
                    if (Weight(inner) < 2 * Weight(outer)) return Join(Join(left, top, inner), right, outer);
                    return Join(Join(left, top, a), inner, Join(b, right, outer));
                }

                if (Weight(left) > 3 * Weight(right))
                {
                    int inner = nodes[left].Right, outer = nodes[left].Left, a = nodes[inner].Left, b = nodes[inner].Right;
                    if (Weight(inner) < 2 * Weight(outer)) return Join(outer, left, Join(inner, top, right));
                    return Join(Join(outer, left, a), inner, Join(b, top, right));
                }

                return Join(left, top, right);
            }

            private int Join(int left, int top, int right)
            {
                ref Node node = ref nodes[top];
                node.Left = left;
                node.Right = right;
                node.Size = nodes[left].Size + nodes[right].Size + 1;
                return top;
            }

            private struct Node
            {
                public long Key;
                public int Left, Right, Size;
            }
        }
        """;

    public static long Bytes(int capacity) => ((capacity + 1L) * (sizeof(long) + (3 * sizeof(int)))) + (2 * sizeof(int));
}
