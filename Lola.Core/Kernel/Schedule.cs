using Lola.Core.Diagnostics;

namespace Lola.Core.Kernel;

/// <summary>
/// When an online monitor computes what. At step t, which reads the inputs of position t, it computes
/// each declaration at position t - delay, in <see cref="Order"/>.
/// </summary>
internal sealed class Schedule(IReadOnlyList<Declaration> order, int?[] delays, int[] buffers, Diagnostic? unbounded)
{
    /// <summary>
    /// The declarations of bounded delay, inputs first, each after its clock and those whose value of the same step it reads.
    /// Covers, and hidden streams that only covers need, are left out.
    /// </summary>
    public IReadOnlyList<Declaration> Order { get; } = order;

    /// <summary>The error for a back end that needs fixed memory; null when every delay is bounded.</summary>
    public Diagnostic? Unbounded { get; } = unbounded;

    /// <summary>The greatest bounded delay.</summary>
    public int MaxDelay { get; } = order.Max(declaration => delays[declaration.Index]) ?? 0;

    /// <summary>The least delay; null if it is in or depends on a cycle of positive weight.</summary>
    public int? DelayOf(Declaration declaration) => delays[declaration.Index];

    /// <summary>How many values before its newest the readers of bounded delay need: 0 if it is only read in the step that computes it.</summary>
    /// <remarks>For a signal with a clock: how many of its values before this step.</remarks>
    public int BufferOf(Signal signal) => buffers[signal.Index];
}
