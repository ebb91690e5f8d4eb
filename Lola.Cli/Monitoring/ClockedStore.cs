using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The signals of a timed file: each keeps its latest value, and its history advances only on its clock.</summary>
internal sealed class ClockedStore : SignalStore
{
    private readonly Ring?[] histories;

    // For each clock, by its signal's index: in how many steps before this one it held.
    private readonly long[] ticks;
    private readonly int[] countedClocks;

    public ClockedStore(Specification specification)
    {
        var reads = specification.Schedule.Order.SelectMany(declaration => declaration.Expressions).SelectMany(expr => expr.Reads());
        var remembered = reads.Where(read => read is not Access { Offset: 0 }).Select(read => read.Signal).ToHashSet();
        histories = [.. specification.Signals.Select(signal => remembered.Contains(signal) ? NewHistory(signal) : null)];
        countedClocks = [.. remembered.Select(signal => signal.Clock).OfType<Signal>().Select(clock => clock.Index).Distinct()];
        Latest = GC.AllocateArray<long>(specification.Signals.Count, pinned: true);
        ticks = GC.AllocateArray<long>(specification.Signals.Count, pinned: true);

        Ring NewHistory(Signal signal) => new(specification.Schedule.BufferOf(signal) + 1L, canGrow: false);
    }

    /// <summary>The bits of each signal's latest value, by its index. The memory never moves.</summary>
    public long[] Latest { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndStep()
    {
        foreach (var clock in countedClocks)
        {
            ticks[clock] += Latest[clock];
        }
    }

    public override Ring HistoryOf(Signal signal) => histories[signal.Index]!;

    public override bool RunTogether(Declaration first, Declaration second) => first.Clock == second.Clock;

    public override long? PositionOf(Declaration declaration, long step, long length) =>
        declaration.Clock is { } clock && Latest[clock.Index] == 0 ? null : step;

    public override void EmitGuard(StepCode code, Declaration declaration, Label skip)
    {
        if (declaration.Clock is { } clock)
        {
            EmitCell(code, Latest, clock);
            code.IL.Emit(OpCodes.Brfalse, skip);
        }

        code.PushStep();
        code.IL.Emit(OpCodes.Stloc, code.Position);
    }

    public override long IndexOf(Signal signal, long position) => signal.Clock is { } clock ? ticks[clock.Index] : position;

    public override void EmitIndex(StepCode code, Signal signal)
    {
        if (signal.Clock is { } clock)
        {
            EmitCell(code, ticks, clock);
        }
        else
        {
            code.PushPosition();
        }
    }

    public override long NewestOf(Signal signal, long position) =>
        signal.Clock is { } clock ? ticks[clock.Index] + Latest[clock.Index] - 1 : position;

    public override void EmitNewest(StepCode code, Signal signal)
    {
        EmitIndex(code, signal);
        if (signal.Clock is { } clock)
        {
            EmitCell(code, Latest, clock);
            code.IL.Emit(OpCodes.Add);
            code.Push(1);
            code.IL.Emit(OpCodes.Sub);
        }
    }

    public override ref long Current(Signal signal, long position) => ref Latest[signal.Index];

    public override void EmitCurrentAddress(StepCode code, Signal signal) => code.Push(AddressOf(Latest, signal));

    public override void Remember(Signal signal, long position)
    {
        if (histories[signal.Index] is { } history)
        {
            history[IndexOf(signal, position)] = Latest[signal.Index];
        }
    }

    public override void EmitRemember(StepCode code, Signal signal)
    {
        if (histories[signal.Index] is { } history)
        {
            EmitIndex(code, signal);
            code.ToAddress(history);
            code.Store(ScalarType.Int64, () => EmitCell(code, Latest, signal));
        }
    }

    private static long AddressOf(long[] cells, Signal signal) => Marshal.UnsafeAddrOfPinnedArrayElement(cells, signal.Index);

    private static void EmitCell(StepCode code, long[] cells, Signal signal)
    {
        code.Push(AddressOf(cells, signal));
        code.Load(ScalarType.Int64);
    }
}
