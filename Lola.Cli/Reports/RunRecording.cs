using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Core.Kernel;

namespace Lola.Cli.Reports;

/// <summary>Keeps what a run's page shows, in bounded memory: an outline of all of it, and every value around the first notices.</summary>
internal sealed class RunRecording(Specification specification) : IRunObserver
{
    private const int MostStretches = 100_000;
    private const int MostDetailSamples = 40_000;
    private const int MostDetailsOfTopic = 8;
    private const int MostAxisTimes = 10_000;
    private const int MostTimedNoticesOfTopic = 100;
    private const int Margin = CompiledMonitor.Margin;

    private readonly Series[] series = Plot.SeriesOf(specification.Signals);
    private readonly PerTopic<Marks> marks = new(specification, topic => new Marks(topic));
    private readonly HashSet<long> details = [];
    private readonly SortedDictionary<long, string> times = [];
    private readonly List<(long Position, string Time)> axisTimes = [];
    private int detailsLeft = MostDetailSamples / (specification.Signals.Count + 1);
    private int stretches;
    private long timeStride = 1;
    private long recorded;
    private string? timeName;

    public Specification Specification => specification;

    public IEnumerable<Declaration> Watched => specification.Declarations;

    public void Observe(RunState run)
    {
        timeName = run.TimeName;
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            var topic = marks[notice];
            if (topic.Add(notice.Position))
            {
                OnNewStretch(run, topic, notice.Position);
            }
        }

        // Staying behind leaves time to learn of a notice before the positions that lead up to it are recorded.
        Record(run, run.Monitor.Complete - Margin);
    }

    public void Flush(RunState run, bool isLast)
    {
        if (isLast)
        {
            Record(run, run.Monitor.Complete);
        }
    }

    public Plot ToPlot(long rows)
    {
        axisTimes.ForEach(entry => times[entry.Position] = entry.Time);
        return new(rows, series, [.. marks.All])
        {
            Known = recorded,
            TimeName = timeName,
            Times = times,
        };
    }

    private void OnNewStretch(RunState run, Marks topic, long position)
    {
        if (timeName is not null && topic.Stretches.Count <= MostTimedNoticesOfTopic && times.Count < MostDetailSamples)
        {
            times[position] = run.TimeAt(position).ToString();
        }

        // Half of the budget is saved for each topic's first notice.
        var reserve = topic.Stretches.Count == 1 ? 0 : MostDetailSamples / (series.Length + 1) / 2;
        for (
            var near = Math.Max(position - Margin, 0);
            near <= position + Margin && topic.Stretches.Count <= MostDetailsOfTopic && detailsLeft > reserve;
            near++
        )
        {
            detailsLeft -= details.Add(near) ? 1 : 0;
        }

        for (stretches++; stretches > MostStretches; stretches = marks.All.Sum(each => each.Stretches.Count))
        {
            marks.All.MaxBy(each => each.Stretches.Count)!.Coarsen();
        }
    }

    private void Record(RunState run, long end)
    {
        var rings = Array.ConvertAll(series, one => run.Monitor.ValuesOf(one.Signal));
        for (; recorded < end; recorded++)
        {
            var isDetail = details.Remove(recorded);
            for (var index = 0; index < series.Length; index++)
            {
                series[index].Add(recorded, rings[index][recorded], isDetail);
            }

            if (timeName is not null)
            {
                RecordTime(run, isDetail);
            }
        }
    }

    private void RecordTime(RunState run, bool isDetail)
    {
        if (isDetail)
        {
            times[recorded] = run.TimeAt(recorded).ToString();
        }

        if (recorded % timeStride == 0)
        {
            axisTimes.Add((recorded, run.TimeAt(recorded).ToString()));
            if (axisTimes.Count > MostAxisTimes)
            {
                // Powers of ten, since the axis has its ticks at round positions.
                timeStride *= 10;
                axisTimes.RemoveAll(entry => entry.Position % timeStride != 0);
            }
        }
    }
}
