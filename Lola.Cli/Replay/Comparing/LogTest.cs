using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Cli.Replay.Comparing;

/// <summary>A stream, and what messages call it.</summary>
internal sealed record NamedLog(string Name, Stream Content);

/// <summary>How the test of one log ended.</summary>
/// <param name="Run">It has failed, too, if the file of expected values has an error.</param>
/// <param name="Compared">The number of cells.</param>
/// <param name="Different">The number of those that differ.</param>
internal sealed record TestOutcome(RunOutcome Run, long Compared, long Different);

/// <summary>Runs one log for <c>lola test</c>, and prints each difference and each problem.</summary>
internal sealed class LogTest(Specification specification, LogOptions options, double tolerance, Terminal terminal)
{
    /// <param name="log">The inputs.</param>
    /// <param name="expected">The expected values; null if they are in the log.</param>
    /// <param name="cancellation">Stops the run.</param>
    public TestOutcome Run(NamedLog log, NamedLog? expected, CancellationToken cancellation)
    {
        var source = expected is null ? ExpectationSource.Log : ExpectationSource.OwnFile;
        var name = (expected ?? log).Name;
        var queue = new ExpectationQueue(isTimed: specification.Timing is not null);
        var comparer = new CellComparer(specification, tolerance, difference => RunSummary.PrintProblems(terminal.Out, name, [difference]));
        var matcher = new StepMatcher(specification, queue, source, comparer);

        var request = LogRequest.For(specification, options, log.Content, expected is null ? source : ExpectationSource.None);
        using var inputs = new LogPump(log.Content, request);
        using var ownFile = expected is null ? null : new LogPump(expected.Content, LogRequest.ForExpected(specification));
        if (ownFile is not null)
        {
            queue.ReadFrom(ownFile, cancellation);
        }

        var run = new LogRun(specification, [matcher]).Run(queue.Tap(inputs), null, cancellation);
        var reachedEnd = !run.HasFailed && !run.WasInterrupted;
        if (reachedEnd)
        {
            matcher.Finish();
        }

        List<LogProblem> ofExpected = [.. ownFile?.Remarks.Warnings ?? [], .. queue.Errors];
        if (reachedEnd && queue.Errors.Count == 0 && comparer.Compared == 0)
        {
            const string advice = "Add columns that are named as outputs or 'triggers', or name a file that has them with --expected.";
            ofExpected.Add(new LogProblem(TraceCodes.NotCompared, 0, 0, $"There is no expected value. {advice}"));
        }

        terminal.Out.Flush();
        RunSummary.PrintProblems(terminal.Error, log.Name, run.Problems);
        RunSummary.PrintProblems(terminal.Error, name, ofExpected);
        RunSummary.PrintCounters(terminal.Error, run.Counters);
        terminal.Error.Flush();
        return new TestOutcome(run with { Problems = [.. run.Problems, .. ofExpected] }, comparer.Compared, comparer.Different);
    }
}
