using Lola.Cli.Files;
using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Results;

namespace Lola.Cli.Reports;

/// <summary>The page of <c>lola verify --report</c> and of a failed build.</summary>
internal static class VerificationReport
{
    // Beyond this many values, a plot has only the signals that matter to its witness.
    private const int MostValues = 200_000;

    public static void Write(string path, IReadOnlyList<VerifiedFile> files)
    {
        using var page = UserFiles.CreateText(path);
        var title = files is [var only] ? Path.GetFileName(only.Compilation.Source.Path) : Wording.Count(files.Count, "specification");
        Html.Page(page, title, VerdictText.Summary(files), files.Any(HasErrors) ? "error" : "proved", () =>
        {
            // What needs work comes first.
            foreach (var (file, index) in files.OrderByDescending(HasErrors).Select((file, index) => (file, index)))
            {
                WriteFile(page, file, $"f{index}-", named: files.Count > 1);
            }
        });
    }

    private static bool HasErrors(VerifiedFile file) => file.Findings.Any(finding => finding.Diagnostic.Code.Severity == Severity.Error);

    private static void WriteFile(TextWriter page, VerifiedFile file, string anchor, bool named)
    {
        var source = file.Compilation.Source;
        page.WriteLine(
            $"<section class=\"file\">{(named ? $"<h2 class=\"path\">{Html.Text(source.Path)}</h2>" : "")}<div class=\"results\">"
        );
        if (file.Assertions.Count > 0)
        {
            page.WriteLine("<table class=\"card\"><tr><th>Assertion</th><th>Verdict</th><th class=\"wide\"></th><th></th></tr>");
            foreach (var assertion in file.Assertions)
            {
                var first = file.Result!.Specification.Checks.First(check => !check.IsAssumption && check.Id == assertion.Id);
                page.WriteLine(
                    $"<tr><td><code>{Html.Text(assertion.Id)}</code></td><td><span class=\"badge {assertion.Verdict.Word()}\">{assertion.Verdict.Word()}</span></td>"
                        + $"<td class=\"wide\">{Explain(source, assertion)}</td><td>{SourceListing.Link(source, anchor, first.Span)}</td></tr>"
                );
            }

            page.WriteLine("</table>");
        }
        else if (file.Result is not null)
        {
            page.WriteLine("<p class=\"card note\">No assertions.</p>");
        }

        var findings = file.Findings.OrderByDescending(finding => finding.Diagnostic.Code.Severity).ToList();
        findings.ForEach(finding => WriteFinding(page, file, finding, anchor));
        page.WriteLine("</div>");
        SourceListing.Write(
            page,
            source,
            anchor,
            Enumerable.Reverse(findings).Select(finding => (finding.Diagnostic.Span, finding.Diagnostic.Code.Severity.Word()))
        );
        page.WriteLine("</section>");
    }

    private static string Explain(SourceFile source, AssertionResult assertion)
    {
        var evidence = assertion.Evidence is not { } known
            ? []
            : known
                .Invariants.Select(invariant => $"invariant <code>{Html.Text(invariant)}</code>")
                .Concat(known.Assumptions.Select(assumption => $"assumes <code>{Html.Text(source.Excerpt(assumption.Span, 200))}</code>"))
                .Prepend($"By {Html.Text(known.Method)}.");
        return string.Join(
            "<br>",
            evidence.Prepend(
                assertion switch
                {
                    { Verdict: Verdict.Proved, Arithmetic: Arithmetic.Machine } =>
                        "In machine arithmetic: it holds for the running monitor, bit for bit.",
                    { Verdict: Verdict.Proved } => "In ideal arithmetic: it holds for real numbers and unbounded integers.",
                    { Counterexample: { } witness } =>
                        $"A trace of {Wording.Count(witness.Trace.Length, "event")} meets the assumptions and breaks it at position {witness.Position}.",
                    { Verdict: Verdict.Vacuous } => "No trace meets its assumptions.",
                    _ => "Neither a proof nor a counterexample was found.",
                }
            )
        );
    }

    private static void WriteFinding(TextWriter page, VerifiedFile file, Finding finding, string anchor)
    {
        var (diagnostic, source) = (finding.Diagnostic, file.Compilation.Source);
        page.WriteLine(
            $"<article class=\"card\"><h3><span class=\"badge {diagnostic.Code.Severity.Word()}\">{diagnostic.Code.Id}</span> {Html.Text(diagnostic.Code.Title)}"
                + $"{SourceListing.Link(source, anchor, diagnostic.Span)}</h3><p>{Html.Text(diagnostic.Message)}</p>"
        );
        var details = diagnostic.Details.Count == 0 ? "" : $"<pre>{Html.Text(string.Join('\n', diagnostic.Details))}</pre>";
        if (finding.Witness is { } witness)
        {
            PlotOf(file.Result!.Specification, witness).Write(page);
            details = details.Length == 0 ? "" : $"<details><summary>As a table</summary>{details}</details>";
        }

        page.WriteLine(details);
        if (file.PathOf(finding.Witness) is { } trace)
        {
            page.WriteLine(
                $"<p class=\"note\">Replay it: <code>lola run {Html.Text(Argument(source.Path))} {Html.Text(Argument(trace))}</code></p>"
            );
        }

        page.WriteLine("</article>");
    }

    // For pasting into a shell: POSIX shells and PowerShell both take single quotes literally.
    private static string Argument(string path) =>
        path.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or ':' || c == Path.DirectorySeparatorChar)
            ? path
            : $"'{path.Replace("'", OperatingSystem.IsWindows() ? "''" : "'\\''")}'";

    private static Plot PlotOf(Specification specification, Witness witness)
    {
        var evaluator = new Evaluator(specification, witness.Trace);
        var series = Plot.SeriesOf(
            (long)specification.Signals.Count * witness.Trace.Length <= MostValues ? specification.Signals : witness.Signals
        );
        foreach (var one in series)
        {
            for (var position = 0; position < witness.Trace.Length; position++)
            {
                one.Add(position, evaluator[one.Signal, position].Bits);
            }
        }

        // The trace may break other ids' checks too, which would only distract.
        var failing = specification.Checks.Where(check =>
            check.Span.Start <= witness.Culprit.Span.Start && witness.Culprit.Span.End <= check.Span.End
        );
        var marks = failing
            .Select(check => MarksOf(specification, check, evaluator.Violations(check)))
            .Concat(specification.Triggers.Select(trigger => MarksOf(specification, trigger, evaluator.Firings(trigger))));
        return new(witness.Trace.Length, series, [.. marks.Where(each => each.Stretches.Count > 0)])
        {
            Relevant = witness.Signals,
            Focus = witness.Position,
        };
    }

    private static Marks MarksOf(Specification specification, Declaration declaration, IEnumerable<int> positions)
    {
        var marks = new Marks(Topic.Of(specification, new Notice(declaration, Notice.KindOf(declaration), 0)));
        foreach (var position in positions)
        {
            marks.Add(position);
        }

        return marks;
    }
}
