using Lola.Core.Text;

namespace Lola.Core.Kernel;

internal enum WindowFunction
{
    Count,
    Sum,
    Average,
    Min,
    Max,
    Last,
    Exists,
    Forall,
    Integral,
    Variance,
    Deviation,
    Percentile,
}

/// <summary>
/// Describes one <c>s.aggregate(…)</c>. Monitors need not read it, since the window is lowered to hidden streams.
/// Sums are taken in 64 bits, floats in no stated order, and are then cast to the result's type.
/// An average of integers is exact, and truncates, while the window holds fewer than 2^30 values.
/// </summary>
internal sealed class Aggregation
{
    public required SourceSpan Span { get; init; }

    /// <summary>The signal whose own values are in the window.</summary>
    public required Signal Target { get; init; }

    public required WindowFunction Function { get; init; }

    /// <summary>For a percentile, from 0 to 100.</summary>
    public int Percent { get; init; }

    /// <summary>In nanoseconds: the window has the values of the times in (now - Duration, now]. Null for a discrete one.</summary>
    public long? Duration { get; init; }

    /// <summary>For a discrete window: it has this many of the latest values, or all while there are fewer.</summary>
    public int? Length { get; init; }

    /// <summary>
    /// The hidden signal that holds the function's value in the steps of its clock. On an empty window, count, sum, integral,
    /// variance and deviation are 0, and the others mean nothing and are not read.
    /// Null where the window is lowered in place to plain reads, as time stamps and folds, which say all there is to know.
    /// </summary>
    public Signal? Result { get; init; }

    /// <summary>The memory of its hidden streams and of the values that it keeps. Windows may share some of it.</summary>
    public long Bytes { get; internal set; }
}
