using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Reports;

/// <summary>Keeps what a run's page shows, in bounded memory: an outline of all of it, and every value around the first notices.</summary>
internal sealed class RunRecording : IRunObserver
{
    private const int MostStretches = 100_000;
    private const int MostDetailSamples = 40_000;
    private const int MostDetailsOfTopic = 8;
    private const int MostLabelledNoticesOfTopic = 100;
    private const int MostStepsShown = 2_000;
    private const int Margin = IMonitor.Margin;

    private readonly Series[] series;
    private readonly PerTopic<TopicRecord> topics;
    private readonly HashSet<long> details = [];
    private readonly AxisLabels labels = new();
    private readonly List<(long Time, bool IsRow)> steps = [];
    private readonly int detailBudget;
    private int detailsLeft;
    private int stretches;
    private long recorded;
    private string? labelName;

    public RunRecording(Specification specification)
    {
        Specification = specification;
        var signals = specification.Signals.Where(signal => !signal.IsHidden).ToList();
        series = Plot.SeriesOf(signals, isTimed: specification.Timing is not null);
        topics = new(specification, topic => new TopicRecord(topic));
        detailsLeft = detailBudget = MostDetailSamples / (signals.Count + 1);
    }

    public Specification Specification { get; }

    public IEnumerable<Declaration> Watched => Monitored.ShownOf(Specification);

    /// <summary>Runs a timed trace, such as a counterexample, and plots all the user's streams and all notices over time.</summary>
    public static Plot PlotOf(Specification specification, TimedTrace trace)
    {
        var recording = new RunRecording(specification);
        return recording.ToPlot(new LogRun(specification, [recording]).Run(new TraceFeed(specification, trace), null, default));
    }

    public void Observe(RunState run)
    {
        labelName = run.IsTimed ? null : run.TimeName;
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            Mark(run, topics[notice], notice.Position);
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

    public Plot ToPlot(RunOutcome outcome)
    {
        Marks[] marks = [.. topics.All.Select(topic => topic.Marks)];
        if (outcome.Duration is not { } duration)
        {
            return new(outcome.Rows ?? 0, series, marks)
            {
                Known = recorded,
                TimeName = labelName,
                Times = labels.All,
            };
        }

        return new(duration, series, marks) { Steps = new PlotSteps(recorded, recorded <= MostStepsShown ? steps : []) };
    }

    private void Mark(RunState run, TopicRecord topic, long position)
    {
        // In a timed run each notice is a mark of its own, so those that follow closely share their details.
        var isApart = topic.Episodes == 0 || position - topic.Latest > (run.IsTimed ? Margin : 1);
        topic.Latest = position;
        if (isApart)
        {
            topic.Episodes++;
            KeepDetails(run, topic, position);
        }

        stretches += topic.Marks.Add(run.PlaceOf(position)) ? 1 : 0;
        while (stretches > MostStretches)
        {
            topics.All.MaxBy(each => each.Marks.Stretches.Count)!.Marks.Coarsen();
            stretches = topics.All.Sum(each => each.Marks.Stretches.Count);
        }
    }

    private void KeepDetails(RunState run, TopicRecord topic, long position)
    {
        if (labelName is not null && topic.Episodes <= MostLabelledNoticesOfTopic && labels.SpecialCount < MostDetailSamples)
        {
            labels.Keep(run, position);
        }

        if (topic.Episodes > MostDetailsOfTopic)
        {
            return;
        }

        // Half of the budget is saved for each topic's first notice.
        var reserve = topic.Episodes == 1 ? 0 : detailBudget / 2;
        for (var near = Math.Max(position - Margin, 0); near <= position + Margin && detailsLeft > reserve; near++)
        {
            detailsLeft -= details.Add(near) ? 1 : 0;
        }
    }

    private void Record(RunState run, long end)
    {
        var values = Array.ConvertAll(series, one => run.Monitor.ValuesOf(one.Signal));
        var clocks = Array.ConvertAll(series, one => run.ClockOf(one.Signal.Stream));
        for (; recorded < end; recorded++)
        {
            var isDetail = details.Remove(recorded);
            var place = run.PlaceOf(recorded);
            for (var index = 0; index < series.Length; index++)
            {
                if (clocks[index] is not { } clock || clock[recorded] != 0)
                {
                    series[index].Add(place, values[index][recorded], isDetail);
                }
            }

            RecordAxis(run, place, isDetail);
        }
    }

    private void RecordAxis(RunState run, long place, bool isDetail)
    {
        if (run.IsTimed && recorded < MostStepsShown)
        {
            steps.Add((place, run.IsRow(recorded)));
        }

        if (labelName is not null)
        {
            labels.Offer(run, recorded);
            if (isDetail)
            {
                labels.Keep(run, recorded);
            }
        }
    }

    private sealed class TopicRecord(Topic topic)
    {
        public Marks Marks { get; } = new(topic);

        /// <summary>The position of the latest notice.</summary>
        public long Latest { get; set; }

        /// <summary>How often a notice came after a pause.</summary>
        public long Episodes { get; set; }
    }
}
