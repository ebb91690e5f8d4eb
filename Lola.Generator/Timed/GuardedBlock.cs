using Lola.Core.Kernel;
using Lola.Generator.State;

namespace Lola.Generator.Timed;

/// <summary>A stretch of a timed step that runs only if one clock holds. Its lists run in the order in which they stand here.</summary>
/// <param name="guard">Null if it always runs.</param>
internal sealed class GuardedBlock(int number, Signal? guard)
{
    /// <summary>Its place in the step.</summary>
    public int Number => number;

    public Signal? Guard => guard;

    public List<Declaration> Computed { get; } = [];

    /// <summary>The signals whose value of this step goes into their past.</summary>
    public List<Signal> Stored { get; } = [];

    /// <summary>The counts of clocks that go up by one.</summary>
    public List<Field> Counted { get; } = [];

    /// <summary>The periods that move on to their next deadline.</summary>
    public List<PeriodState> Passed { get; } = [];
}
