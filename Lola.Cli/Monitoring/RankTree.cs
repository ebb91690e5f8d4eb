using System.Numerics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// A stretch of a signal's history in sorted order, as a treap: a search tree that random priorities keep shallow.
/// A value enters, leaves or is found by its place in O(log n), and nothing is allocated.
/// </summary>
internal sealed class RankTree
{
    // The node that stands for no subtree. Its size stays 0.
    private const int None = 0;

    private readonly ScalarType type;
    private readonly Ring history;
    private readonly TreeNode[] nodes;
    private readonly long mask;
    private int root = None;

    // The tree holds the values whose indices are from start to just before end.
    private long start;
    private long end;

    public RankTree(Ranking ranking, Ring history)
    {
        this.history = history;
        type = ranking.Signal.Type;
        mask = BitOperations.RoundUpToPowerOf2((uint)ranking.Capacity) - 1;
        nodes = new TreeNode[mask + 2];
    }

    /// <summary>The bits of the <paramref name="place"/>-th smallest of the <paramref name="count"/> values up to an index.</summary>
    public long Select(long newest, long count, long place)
    {
        MoveTo(newest, count, isKnown: null);
        return At(place);
    }

    /// <summary>Moves in either direction. It stops, with false, at the first value that it needs and that is not known.</summary>
    public bool MoveTo(long newest, long count, Func<long, bool>? isKnown)
    {
        var oldest = newest - count + 1;
        DropOutside(oldest, newest);
        while (end <= newest && isKnown?.Invoke(end) != false)
        {
            Insert(end++);
        }

        while (end > newest && start > oldest && isKnown?.Invoke(start - 1) != false)
        {
            Insert(--start);
        }

        return end - start == count;
    }

    /// <summary>The bits of the value at a place, from 1.</summary>
    public long At(long place)
    {
        var node = root;
        while (node != None)
        {
            var own = nodes[nodes[node].Left].Size + 1;
            if (place == own)
            {
                return nodes[node].Bits;
            }

            node = place < own ? nodes[node].Left : nodes[node].Right;
            place -= place < own ? 0 : own;
        }

        throw new ArgumentOutOfRangeException(nameof(place));
    }

    // The last steps of SplitMix64, so that priorities do not follow the order of the values.
    private static uint PriorityOf(long index)
    {
        var mixed = (ulong)index * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (uint)(mixed >> 32);
    }

    private int NodeOf(long index) => (int)(index & mask) + 1;

    // Equal values are told apart by their nodes.
    private bool Precedes(int a, int b) => nodes[a].Key < nodes[b].Key || (nodes[a].Key == nodes[b].Key && a < b);

    private void DropOutside(long oldest, long newest)
    {
        if (oldest >= end || newest < start)
        {
            root = None;
            start = end = oldest;
        }

        while (start < oldest)
        {
            Remove(NodeOf(start++));
        }

        while (end > newest + 1)
        {
            Remove(NodeOf(--end));
        }
    }

    private void Insert(long index)
    {
        var node = NodeOf(index);
        ref var added = ref nodes[node];
        added.Bits = history[index];
        added.Key = Operations.SortKey(Ring.ValueOf(type, added.Bits));
        added.Priority = PriorityOf(index);

        ref var link = ref root;
        while (link != None && nodes[link].Priority > added.Priority)
        {
            nodes[link].Size++;
            link = ref Precedes(node, link) ? ref nodes[link].Left : ref nodes[link].Right;
        }

        Split(link, node, out added.Left, out added.Right);
        link = Resized(node);
    }

    private void Remove(int node)
    {
        ref var link = ref root;
        while (link != node)
        {
            nodes[link].Size--;
            link = ref Precedes(node, link) ? ref nodes[link].Left : ref nodes[link].Right;
        }

        link = Join(nodes[node].Left, nodes[node].Right);
    }

    private void Split(int tree, int pivot, out int before, out int after)
    {
        if (tree == None)
        {
            before = after = None;
        }
        else if (Precedes(tree, pivot))
        {
            Split(nodes[tree].Right, pivot, out nodes[tree].Right, out after);
            before = Resized(tree);
        }
        else
        {
            Split(nodes[tree].Left, pivot, out before, out nodes[tree].Left);
            after = Resized(tree);
        }
    }

    private int Join(int before, int after)
    {
        if (before == None || after == None)
        {
            return before == None ? after : before;
        }

        if (nodes[before].Priority > nodes[after].Priority)
        {
            nodes[before].Right = Join(nodes[before].Right, after);
            return Resized(before);
        }

        nodes[after].Left = Join(before, nodes[after].Left);
        return Resized(after);
    }

    private int Resized(int node)
    {
        nodes[node].Size = nodes[nodes[node].Left].Size + nodes[nodes[node].Right].Size + 1;
        return node;
    }

    private struct TreeNode
    {
        public long Bits;
        public long Key;
        public uint Priority;
        public int Size;
        public int Left;
        public int Right;
    }
}
