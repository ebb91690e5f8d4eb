namespace Lola.Core.Kernel;

/// <summary>A period, and the hidden input that is true in the steps at its deadlines.</summary>
internal sealed record PeriodicClock(Period Period, Signal Due);

/// <summary>
/// The hidden inputs of a timed file, which whoever drives the monitor sets in every step.
/// A step is a row, or the deadlines of one nanosecond, which come after that nanosecond's rows.
/// Each of the user's inputs has a further hidden input as its clock, which is true in the rows that have it.
/// </summary>
/// <param name="Now">The step's time in nanoseconds, an Int64 that never falls.</param>
/// <param name="IsRow">False at deadlines.</param>
/// <param name="Periods">Distinct periods, shortest first. In a row none is due, and in any other step at least one.</param>
/// <remarks>
/// A row first runs the deadlines before its time. A late row is one at or before a deadline that has run, or before the last row.
/// It is taken at the earliest time that is neither. A negative time is late too, and one above <see cref="Limits.Time"/> is taken as that.
/// </remarks>
internal sealed record Timing(Signal Now, Signal IsRow, IReadOnlyList<PeriodicClock> Periods);
