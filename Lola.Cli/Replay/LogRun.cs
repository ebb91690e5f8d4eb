using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>One run of a specification over a log.</summary>
internal sealed class LogRun(Specification specification, IRunObserver[] observers)
{
    private readonly PerTopic<Tally> tallies = new(specification, topic => new Tally(topic));
    private RunState? run;

    /// <param name="log">The rows, which are being read already while the monitor is compiled.</param>
    /// <param name="progress">Shows how far it has got.</param>
    /// <param name="cancellation">Stops the run between two slices.</param>
    public RunOutcome Run(IRowFeed log, ProgressLine? progress, CancellationToken cancellation)
    {
        var monitor = IMonitor.For(specification, observers.SelectMany(observer => observer.Watched).ToHashSet());
        IReadOnlyList<LogProblem> errors = [];
        var interrupted = false;
        try
        {
            foreach (var batch in log.Batches(cancellation))
            {
                Step(run ??= new RunState(specification, monitor, log.TimeName), batch, cancellation);
                progress?.Show(monitor.Rows, batch.BytesRead);
            }

            // Only the true end settles what waits on the future: after a fault, defaults would stand in for real rows.
            while (monitor.Drain())
            {
                Publish(run!);
                cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (LogException failure)
        {
            errors = failure.Problems;
        }
        catch (OperationCanceledException)
        {
            interrupted = true;
        }

        if (run is not null)
        {
            Array.ForEach(observers, observer => observer.Flush(run, isLast: true));
        }

        var all = run is { IsTimed: true } ? tallies.All.OrderBy(tally => tally.First) : tallies.All;
        return new(run?.Monitor.Rows, [.. all], [.. log.Remarks.Warnings, .. errors], interrupted)
        {
            Counters = [.. log.Remarks.Counters],
            Duration = run is { IsTimed: true } ? DurationOf(run, interrupted) : null,
            Origin = log.Remarks.Origin,
        };
    }

    private static long DurationOf(RunState run, bool interrupted) =>
        interrupted && run.Monitor.Complete > 0 ? run.PlaceOf(run.Monitor.Complete - 1) : run.Reached;

    private void Step(RunState state, RowBatch batch, CancellationToken cancellation)
    {
        state.AddTimes(batch);
        var row = 0;
        while (state.Monitor.Step(batch, ref row))
        {
            Publish(state);

            // A long silence has many slices of deadlines.
            cancellation.ThrowIfCancellationRequested();
        }

        Publish(state);
        foreach (var observer in observers)
        {
            observer.Flush(state, isLast: false);
        }
    }

    private void Publish(RunState state)
    {
        foreach (ref readonly var notice in state.Monitor.Notices)
        {
            tallies[notice].Add(notice, state);
        }

        foreach (var observer in observers)
        {
            observer.Observe(state);
        }
    }
}
