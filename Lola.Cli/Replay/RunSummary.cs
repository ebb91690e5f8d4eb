using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Cli.Shell;

namespace Lola.Cli.Replay;

internal static class RunSummary
{
    private const int MostTopics = 20;

    public static void Print(Printer printer, string log, RunOutcome outcome)
    {
        foreach (var problem in outcome.Problems)
        {
            printer.Headline(problem.Row > 0 ? $"{log}({problem.Row},{problem.Column})" : log, problem.Code, problem.Message);
        }

        if (outcome.Rows is null)
        {
            return;
        }

        printer.Line(Sentence(outcome), Style.Bold);
        var shown = outcome.Tallies.Take(MostTopics).ToList();
        var width = shown.Max(tally => (int?)$"{tally.Count:N0}".Length) ?? 0;
        foreach (var tally in shown)
        {
            printer.Write($"  {$"{tally.Count:N0}".PadLeft(width)} x {tally.Topic.Message}").Line($"  first at {tally.First}", Style.Faint);
        }

        if (outcome.Tallies.Count > MostTopics)
        {
            printer.Line($"  and {outcome.Tallies.Count - MostTopics} more");
        }

        PrintCounters(printer, outcome.Counters);
    }

    public static void PrintCounters(Printer printer, IReadOnlyList<LogCounter> counters)
    {
        if (counters.Count > 0)
        {
            printer.Line("In the log:", Style.Bold);
        }

        foreach (var counter in counters)
        {
            printer.Line($"  {counter.Count:N0} x {counter.Text}");
        }
    }

    /// <summary>"1,000 rows: 3 triggers, 1 violated assumption".</summary>
    public static string Sentence(RunOutcome outcome)
    {
        (NoticeKind Kind, string Noun)[] kinds =
        [
            (NoticeKind.Trigger, "trigger"),
            (NoticeKind.Assumption, "violated assumption"),
            (NoticeKind.Assertion, "violated assertion"),
            (NoticeKind.Fault, "arithmetic fault"),
        ];
        var counts = new List<string>();
        foreach (var (kind, noun) in kinds)
        {
            if (outcome.Tallies.Where(tally => tally.Topic.Kind == kind).Sum(tally => tally.Count) is > 0 and var count)
            {
                counts.Add(Wording.Count(count, noun));
            }
        }

        var start =
            outcome.WasInterrupted ? "Interrupted after "
            : outcome.HasFailed ? "Stopped after "
            : "";
        return $"{start}{Wording.Count(outcome.Rows ?? 0, "row")}: {(counts.Count > 0 ? string.Join(", ", counts) : "no notices")}";
    }
}
