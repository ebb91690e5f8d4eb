using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Cli.Shell;

namespace Lola.Cli.Replay;

internal static class RunSummary
{
    private const int MostTopics = 20;

    public static void Print(Printer printer, string log, RunOutcome outcome)
    {
        PrintProblems(printer, log, outcome.Problems);
        if (outcome.Rows is null)
        {
            return;
        }

        printer.Line(Sentence(outcome), Style.Bold);
        var shown = outcome.Tallies.Take(MostTopics).ToList();
        var width = shown.Max(tally => (int?)$"{tally.Count:N0}".Length) ?? 0;
        foreach (var tally in shown)
        {
            var count = $"{tally.Count:N0}".PadLeft(width);
            printer.Write($"  {count} x {tally.FirstMessage}").Line($"  first at {outcome.Show(tally.First)}", Style.Faint);
        }

        if (outcome.Tallies.Count > MostTopics)
        {
            printer.Line($"  and {outcome.Tallies.Count - MostTopics} more");
        }

        if (outcome.Origin is not null)
        {
            printer.Line($"Time 0 is {outcome.Origin}.", Style.Faint);
        }

        PrintCounters(printer, outcome.Counters);
    }

    public static void PrintProblems(Printer printer, string log, IEnumerable<LogProblem> problems)
    {
        foreach (var problem in problems)
        {
            printer.Headline(problem.Row > 0 ? $"{log}({problem.Row},{problem.Column})" : log, problem.Code, problem.Message);
        }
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

        var start = outcome switch
        {
            { WasInterrupted: true } => "Interrupted after ",
            { HasFailed: true } => "Stopped after ",
            _ => "",
        };
        var extent = Wording.Count(outcome.Rows ?? 0, "row") + (outcome.Duration is { } duration ? $" in {outcome.Show(duration)}" : "");
        return $"{start}{extent}: {(counts.Count > 0 ? string.Join(", ", counts) : "no notices")}";
    }
}
