using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>A signal at an offset from a reader that runs <paramref name="Delay"/> steps late.</summary>
/// <param name="Fallback">What stands in outside the trace, if that is constant.</param>
internal readonly record struct Sample(Signal Signal, int Offset, int Delay, Value? Fallback)
{
    /// <summary>The step minus the position that is read.</summary>
    public int Lag => Delay - Offset;

    /// <summary>The one at a read's least offset.</summary>
    public static Sample First(Read read, int delay) =>
        new(read.Signal, read.From, delay, read.Default is null ? null : Constants.Of(read.Default));

    /// <summary>One for each offset of a read.</summary>
    public static IEnumerable<Sample> All(Read read, int delay)
    {
        for (var sample = First(read, delay); sample.Offset <= read.To; sample = sample with { Offset = sample.Offset + 1 })
        {
            yield return sample;
        }
    }
}
