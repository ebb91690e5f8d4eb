using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Cli.Shell;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Cli.Reports;

/// <summary>The page of <c>lola run --report</c>.</summary>
internal sealed class RunReport(TextWriter page, RunOutcome outcome, RunRecording recording)
{
    private const string Anchor = "line-";

    private readonly SourceFile source = recording.Specification.Source;

    public void Write(string log)
    {
        var summary = outcome.Rows is null ? "The log was not read" : RunSummary.Sentence(outcome);
        Html.Page(page, $"{Path.GetFileName(source.Path)} on {Path.GetFileName(log)}", summary, Tone(), WriteBody);
    }

    private static SourceSpan SpanOf(Declaration declaration) =>
        declaration is StreamDeclaration stream ? stream.NameSpan : ((ConditionDeclaration)declaration).Condition.Span;

    private string Tone()
    {
        if (outcome.HasFailed || outcome.Tallies.Any(tally => tally.Topic.Kind == NoticeKind.Assertion))
        {
            return "error";
        }

        return outcome.Tallies.Count > 0 ? "warning" : "proved";
    }

    private void WriteBody()
    {
        page.WriteLine("<section class=\"file\"><div class=\"results\">");
        foreach (var problem in outcome.Problems)
        {
            var badge = $"<span class=\"badge {problem.Code.Severity.Word()}\">{problem.Code.Id}</span>";
            page.WriteLine($"<article class=\"card\"><h3>{badge} {Html.Text(problem.Code.Title)}</h3>");
            page.WriteLine($"<p>{Html.Text(problem.Message)}</p></article>");
        }

        WriteTallies();
        if (outcome.Rows > 0 || outcome.Duration > 0)
        {
            page.WriteLine("<article class=\"card\">");
            recording.ToPlot(outcome).Write(page);
            WriteRemarks();
            page.WriteLine("</article>");
        }

        page.WriteLine("</div>");
        SourceListing.Write(
            page,
            source,
            Anchor,
            outcome.Tallies.Select(tally => (SpanOf(tally.Topic.Declaration), tally.Topic.Kind.Word()))
        );
        page.WriteLine("</section>");
    }

    private void WriteRemarks()
    {
        if (outcome.Origin is not null)
        {
            page.WriteLine($"<p class=\"note\">Time 0 is {Html.Text(outcome.Origin)}.</p>");
        }

        foreach (var counter in outcome.Counters)
        {
            page.WriteLine($"<p class=\"note\">In the log: {counter.Count:N0} x {Html.Text(counter.Text)}</p>");
        }
    }

    private void WriteTallies()
    {
        if (outcome.Tallies.Count == 0)
        {
            return;
        }

        page.WriteLine("<div class=\"card tallies\"><table><tr><th>Notice</th><th class=\"wide\"></th>");
        page.WriteLine("<th class=\"count\">Count</th><th class=\"count\">First at</th><th></th></tr>");
        foreach (var tally in outcome.Tallies.OrderBy(tally => tally.First))
        {
            var kind = tally.Topic.Kind.Word();
            var button =
                $"<button class=\"link\" data-position=\"{tally.First}\" title=\"Zoom to it\">{Html.Text(PlaceOf(tally))}</button>";
            page.Write($"<tr><td><span class=\"badge {kind}\">{kind}</span></td><td class=\"wide\">{Html.Text(tally.FirstMessage)}</td>");
            page.Write($"<td class=\"count\">{tally.Count:N0}</td><td class=\"count\">{button}</td>");
            page.WriteLine($"<td>{SourceListing.Link(source, Anchor, tally.Topic.Declaration.Span)}</td></tr>");
        }

        page.WriteLine("</table></div>");
    }

    private string PlaceOf(Tally tally)
    {
        if (outcome.Duration is not null)
        {
            return outcome.Show(tally.First);
        }

        return tally.FirstTime.Length == 0 ? $"{tally.First:N0}" : $"{tally.First:N0} (time {tally.FirstTime})";
    }
}
