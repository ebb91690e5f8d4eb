using Lola.Cli.Files;
using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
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
        VerdictTable.Write(page, file, anchor);
        var findings = file.Findings.OrderByDescending(finding => finding.Diagnostic.Code.Severity).ToList();
        findings.ForEach(finding => WriteFinding(page, file, finding, anchor));
        foreach (var cover in file.Covers.Where(cover => cover.Example is not null))
        {
            WriteExample(page, file, cover, anchor);
        }

        page.WriteLine("</div>");
        SourceListing.Write(
            page,
            source,
            anchor,
            Enumerable.Reverse(findings).Select(finding => (finding.Diagnostic.Span, finding.Diagnostic.Code.Severity.Word()))
        );
        page.WriteLine("</section>");
    }

    private static void WriteFinding(TextWriter page, VerifiedFile file, Finding finding, string anchor)
    {
        var diagnostic = finding.Diagnostic;
        var badge = VerdictTable.Badge(diagnostic.Code.Severity.Word(), diagnostic.Code.Id);
        var link = SourceListing.Link(file.Compilation.Source, anchor, diagnostic.Span);
        WriteCard(page, file, $"{badge} {Html.Text(diagnostic.Code.Title)}{link}", diagnostic.Message, diagnostic.Details, finding.Witness);
    }

    private static void WriteExample(TextWriter page, VerifiedFile file, CoverResult result, string anchor)
    {
        var source = file.Compilation.Source;
        var condition = result.Cover.Condition.Span;
        var heading =
            $"{VerdictTable.Badge(result.Verdict)} Cover {Html.Text(result.Cover.Id)}{SourceListing.Link(source, anchor, condition)}";
        var text = $"'{source.Excerpt(condition)}' holds {result.Example!.Moment}.";
        WriteCard(page, file, heading, text, result.Table, result.Example);
    }

    private static void WriteCard(
        TextWriter page,
        VerifiedFile file,
        string heading,
        string text,
        IReadOnlyList<string> lines,
        Witness? witness
    )
    {
        page.WriteLine($"<article class=\"card\"><h3>{heading}</h3><p>{Html.Text(text)}</p>");
        var details = lines.Count == 0 ? "" : $"<pre>{Html.Text(string.Join('\n', lines))}</pre>";
        if (witness is not null)
        {
            var specification = file.Result!.Specification;
            var plot = witness.Log is { } log ? PlotOf(specification, witness, log) : PlotOf(specification, witness);
            plot.Write(page);
            details = details.Length == 0 ? "" : $"<details><summary>As a table</summary>{details}</details>";
        }

        page.WriteLine(details);
        if (file.PathOf(witness) is { } trace)
        {
            var command = $"lola run {Argument(file.Compilation.Source.Path)} {Argument(trace)}";
            page.WriteLine($"<p class=\"note\">Replay it: <code>{Html.Text(command)}</code></p>");
        }

        page.WriteLine("</article>");
    }

    // For pasting into a shell: POSIX shells and PowerShell both take single quotes literally.
    private static string Argument(string path) =>
        path.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' or ':' || c == Path.DirectorySeparatorChar)
            ? path
            : $"'{path.Replace("'", OperatingSystem.IsWindows() ? "''" : "'\\''")}'";

    private static Plot PlotOf(Specification specification, Witness witness, TimedTrace log) =>
        RunRecording.PlotOf(specification, log) with
        {
            Relevant = witness.Signals,
            Focus = witness.Time,
        };

    private static Plot PlotOf(Specification specification, Witness witness)
    {
        var evaluator = new Evaluator(specification, witness.Trace);
        var visible = specification.Signals.Where(signal => !signal.IsHidden).ToList();
        var series = Plot.SeriesOf((long)visible.Count * witness.Trace.Length <= MostValues ? visible : witness.Signals);
        foreach (var one in series)
        {
            for (var position = 0; position < witness.Trace.Length; position++)
            {
                one.Add(position, evaluator[one.Signal, position].Bits);
            }
        }

        // The trace may break other ids' checks too, which would only distract.
        var failing = specification.Checks.Where(check => check.Condition.Descendants().Contains(witness.Culprit));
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
