using Lola.Cli.Replay;

namespace Lola.Cli.Reports;

/// <summary>The log's own times for the axis of a synchronous run: at round positions, and wherever they are asked for.</summary>
internal sealed class AxisLabels
{
    private const int MostRegular = 10_000;

    private readonly SortedDictionary<long, string> special = [];
    private readonly List<KeyValuePair<long, string>> regular = [];
    private long stride = 1;

    public int SpecialCount => special.Count;

    /// <summary>In order of position.</summary>
    public IEnumerable<KeyValuePair<long, string>> All => special.UnionBy(regular, label => label.Key).OrderBy(label => label.Key);

    public void Keep(RunState run, long position) => special[position] = run.TimeAt(position).ToString();

    /// <summary>Takes the positions 0, 1, 2, … in turn.</summary>
    public void Offer(RunState run, long position)
    {
        if (position % stride != 0)
        {
            return;
        }

        regular.Add(new(position, run.TimeAt(position).ToString()));
        if (regular.Count > MostRegular)
        {
            // Powers of ten, since the axis has its ticks at round positions.
            stride *= 10;
            regular.RemoveAll(label => label.Key % stride != 0);
        }
    }
}
