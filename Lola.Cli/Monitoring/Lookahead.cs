using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// The declarations of unbounded delay. No schedule can order them, so each is evaluated on demand, as soon
/// as the log decides it: <c>x or later[1, false]</c> waits only until the next <c>x</c>.
/// </summary>
internal sealed class Lookahead : ExpressionEvaluator
{
    private readonly Specification specification;
    private readonly Ring[] rings;
    private readonly NoticeList notices;
    private readonly OpenDeclaration[] goals;
    private readonly OpenDeclaration?[] goalOf;

    // For each unbounded signal, a position's state in the low bits and the position itself above them,
    // so that a slot which is used again needs no clearing.
    private readonly Ring?[] states;

    // For each signal, the least offset at which it is read here, and 0 at most; null if it is not.
    private readonly int?[] reach;
    private readonly Dictionary<Ranking, RankTree> trees = [];
    private long steps;
    private long length;
    private bool ended;
    private bool blocked;
    private (Signal Signal, long Position)? wanted;

    public Lookahead(Specification specification, IEnumerable<Declaration> unbounded, Ring[] rings, NoticeList notices)
    {
        this.specification = specification;
        this.rings = rings;
        this.notices = notices;
        goals = [.. unbounded.Select(declaration => new OpenDeclaration(declaration))];
        goalOf = new OpenDeclaration?[specification.Declarations.Count];
        foreach (var goal in goals)
        {
            goalOf[goal.Declaration.Index] = goal;
        }

        states = [.. specification.Signals.Select(signal => goalOf[signal.Stream.Index] is null ? null : new Ring(1, canGrow: true))];
        reach = [.. states.Select(state => state is null ? (int?)null : 0)];
        foreach (var read in goals.SelectMany(goal => goal.Declaration.Expressions).SelectMany(expr => expr.Reads()))
        {
            reach[read.Signal.Index] = Math.Min(reach[read.Signal.Index] ?? 0, read.From);
        }
    }

    private enum ValueState
    {
        Unknown,
        Waiting,
        Known,
        KnownWithFault,
    }

    /// <summary>The first position at which some declaration is still open.</summary>
    public long Oldest => goals.Min(goal => goal.Next);

    /// <summary>How many positions of an unbounded declaration are decided.</summary>
    public long Settled(Declaration declaration) => goalOf[declaration.Index]!.Next;

    /// <summary>Makes room for the positions up to <paramref name="end"/> in the signals that are still to be read.</summary>
    public void Reserve(long end)
    {
        var oldest = Oldest;
        for (var index = 0; index < reach.Length; index++)
        {
            if (reach[index] is { } offset)
            {
                var capacity = end - Math.Max(oldest + offset, 0);
                rings[index].Reserve(capacity);
                states[index]?.Reserve(capacity);
            }
        }
    }

    /// <summary>Decides all that can be decided after so many steps.</summary>
    public void Resume(long stepsDone, long positions, bool hasEnded)
    {
        steps = stepsDone;
        length = positions;
        ended = hasEnded;
        for (var moved = true; moved; )
        {
            moved = false;
            foreach (var goal in goals)
            {
                moved |= Run(goal);
            }
        }
    }

    // Positions are asked for in any order, but mostly next to the last one, so the tree seldom moves far.
    public override Value Visit(Rank rank, long position)
    {
        var count = Evaluate(rank.Count, position).Bits;
        var place = Evaluate(rank.Place, position).Bits;
        if (!trees.TryGetValue(rank.Ranking, out var tree))
        {
            tree = new RankTree(rank.Ranking, rings[rank.Signal.Index]);
            trees.Add(rank.Ranking, tree);
        }

        var isKnown = !blocked && tree.MoveTo(position, count, index => Await(rank.Signal, index));
        return isKnown ? Ring.ValueOf(rank.Type, tree.At(place)) : Value.Zero(rank.Type);
    }

