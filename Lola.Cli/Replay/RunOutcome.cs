using Lola.Cli.Logs;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Replay;

/// <summary>How often a topic came up, and where first.</summary>
internal sealed class Tally(Topic topic)
{
    public Topic Topic { get; } = topic;

    public long Count { get; private set; }

    public long First { get; private set; }

    public void Add(long position) => First = Count++ == 0 ? position : First;
}

/// <summary>How a run ended. <paramref name="Rows"/> is null if it did not get past the header.</summary>
internal sealed record RunOutcome(long? Rows, IReadOnlyList<Tally> Tallies, IReadOnlyList<LogProblem> Problems, bool WasInterrupted)
{
    /// <summary>What the reader went past.</summary>
    public IReadOnlyList<LogCounter> Counters { get; init; } = [];

    public bool HasFailed => Problems.Any(problem => problem.Code.Severity == Severity.Error);
}
