using Lola.Cli.Shell;
using Lola.Cli.Verification;
using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Lola.Verifier.Results;

namespace Lola.Cli.Reports;

/// <summary>The table at the top of a verification report: a row for each assertion id and each cover.</summary>
internal static class VerdictTable
{
    public static void Write(TextWriter page, VerifiedFile file, string anchor)
    {
        if (!file.Verdicts.Any())
        {
            page.WriteLine(file.Result is null ? "" : "<p class=\"card note\">No assertions.</p>");
            return;
        }

        var source = file.Compilation.Source;
        void Row(string name, Verdict verdict, IEnumerable<string> lines, SourceSpan place) =>
            page.WriteLine(
                $"<tr><td>{name}</td><td>{Badge(verdict)}</td><td class=\"wide\">{string.Join("<br>", lines)}</td>"
                    + $"<td>{SourceListing.Link(source, anchor, place)}</td></tr>"
            );

        page.WriteLine("<table class=\"card\"><tr><th>Assertion</th><th>Verdict</th><th class=\"wide\"></th><th></th></tr>");
        foreach (var assertion in file.Assertions)
        {
            string[] lines = [Meaning(source, assertion), .. EvidenceLines(source, assertion.Evidence)];
            Row(Code(assertion.Id), assertion.Verdict, lines, PlaceOf(file, assertion));
        }

        foreach (var result in file.Covers)
        {
            Row($"cover {Code(result.Cover.Id)}", result.Verdict, [Meaning(result)], result.Cover.Condition.Span);
        }

        page.WriteLine("</table>");
    }

    public static string Badge(string tone, string text) => $"<span class=\"badge {tone}\">{text}</span>";

    public static string Badge(Verdict verdict)
    {
        var tone = verdict switch
        {
            Verdict.Reachable => Verdict.Proved,
            Verdict.Unreachable => Verdict.Violated,
            Verdict.Proved or Verdict.Violated or Verdict.Unproved or Verdict.Vacuous => verdict,
        };
        return Badge(tone.Word(), verdict.Word());
    }

    private static string Code(string text) => $"<code>{Html.Text(text)}</code>";

    // Where the id's error points, which for a violation is the conjunct that fails.
    private static SourceSpan PlaceOf(VerifiedFile file, AssertionResult assertion)
    {
        var first = file.Result!.Specification.Checks.First(check => !check.IsAssumption && check.Id == assertion.Id);
        var codes = new[] { VerificationCodes.Violated, VerificationCodes.Unproved, VerificationCodes.Vacuous };
        var error = file.Findings.FirstOrDefault(finding => finding.Id == assertion.Id && codes.Contains(finding.Diagnostic.Code));
        return error?.Diagnostic.Span ?? first.Span;
    }

    private static string Meaning(SourceFile source, AssertionResult assertion) =>
        assertion switch
        {
            { Verdict: Verdict.Proved, Arithmetic: Arithmetic.Machine } =>
                "In machine arithmetic: it holds for the running monitor, bit for bit.",
            { Verdict: Verdict.Proved } => "In ideal arithmetic: it holds for real numbers and unbounded integers.",
            { Counterexample: { } witness } =>
                $"{ATrace(witness)} meets the assumptions and breaks {Code(source.Excerpt(witness.Culprit.Span))} {witness.Moment}.",
            { Verdict: Verdict.Vacuous } => "No trace meets its assumptions.",
            _ => "Neither a proof nor a counterexample was found.",
        };

    private static string Meaning(CoverResult result) =>
        result switch
        {
            { Example: { } witness } => $"{ATrace(witness)} meets the assumptions and makes it true {witness.Moment}.",
            { Verdict: Verdict.Unreachable } =>
                $"In {result.Arithmetic.Word()} arithmetic, no trace that meets its assumptions makes it true.",
            _ => "Neither a trace that makes it true was found, nor a proof that there is none.",
        };

    private static string ATrace(Witness witness) =>
        witness.Log is { } log
            ? $"A log of {Wording.Count(log.Rows.Count, "row")}"
            : $"A trace of {Wording.Count(witness.Trace.Length, "event")}";

    private static IEnumerable<string> EvidenceLines(SourceFile source, Evidence? evidence) =>
        evidence is null
            ? []
            :
            [
                $"By {Html.Text(evidence.Method)}.",
                .. evidence.Invariants.Select(invariant => $"invariant {Code(invariant)}"),
                .. evidence.Assumptions.Select(assumption => $"assumes {Code(source.Excerpt(assumption.Span, 200))}"),
            ];
}
