using Lola.Cli.Replay;

namespace Lola.Cli.Reports;

/// <summary>Where the notices of one topic are, as stretches that each start and end at one, and count those between.</summary>
internal sealed class Marks(Topic topic)
{
    private List<(long First, long Last, long Count)> stretches = [];

    // Notices at most this far apart share a stretch.
    private long gap = 1;

    public Topic Topic { get; } = topic;

    public IReadOnlyList<(long First, long Last, long Count)> Stretches => stretches;

    /// <summary>Takes positions, or the nanoseconds of a timed run, in rising order, and says whether this one starts a stretch.</summary>
    public bool Add(long position) => Add((position, position, 1));

    /// <summary>Joins the nearest stretches.</summary>
    public void Coarsen()
    {
        var old = stretches;
        stretches = [];
        gap *= 2;
        old.ForEach(stretch => Add(stretch));
    }

    private bool Add((long First, long Last, long Count) next)
    {
        if (stretches is [.., var last] && next.First - last.Last <= gap)
        {
            stretches[^1] = (last.First, next.Last, last.Count + next.Count);
            return false;
        }

        stretches.Add(next);
        return true;
    }
}
