using Lola.Core.Kernel;

namespace Lola.Verifier.TimedModels;

/// <summary>
/// What an input of a model is in a real run. A model is sound because, with these values, every real run meets its facts
/// and gives its conditions their real values. Tests check just that.
/// </summary>
internal abstract record Meaning;

/// <summary>An expression of the timed kernel in the steps of a clock, and a filler in the others.</summary>
internal sealed record OriginalValue(Expr Original, Signal? Clock, Value Filler) : Meaning;

/// <summary>The count, minimum or maximum of the values that are in a window so far; zero if there are none.</summary>
internal sealed record WindowMeasure(Aggregation Window, WindowFunction Function) : Meaning;

/// <summary>The time of the run's last step.</summary>
internal sealed record FinalTime : Meaning;
