using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>How a step reaches the signals' values. Each method takes the frame that counts the signal's own steps.</summary>
internal abstract class StepValues(Histories histories)
{
    public Histories Histories => histories;

    /// <summary>The value at offset 0.</summary>
    public abstract Term Current(StepFrame frame, Signal signal);

    /// <summary>Whether the signal is a Bool not to branch on.</summary>
    public abstract bool IsUnpredictable(Signal signal);

    /// <summary>The value that is kept for a sample, whether or not its position exists.</summary>
    public Term Read(StepFrame frame, Sample sample) =>
        histories.AgeOf(sample) is > 0 and var age
            ? View(frame, sample.Signal, histories[sample.Signal]!.Read(frame, age))
            : Current(frame, sample.Signal);

    /// <summary>The value of the signal, given what holds it.</summary>
    public Term View(StepFrame frame, Signal signal, Term kept)
    {
        if (!IsUnpredictable(signal))
        {
            return kept;
        }

        return kept.Type == ScalarType.Bool ? frame.Terms.Logic.UnpredictableStored(kept) : frame.Terms.Logic.FromBit(kept);
    }
}
