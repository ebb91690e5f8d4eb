using System.Runtime.CompilerServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// Runs a specification over a trace that arrives in slices. After each slice the caller reads
/// <see cref="Notices"/>, and the watched streams at the positions that have become <see cref="Complete"/>.
/// </summary>
internal sealed class CompiledMonitor
{
    /// <summary>How many positions stay readable of those that were complete before the latest slice.</summary>
    public const int Margin = 32;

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

    /// <param name="specification">What to run.</param>
    /// <param name="watched">The declarations that must be decided at a position before it is complete. Their values are kept until then.</param>
    public CompiledMonitor(Specification specification, IReadOnlyCollection<Declaration> watched)
    {
        var schedule = specification.Schedule;
        (this.specification, this.watched, notices) = (specification, [.. watched], new NoticeList(specification));
        SliceLength = Math.Clamp((1 << 17) / (specification.Signals.Count + 1), 16, 900);
        var watchedSignals = watched.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals).ToHashSet();
        var slowest = watched.Max(schedule.DelayOf) ?? 0;
        rings = [.. specification.Signals.Select(signal => new Ring(CapacityOf(signal), canGrow: schedule.Unbounded is not null))];
        watchedRings = [.. watchedSignals.Select(signal => rings[signal.Index])];
        parts = StepCompiler.Compile(schedule, rings, notices);
        lookahead = schedule.Unbounded is null ? null : new Lookahead(specification, rings, notices);
        delays = new(schedule.Order.Select(declaration => schedule.DelayOf(declaration)!.Value).Append(0).Distinct().Order());

        long CapacityOf(Signal signal) =>
            Math.Max(
                schedule.BufferOf(signal) + (signal.Stream.IsInput ? SliceLength : 1),
                watchedSignals.Contains(signal) ? slowest - (schedule.DelayOf(signal.Stream) ?? slowest) + SliceLength + Margin : 0
            );
    }

    /// <summary>The most events that one call of <see cref="Step"/> takes.</summary>
    public int SliceLength { get; }

    /// <summary>The number of events so far.</summary>
    public long Length { get; private set; }

    /// <summary>The number of positions at which every watched declaration is decided.</summary>
    public long Complete { get; private set; }

    /// <summary>The number of positions about which no notice is still to come.</summary>
    public long Quiet => Math.Min(Math.Clamp(steps - specification.Schedule.MaxDelay, 0, Length), lookahead?.Oldest ?? Length);

    /// <summary>Those of the latest slice, in the order in which a monitor on board would give them.</summary>
    public ReadOnlySpan<Notice> Notices => notices.All;

    public Ring ValuesOf(Signal signal) => rings[signal.Index];

    /// <summary>Takes the next events, as one column of <see cref="Value.Bits"/> for each input signal.</summary>
    public void Step(long[][] columns, int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, SliceLength);
        if (lookahead is not null)
        {
            lookahead.Reserve(Length + count);
            foreach (var ring in watchedRings)
            {
                ring.Reserve(Length + count - Complete + Margin);
            }
        }

        for (var column = 0; column < columns.Length; column++)
        {
            ValuesOf(specification.InputSignals[column]).Write(Length, columns[column].AsSpan(start, count));
        }

        Length += count;
        Run(steps + count, ended: false);
    }

    /// <summary>After the last event, settles a slice of what waited on the future. False when nothing was left.</summary>
    public bool Drain()
    {
        // A declaration of delay d has work in the steps d to d + Length - 1 only.
        while (delays.TryPeek(out var delay) && delay + Length <= steps)
        {
            delays.Dequeue();
        }

        if (finished)
        {
            return false;
        }

        finished = !delays.TryPeek(out var next);
        steps = Math.Max(steps, next);
        Run(finished ? steps + 1 : Math.Min(steps + SliceLength, next + Length), ended: true);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(long end, bool ended)
    {
        notices.Clear();
        for (var step = steps; step < end; step++)
        {
            var length = ended ? Length : step + 1;
            foreach (var part in parts)
            {
                part(step, length);
            }

            lookahead?.Resume(step + 1, length, ended);
            notices.EndStep();
        }

        steps = end;
        Complete = Length;
        foreach (var declaration in watched)
        {
            Complete = Math.Min(
                Complete,
                specification.Schedule.DelayOf(declaration) is { } delay ? Math.Max(steps - delay, 0) : lookahead!.Settled(declaration)
            );
        }
    }
}
