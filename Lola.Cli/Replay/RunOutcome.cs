using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>How often a topic came up, and where first.</summary>
internal sealed class Tally(Topic topic)
{
    public Topic Topic { get; } = topic;

    public long Count { get; private set; }

    /// <summary>As <see cref="RunState.PlaceOf"/> gives it.</summary>
    public long First { get; private set; }

    /// <summary>The time of the first, as <see cref="RunState.TimeAt"/> gives it.</summary>
    public string FirstTime { get; private set; } = "";

    /// <summary>What the first said, with its values.</summary>
    public string FirstMessage { get; private set; } = "";

    public void Add(in Notice notice, RunState run)
    {
        if (Count++ == 0)
        {
            First = run.PlaceOf(notice.Position);
            FirstTime = run.TimeAt(notice.Position).ToString();
            FirstMessage = Topic.MessageOf(notice);
        }
    }
}

/// <summary>How a run ended. <paramref name="Rows"/> is null if it did not get past the header.</summary>
/// <param name="Rows">The rows that were run.</param>
/// <param name="Tallies">In declaration order, but for a timed run in order of their first time.</param>
/// <param name="Problems">Warnings, and then errors.</param>
/// <param name="WasInterrupted">Whether the user stopped it.</param>
internal sealed record RunOutcome(long? Rows, IReadOnlyList<Tally> Tallies, IReadOnlyList<LogProblem> Problems, bool WasInterrupted)
{
    /// <summary>What the reader went past.</summary>
    public IReadOnlyList<LogCounter> Counters { get; init; } = [];

    /// <summary>The nanoseconds that a timed run covers; null for a synchronous one.</summary>
    public long? Duration { get; init; }

    /// <inheritdoc cref="LogRemarks.Origin"/>
    public string? Origin { get; init; }

    public bool HasFailed => Problems.Any(problem => problem.Code.Severity == Severity.Error);

    /// <summary>A place on the run's axis in words: <c>41</c>, or <c>4.1 s</c>.</summary>
    public string Show(long place) => Duration is null ? $"{place}" : $"{Nanoseconds.ToSeconds(place)} s";
}
