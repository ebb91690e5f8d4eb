using Lola.Core.Kernel;
using Lola.Generator.Steps;

namespace Lola.Generator.Timed;

/// <summary>Sorts what one kind of step reaches into few blocks, so that each clock is tested seldom.</summary>
internal sealed class StepLayout
{
    private readonly ClockedState state;
    private readonly List<GuardedBlock> blocks = [];
    private readonly Dictionary<int, List<GuardedBlock>> byGuard = [];
    private readonly Dictionary<Declaration, GuardedBlock> computedIn = [];
    private readonly Dictionary<Signal, GuardedBlock> storedIn = [];
    private readonly HashSet<Signal> usedOutside = [];

    public StepLayout(IReadOnlyList<Declaration> order, KnownFlags known, ClockedState state)
    {
        this.state = state;
        Known = known;
        Reached = [.. order.Where(declaration => known.Reaches(declaration) && !IsMereConstant(declaration))];
        PlaceDeclarations();
        PlaceStores(FindLastReaders());
    }

    public KnownFlags Known { get; }

    public IReadOnlyList<Declaration> Reached { get; }

    public IEnumerable<Signal> Signals => Reached.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals);

    public IReadOnlyList<GuardedBlock> Blocks => blocks;

    /// <summary>The block that computes a signal; null if the step does not reach it.</summary>
    public GuardedBlock? ComputedIn(Signal signal) => computedIn.TryGetValue(signal.Stream, out var block) ? block : null;

    public GuardedBlock StoredIn(Signal signal) => storedIn[signal];

    /// <summary>Whether a signal's variable must outlive the guarded block that sets it.</summary>
    public bool IsUsedOutside(Signal signal) => usedOutside.Contains(signal) && ComputedIn(signal)!.Guard is not null;

    public void Pass(PeriodState period)
    {
        var flag = period.Clock.Due;
        var block = ComputedIn(flag) is { } source ? BlockFor(flag, source.Number) : BlockFor(null, 0);
        block.Passed.Add(period);
    }

    private bool IsMereConstant(Declaration declaration) =>
        declaration is StreamDeclaration { IsHidden: true, Signals: [var signal] }
        && Known[signal] is not null
        && !state.IsReadBack(signal);

    /// <summary>A topological sort that stays with one guard for as long as anything of it is ready, and starts with what has none.</summary>
    private void PlaceDeclarations()
    {
        var followers = Reached.Select(_ => new List<int>()).ToArray();
        var waiting = CountNeeds(followers);
        var ready = new SortedDictionary<int, SortedSet<int>>();
        void MakeReady(int place)
        {
            var key = ClockedState.KeyOf(Known.GuardOf(Reached[place].Clock));
            if (!ready.TryGetValue(key, out var places))
            {
                ready[key] = places = [];
            }

            places.Add(place);
        }

        Enumerable.Range(0, waiting.Length).Where(place => waiting[place] == 0).ToList().ForEach(MakeReady);
        while (ready.Count > 0)
        {
            var next = ready.First();
            var block = AddBlock(Known.GuardOf(Reached[next.Value.Min].Clock));
            while (next.Value.Count > 0)
            {
                var place = next.Value.Min;
                next.Value.Remove(place);
                block.Computed.Add(Reached[place]);
                computedIn[Reached[place]] = block;
                followers[place].FindAll(follower => --waiting[follower] == 0).ForEach(MakeReady);
            }

            ready.Remove(next.Key);
        }
    }

    /// <summary>For each declaration, how many earlier ones must be computed first. Each of those notes it among its followers.</summary>
    private int[] CountNeeds(List<int>[] followers)
    {
        var places = new Dictionary<Declaration, int>();
        var counts = new int[Reached.Count];
        foreach (var declaration in Reached)
        {
            var place = places.Count;
            var needs = declaration
                .Reads()
                .Where(read => read.To == 0)
                .Select(read => read.Signal)
                .Append(declaration.Clock)
                .OfType<Signal>();
            foreach (var needed in needs.Where(signal => places.ContainsKey(signal.Stream)))
            {
                followers[places[needed.Stream]].Add(place);
                counts[place]++;
            }

            places[declaration] = place;
        }

        return counts;
    }

    /// <summary>For each signal, the last block that computes it or reads its past.</summary>
    private Dictionary<Signal, int> FindLastReaders()
    {
        var last = Signals.ToDictionary(signal => signal, signal => ComputedIn(signal)!.Number);
        foreach (var block in blocks)
        {
            foreach (var read in block.Computed.SelectMany(reader => reader.Reads()).Where(read => last.ContainsKey(read.Signal)))
            {
                if (read is not Access { Offset: 0 })
                {
                    last[read.Signal] = Math.Max(last[read.Signal], block.Number);
                }

                if (read.To == 0 && block != ComputedIn(read.Signal))
                {
                    usedOutside.Add(read.Signal);
                }
            }
        }

        return last;
    }

    private void PlaceStores(Dictionary<Signal, int> lastReaders)
    {
        foreach (var signal in Signals.Where(state.HasPast))
        {
            var block = storedIn[signal] = BlockFor(signal.Stream.Clock, lastReaders[signal]);
            block.Stored.Add(signal);
            if (block != ComputedIn(signal))
            {
                usedOutside.Add(signal);
            }
        }

        foreach (var signals in Signals.Where(state.IsCounted).GroupBy(state.CountOf))
        {
            BlockFor(signals.First().Stream.Clock, signals.Max(signal => lastReaders[signal])).Counted.Add(signals.Key);
        }
    }

    /// <summary>The first block from a number on that runs exactly when a clock holds.</summary>
    private GuardedBlock BlockFor(Signal? clock, int earliest)
    {
        var guard = Known.GuardOf(clock);
        byGuard.TryGetValue(ClockedState.KeyOf(guard), out var candidates);
        return candidates?.Find(block => block.Number >= earliest) ?? AddBlock(guard);
    }

    private GuardedBlock AddBlock(Signal? guard)
    {
        var block = new GuardedBlock(blocks.Count, guard);
        if (!byGuard.TryGetValue(ClockedState.KeyOf(guard), out var same))
        {
            byGuard[ClockedState.KeyOf(guard)] = same = [];
        }

        same.Add(block);
        blocks.Add(block);
        return block;
    }
}
