using System.Reflection.Emit;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// Where a monitor keeps its signals, and when it computes them: all that differs between synchronous and timed files.
/// A signal's history numbers its own values from 0. Each question has an answer for now, and one as code.
/// </summary>
internal abstract class SignalStore
{
    private readonly Dictionary<Ranking, RankTree> trees = [];

    public RankTree TreeOf(Ranking ranking)
    {
        if (!trees.TryGetValue(ranking, out var tree))
        {
            tree = new RankTree(ranking, HistoryOf(ranking.Signal));
            trees.Add(ranking, tree);
        }

        return tree;
    }

    /// <summary>A signal has one if it is read at any offset but 0.</summary>
    public abstract Ring HistoryOf(Signal signal);

    /// <summary>Whether two declarations are computed in the same steps, at the same positions.</summary>
    public abstract bool RunTogether(Declaration first, Declaration second);

    /// <summary>The position at which a step computes a declaration; null if it does not.</summary>
    public abstract long? PositionOf(Declaration declaration, long step, long length);

    /// <summary>Sets <see cref="StepCode.Position"/>, or jumps if the step does not compute the declaration.</summary>
    public abstract void EmitGuard(StepCode code, Declaration declaration, Label skip);

    /// <summary>The index in a signal's history from which a reader at a position counts its offsets.</summary>
    public abstract long IndexOf(Signal signal, long position);

    public abstract void EmitIndex(StepCode code, Signal signal);

    /// <summary>The index of a signal's latest value: one less than <see cref="IndexOf"/> if it has none at the position.</summary>
    public abstract long NewestOf(Signal signal, long position);

    public abstract void EmitNewest(StepCode code, Signal signal);

    /// <summary>What offset 0 reads, and a definition writes.</summary>
    public abstract ref long Current(Signal signal, long position);

    public abstract void EmitCurrentAddress(StepCode code, Signal signal);

    /// <summary>Adds a signal's new value to its history.</summary>
    public abstract void Remember(Signal signal, long position);

    public abstract void EmitRemember(StepCode code, Signal signal);
}
