using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>A row of a timed log.</summary>
/// <param name="Time">In nanoseconds from the start. It may be late.</param>
/// <param name="Values">One for each of <see cref="Specification.InputSignals"/>. The signals of one input have values together, or none has.</param>
internal sealed record TimedRow(long Time, Value?[] Values);

/// <summary>A step of a timed run.</summary>
/// <param name="Row">The row as it was given; null at deadlines.</param>
/// <param name="Due">The periods that are due; none in a row.</param>
internal sealed record TimedStep(long Time, TimedRow? Row, IReadOnlyList<Period> Due)
{
    public bool IsLate => Row is not null && Row.Time < Time;
}

/// <summary>A finite timed run's inputs.</summary>
internal sealed record TimedTrace(IReadOnlyList<TimedRow> Rows)
{
    /// <summary>The rows with the deadlines between them, up to and including the last row's time, by the rules of <see cref="Timing"/>.</summary>
    public IEnumerable<TimedStep> Steps(Timing timing)
    {
        var timeline = new Timeline(timing);
        return Rows.SelectMany(timeline.Take).Concat(timeline.Finish());
    }
}
