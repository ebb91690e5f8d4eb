using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay;

/// <summary>One run of a specification over a log.</summary>
internal sealed class LogRun(Specification specification, IRunObserver[] observers)
{
    private readonly PerTopic<Tally> tallies = new(specification, topic => new Tally(topic));

    public RunOutcome Run(Stream log, LogOptions options, ProgressLine progress, CancellationToken cancellation)
    {
        using var pump = new LogPump(log, LogRequest.For(specification, options, log));
        var monitor = new CompiledMonitor(specification, observers.SelectMany(observer => observer.Watched).ToHashSet());
        RunState? run = null;
        IReadOnlyList<LogProblem> problems = [];
        var interrupted = false;
        try
        {
            foreach (var batch in pump.Batches(cancellation))
            {
                Step(run ??= new RunState(monitor, pump.Source!.TimeName), batch);
                progress.Show(monitor.Length, batch.BytesRead);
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
            problems = failure.Problems;
        }
        catch (OperationCanceledException)
        {
            interrupted = true;
        }

        if (run is not null)
        {
            Array.ForEach(observers, observer => observer.Flush(run, isLast: true));
        }

        return new(run?.Monitor.Length, [.. tallies.All], [.. pump.Remarks.Warnings, .. problems], interrupted)
        {
            Counters = [.. pump.Remarks.Counters],
        };
    }

    private void Step(RunState run, RowBatch batch)
    {
        run.AddTimes(batch);
        var start = 0;
        do
        {
            var count = Math.Min(run.Monitor.SliceLength, batch.Count - start);
            run.Monitor.Step(batch.Columns, start, count);
            Publish(run);
            start += count;
        } while (start < batch.Count);

        foreach (var observer in observers)
        {
            observer.Flush(run, isLast: false);
        }
    }

    private void Publish(RunState run)
    {
        foreach (ref readonly var notice in run.Monitor.Notices)
        {
            tallies[notice].Add(notice.Position);
        }

        foreach (var observer in observers)
        {
            observer.Observe(run);
        }
    }
}