    protected override bool Has(long position)
    {
        blocked |= position >= length && !ended;
        return position >= 0 && position < length;
    }

    // After the first value that is missing, the evaluation goes on with zeros and its result is dropped.
    protected override Value Lookup(Signal signal, long position) =>
        Await(signal, position) ? Ring.ValueOf(signal.Type, rings[signal.Index][position]) : Value.Zero(signal.Type);

    // Whether the evaluation can go on with this value.
    private bool Await(Signal signal, long position)
    {
        if (blocked)
        {
            return false;
        }

        if (specification.Schedule.DelayOf(signal.Stream) is { } delay)
        {
            blocked = position + delay >= steps;
        }
        else
        {
            var state = StateOf(signal, position);
            blocked = state is ValueState.Unknown or ValueState.Waiting;
            wanted = state == ValueState.Unknown ? (signal, position) : null;
        }

        return !blocked;
    }

    // Whether it computed a value that another goal may wait for.
    private bool Run(OpenDeclaration goal)
    {
        var moved = false;
        while (goal.Next < length)
        {
            blocked = false;
            wanted = null;
            Faulted = false;
            if (goal.Waiting.TryPeek(out var top))
            {
                var (position, index) = Math.DivRem(top, rings.Length);
                var signal = specification.Signals[(int)index];
                var value = Evaluate(signal.Definition!, position);
                if (!blocked)
                {
                    rings[signal.Index][position] = value.Bits;
                    SetState(signal, position, Faulted ? ValueState.KnownWithFault : ValueState.Known);
                    goal.Waiting.Pop();
                    moved = true;
                }
            }
            else
            {
                Settle(goal);
            }

            if (wanted is var (wantedSignal, wantedPosition))
            {
                SetState(wantedSignal, wantedPosition, ValueState.Waiting);
                goal.Waiting.Push((wantedPosition * rings.Length) + wantedSignal.Index);
            }
            else if (blocked)
            {
                break;
            }
        }

        return moved;
    }

    private void Settle(OpenDeclaration goal)
    {
        var declaration = goal.Declaration;
        var position = goal.Next;
        var watcher = declaration as ConditionDeclaration;
        var raised = watcher is not null && Evaluate(watcher.Condition, position).AsBool == Notice.RaisedBy(watcher);
        var messageValues = raised && watcher!.Template is { } template ? ValuesOf(template, position) : [];
        foreach (var signal in goal.Signals)
        {
            Lookup(signal, position);
            Faulted |= StateOf(signal, position) == ValueState.KnownWithFault;
        }

        if (blocked)
        {
            return;
        }

        if (Faulted)
        {
            notices.Add(declaration.Index, NoticeKind.Fault, position);
        }

        if (raised)
        {
            Array.ForEach(messageValues, notices.AddMessageValue);
            notices.Add(declaration.Index, Notice.KindOf(declaration), position);
        }

        goal.Next++;
    }

    private long[] ValuesOf(MessageTemplate template, long position) =>
        [.. template.Values.Select(shown => Evaluate(shown.Value, position).Bits)];

    private ValueState StateOf(Signal signal, long position) =>
        states[signal.Index]![position] is var tagged && tagged >> 2 == position ? (ValueState)(tagged & 3) : ValueState.Unknown;

    private void SetState(Signal signal, long position, ValueState state) =>
        states[signal.Index]![position] = (position << 2) | (long)state;

    /// <summary>A declaration's oldest open position, and the chain of values that it waits for.</summary>
    private sealed class OpenDeclaration(Declaration declaration)
    {
        public Declaration Declaration { get; } = declaration;

        public Signal[] Signals { get; } = [.. (declaration as StreamDeclaration)?.Signals ?? []];

        /// <summary>Each a position and a signal in one number, since the chain can be as long as the log.</summary>
        public Stack<long> Waiting { get; } = new();

        public long Next { get; set; }
    }
}
