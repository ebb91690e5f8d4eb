using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>How many values of a clock are in a window so far, in any step.</summary>
/// <param name="Clock">The clock of the window's stream.</param>
/// <param name="Window">Its description.</param>
/// <param name="Count">An Int64.</param>
internal sealed record WindowCount(ClockHistory Clock, Aggregation Window, Signal Count)
{
    /// <summary>The shortest period at whose deadlines alone the values come, if there is one.</summary>
    public Period? Pace { get; init; }

    /// <summary>The numbers that some fact may put above the count. Facts about sums are stated for these.</summary>
    public SortedSet<long> Ceilings { get; } = [];

    /// <summary>Those that some fact may put below it.</summary>
    public SortedSet<long> Floors { get; } = [1];

    /// <summary>The most values that it can ever hold, if that is plain.</summary>
    public long? Capacity => Window.Length ?? (long?)(Window.Duration / Pace?.Length)?.Ceiling();
}

/// <summary>The least and the greatest of a signal's values in a window so far, in any step in which it has some.</summary>
internal sealed record WindowExtremes(ValueHistory Values, WindowCount Size, Signal Min, Signal Max)
{
    /// <summary>Numbers that the values may well stay above or below.</summary>
    public List<Literal> LikelyBounds { get; } = [];

    /// <summary>That the signal has had values, and none was NaN.</summary>
    public Formula IsOrdered => Values.Clock.Seen & (Formula)Values.Lowest <= Values.Highest;

    /// <summary>That the window has values, and that they can be compared.</summary>
    public Formula Exist => (Formula)Size.Count > 0 & IsOrdered;
}

/// <summary>A window of the timed kernel whose result is an input of the model.</summary>
/// <param name="Original">The timed kernel's signal for its result.</param>
/// <param name="Result">The model's, which means something in the reader's steps.</param>
/// <param name="Reader">The clock on which it is computed.</param>
/// <param name="Size">Its count.</param>
/// <param name="Extremes">Null if its function is the count.</param>
internal sealed record ModelWindow(Signal Original, Signal Result, ClockHistory Reader, WindowCount Size, WindowExtremes? Extremes)
{
    public Aggregation Description => Original.Stream.Window!;

    public WindowFunction Function => Description.Function;

    public Formula Count => Size.Count;
}
