using System.Runtime.CompilerServices;
using Lola.Cli.Logs;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Drives a timed kernel: it sets the inputs of <see cref="Timing"/> for each row, and for the deadlines before it.</summary>
internal sealed class TimedMonitor : IMonitor
{
    private readonly ClockedStore store;
    private readonly DeadlineCounter deadlines;
    private readonly NoticeList notices;
    private readonly StepPart[] parts;
    private readonly InputPlace[] inputs;
    private readonly (int Cell, Ring Values)[] recorded;
    private readonly Ring?[] recordOf;
    private readonly int sliceLength;
    private readonly int nowCell;
    private readonly int isRowCell;
    private long reached;

    /// <inheritdoc cref="IMonitor.For"/>
    public TimedMonitor(Specification specification, IReadOnlyCollection<Declaration> watched)
    {
        var timing = specification.Timing!;
        store = new ClockedStore(specification);
        deadlines = new DeadlineCounter(timing.Periods);
        notices = new NoticeList(specification, (_, steps) => steps);
        parts = StepPlanner.Plan(specification.Schedule, store, notices);
        inputs = [.. PlacesOf(specification.Inputs)];
        nowCell = timing.Now.Index;
        isRowCell = timing.IsRow.Index;

        var values = watched.OfType<StreamDeclaration>().SelectMany(stream => stream.Signals);
        var clocks = watched.Select(declaration => declaration.Clock).OfType<Signal>();
        var kept = values.Concat(clocks).Append(timing.Now).Append(timing.IsRow).ToHashSet();
        sliceLength = Math.Clamp((1 << 17) / kept.Count, 16, 900);
        recordOf = [.. specification.Signals.Select(signal => kept.Contains(signal) ? NewRecord() : null)];
        recorded = [.. kept.Select(signal => (signal.Index, recordOf[signal.Index]!))];

        Ring NewRecord() => new(sliceLength + IMonitor.Margin, canGrow: false);
    }

    public long Rows { get; private set; }

    public long Complete { get; private set; }

    public long Quiet => Complete;

    public ReadOnlySpan<Notice> Notices => notices.All;

    public Ring ValuesOf(Signal signal) => recordOf[signal.Index]!;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(RowBatch batch, ref int row)
    {
        notices.Clear();
        reached = batch.Reached;
        for (var steps = 0; steps < sliceLength; steps++)
        {
            if (deadlines.Next < (row < batch.Count ? batch.Times[row] : reached))
            {
                RunDeadline();
            }
            else if (row < batch.Count)
            {
                RunRow(batch, row++);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    public bool Drain()
    {
        notices.Clear();
        var isDue = deadlines.Next <= reached;
        if (isDue)
        {
            RunDeadline();
        }

        return isDue;
    }

    private static IEnumerable<InputPlace> PlacesOf(IEnumerable<StreamDeclaration> streams)
    {
        var column = 0;
        foreach (var input in streams)
        {
            yield return new InputPlace(input.Clock!.Index, column, [.. input.Signals.Select(signal => signal.Index)]);
            column += input.Signals.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunRow(RowBatch batch, int row)
    {
        var cells = store.Latest;
        foreach (ref readonly var input in inputs.AsSpan())
        {
            var isPresent = batch.Present[input.FirstColumn][row];
            cells[input.PresenceCell] = isPresent ? 1 : 0;
            for (var leaf = 0; isPresent && leaf < input.Cells.Length; leaf++)
            {
                cells[input.Cells[leaf]] = batch.Columns[input.FirstColumn + leaf][row];
            }
        }

        cells[nowCell] = batch.Times[row];
        cells[isRowCell] = 1;
        Rows++;
        Compute();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunDeadline()
    {
        var cells = store.Latest;
        foreach (ref readonly var input in inputs.AsSpan())
        {
            cells[input.PresenceCell] = 0;
        }

        cells[nowCell] = deadlines.Next;
        cells[isRowCell] = 0;
        deadlines.Pass(cells);
        Compute();
        deadlines.ClearFlags(cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Compute()
    {
        var step = Complete;
        foreach (var part in parts)
        {
            part(step, step + 1);
        }

        foreach (var (cell, values) in recorded)
        {
            values[step] = store.Latest[cell];
        }

        store.EndStep();
        Complete = step + 1;
        notices.EndStep(Complete);
    }

    /// <summary>Where an input is in a batch, and where its presence flag and its signals are in <see cref="ClockedStore.Latest"/>.</summary>
    private readonly record struct InputPlace(int PresenceCell, int FirstColumn, int[] Cells);
}
