using System.Reflection.Emit;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The signals of a synchronous file: each has a value at every position, which is computed after its delay.</summary>
internal sealed class DelayedStore(Schedule schedule, Ring[] rings) : SignalStore
{
    public override Ring HistoryOf(Signal signal) => rings[signal.Index];

    public override bool RunTogether(Declaration first, Declaration second) => schedule.DelayOf(first) == schedule.DelayOf(second);

    public override long? PositionOf(Declaration declaration, long step, long length)
    {
        var position = step - schedule.DelayOf(declaration)!.Value;
        return position >= 0 && position < length ? position : null;
    }

    public override void EmitGuard(StepCode code, Declaration declaration, Label skip)
    {
        code.PushStep();
        code.Push(schedule.DelayOf(declaration)!.Value);
        code.IL.Emit(OpCodes.Sub);
        code.IL.Emit(OpCodes.Stloc, code.Position);

        // Compared as unsigned, a position before the start is also past the end.
        code.PushPosition();
        code.PushLength();
        code.IL.Emit(OpCodes.Bge_Un, skip);
    }

    public override long IndexOf(Signal signal, long position) => position;

    public override void EmitIndex(StepCode code, Signal signal) => code.PushPosition();

    public override long NewestOf(Signal signal, long position) => position;

    public override void EmitNewest(StepCode code, Signal signal) => code.PushPosition();

    public override ref long Current(Signal signal, long position) => ref rings[signal.Index][position];

    public override void EmitCurrentAddress(StepCode code, Signal signal)
    {
        code.PushPosition();
        code.ToAddress(rings[signal.Index]);
    }

    // The current value is in the history already.
    public override void Remember(Signal signal, long position) { }

    public override void EmitRemember(StepCode code, Signal signal) { }
}
