using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Reports;

/// <summary>The page of <c>lola run --report</c>.</summary>
internal static class RunReport
{
    private const string Anchor = "line-";

    public static void Write(TextWriter page, string log, RunOutcome outcome, RunRecording recording)
    {
        var source = recording.Specification.Source;
        var tone =
            outcome.HasFailed || outcome.Tallies.Any(tally => tally.Topic.Kind == NoticeKind.Assertion) ? "error"
            : outcome.Tallies.Count > 0 ? "warning"
            : "proved";
        Html.Page(
            page,
            $"{Path.GetFileName(source.Path)} on {Path.GetFileName(log)}",
            outcome.Rows is null ? "The log was not read" : RunSummary.Sentence(outcome),
            tone,
            () =>
            {
                page.WriteLine("<section class=\"file\"><div class=\"results\">");
                foreach (var problem in outcome.Problems)
                {
                    page.WriteLine(
                        $"<article class=\"card\"><h3><span class=\"badge {problem.Code.Severity.Word()}\">{problem.Code.Id}</span> {Html.Text(problem.Code.Title)}</h3><p>{Html.Text(problem.Message)}</p></article>"
                    );
                }

                WriteTallies(page, recording.Specification, outcome.Tallies);
                if (outcome.Rows is > 0 and var rows)
                {
                    page.WriteLine("<article class=\"card\">");
                    recording.ToPlot(rows).Write(page);
                    page.WriteLine("</article>");
                }

                page.WriteLine("</div>");
                SourceListing.Write(
                    page,
                    source,
                    Anchor,
                    outcome.Tallies.Select(tally =>
                        (
                            tally.Topic.Declaration switch
                            {
                                StreamDeclaration stream => stream.NameSpan,
                                var other => other.Expressions.Single().Span,
                            },
                            tally.Topic.Kind.Word()
                        )
                    )
                );
                page.WriteLine("</section>");
            }
        );
    }

    private static void WriteTallies(TextWriter page, Specification specification, IReadOnlyList<Tally> tallies)
    {
        if (tallies.Count == 0)
        {
            return;
        }

        page.WriteLine(
            "<div class=\"card tallies\"><table><tr><th>Notice</th><th class=\"wide\"></th><th class=\"count\">Count</th><th class=\"count\">First at</th><th></th></tr>"
        );
        foreach (var tally in tallies)
        {
            var kind = tally.Topic.Kind.Word();
            page.WriteLine(
                $"<tr><td><span class=\"badge {kind}\">{kind}</span></td><td class=\"wide\">{Html.Text(tally.Topic.Message)}</td><td class=\"count\">{tally.Count:N0}</td>"
                    + $"<td class=\"count\"><button class=\"link\" data-position=\"{tally.First}\" title=\"Zoom to it\">{tally.First:N0}</button></td>"
                    + $"<td>{SourceListing.Link(specification.Source, Anchor, tally.Topic.Declaration.Span)}</td></tr>"
            );
        }

        page.WriteLine("</table></div>");
    }
}
