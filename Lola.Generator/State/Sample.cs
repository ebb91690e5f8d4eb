using Lola.Core.Model;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>A signal at an offset from a reader that runs <paramref name="Delay"/> steps late.</summary>
/// <param name="Fallback">What stands in outside the trace, if that is constant.</param>
internal readonly record struct Sample(Signal Signal, int Offset, int Delay, Value? Fallback)
{
    /// <summary>The step minus the position that is read.</summary>
    public int Lag => Delay - Offset;

    /// <summary>One for each offset of a read.</summary>
    public static IEnumerable<Sample> All(Read read, int delay)
    {
        var fallback = read.Default is null ? null : Constants.Of(read.Default);
        return Enumerable.Range(read.From, read.To - read.From + 1).Select(offset => new Sample(read.Signal, offset, delay, fallback));
    }
}
