using System.Runtime.CompilerServices;
using Lola.Cli.Logs;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Drives a synchronous kernel, in which every row is a position and some declarations wait for later rows.</summary>
internal sealed class SynchronousMonitor : IMonitor
{
    private readonly Specification specification;
    private readonly Declaration[] watched;
    private readonly Ring[] watchedRings;
    private readonly Ring[] rings;
    private readonly NoticeList notices;
    private readonly StepPart[] parts;
    private readonly Lookahead? lookahead;
    private readonly Queue<int> delays;
    private long steps;
    private bool finished;

    /// <inheritdoc cref="IMonitor.For"/>
    public SynchronousMonitor(Specification specification, IReadOnlyCollection<Declaration> watched)
    {
        this.specification = specification;
        this.watched = [.. watched];
        var schedule = specification.Schedule;
        var unbounded = Monitored.DeclarationsOf(specification).Where(declaration => schedule.DelayOf(declaration) is null).ToList();
        var watchedSignals = watched.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals).ToHashSet();
        var slowest = watched.Max(schedule.DelayOf) ?? 0;
        SliceLength = Math.Clamp((1 << 17) / (specification.Signals.Count + 1), 16, 900);
        rings = [.. specification.Signals.Select(signal => new Ring(CapacityOf(signal), canGrow: unbounded.Count > 0))];
        watchedRings = [.. watchedSignals.Select(signal => rings[signal.Index])];
        notices = new NoticeList(specification, Settled);
        parts = StepPlanner.Plan(schedule, new DelayedStore(schedule, rings), notices);
        lookahead = unbounded.Count == 0 ? null : new Lookahead(specification, unbounded, rings, notices);
        delays = new(schedule.Order.Select(declaration => schedule.DelayOf(declaration)!.Value).Append(0).Distinct().Order());

        long CapacityOf(Signal signal)
        {
            var forReaders = schedule.BufferOf(signal) + (signal.Stream.IsInput ? SliceLength : 1);
            var lead = slowest - (schedule.DelayOf(signal.Stream) ?? slowest);
            return watchedSignals.Contains(signal) ? Math.Max(forReaders, lead + SliceLength + IMonitor.Margin) : forReaders;
        }
    }

    /// <summary>The most rows of one slice.</summary>
    public int SliceLength { get; }

    public long Rows { get; private set; }

    public long Complete { get; private set; }

    public long Quiet => Math.Min(Math.Clamp(steps - specification.Schedule.MaxDelay, 0, Rows), lookahead?.Oldest ?? Rows);

    public ReadOnlySpan<Notice> Notices => notices.All;

    public Ring ValuesOf(Signal signal) => rings[signal.Index];

    public bool Step(RowBatch batch, ref int row)
    {
        var count = Math.Min(SliceLength, batch.Count - row);
        Step(batch.Columns, row, count);
        row += count;
        return row < batch.Count;
    }

    /// <summary>Takes the next rows, as one column of <see cref="Value.Bits"/> for each input signal.</summary>
    public void Step(long[][] columns, int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, SliceLength);
        if (lookahead is not null)
        {
            lookahead.Reserve(Rows + count);
            foreach (var ring in watchedRings)
            {
                ring.Reserve(Rows + count - Complete + IMonitor.Margin);
            }
        }

        for (var column = 0; column < columns.Length; column++)
        {
            ValuesOf(specification.InputSignals[column]).Write(Rows, columns[column].AsSpan(start, count));
        }

        Rows += count;
        Run(steps + count, ended: false);
    }

    public bool Drain()
    {
        // A declaration of delay d has work in the steps d to d + Rows - 1 only.
        while (delays.TryPeek(out var delay) && delay + Rows <= steps)
        {
            delays.Dequeue();
        }

        if (finished)
        {
            return false;
        }

        finished = !delays.TryPeek(out var next);
        steps = Math.Max(steps, next);
        Run(finished ? steps + 1 : Math.Min(steps + SliceLength, next + Rows), ended: true);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(long end, bool ended)
    {
        notices.Clear();
        for (var step = steps; step < end; step++)
        {
            var length = ended ? Rows : step + 1;
            foreach (var part in parts)
            {
                part(step, length);
            }

            lookahead?.Resume(step + 1, length, ended);
            notices.EndStep(step + 1);
        }

        steps = end;
        Complete = Rows;
        foreach (var declaration in watched)
        {
            Complete = Math.Min(Complete, Settled(declaration, steps));
        }
    }

    private long Settled(Declaration declaration, long stepsDone) =>
        specification.Schedule.DelayOf(declaration) is { } delay ? Math.Max(stepsDone - delay, 0) : lookahead!.Settled(declaration);
}
