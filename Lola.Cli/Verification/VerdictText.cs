using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Lola.Verifier.Results;

namespace Lola.Cli.Verification;

/// <summary><c>lola verify</c> for a reader: verdicts are results, and diagnostics and the summary are not.</summary>
internal static class VerdictText
{
    public static void Print(Terminal terminal, IReadOnlyList<VerifiedFile> files, bool explain)
    {
        foreach (var file in files)
        {
            var source = file.Compilation.Source;
            terminal.Error.Print(source, file.Diagnostics);
            if (file.Result is { Assertions.Count: 0, Covers.Count: 0 })
            {
                terminal.Out.Line($"{source.Path}: no assertions");
            }

            foreach (var assertion in file.Assertions)
            {
                PrintVerdict(terminal.Out, file, assertion);
                if (explain && assertion.Evidence is { } evidence)
                {
                    PrintEvidence(terminal.Out, source, evidence);
                }
            }

            foreach (var cover in file.Covers)
            {
                PrintVerdict(terminal.Out, file, cover);
                foreach (var line in explain ? cover.Table : [])
                {
                    terminal.Out.Line($"  {line}");
                }
            }

            terminal.Out.Flush();
        }

        terminal.Error.Line(Summary(files));
    }

    /// <summary>"3 proved, 1 violated, 2 warnings".</summary>
    public static string Summary(IReadOnlyList<VerifiedFile> files)
    {
        var parts = files
            .SelectMany(file => file.Verdicts)
            .GroupBy(verdict => verdict)
            .OrderBy(group => group.Key)
            .Select(group => $"{group.Count()} {group.Key.Word()}")
            .ToList();
        if (files.Count(file => file.Result is null) is > 0 and var invalid)
        {
            parts.Add($"{Wording.Count(invalid, "file")} with errors");
        }

        if (files.Sum(file => file.Findings.Count(finding => finding.Diagnostic.Code.Severity == Severity.Warning)) is > 0 and var warnings)
        {
            parts.Add(Wording.Count(warnings, "warning"));
        }

        return parts.Count > 0 ? string.Join(", ", parts) : "Nothing to prove";
    }

    private static void PrintVerdict(Printer printer, VerifiedFile file, AssertionResult assertion)
    {
        var arithmetic = assertion.Verdict == Verdict.Proved ? $" in {assertion.Arithmetic.Word()} arithmetic" : "";
        printer.Write($"{file.Compilation.Source.Path}: ").Write(assertion.Id, Style.Bold).Write(" ");
        printer.Write(assertion.Verdict.Word(), StyleOf(assertion.Verdict)).Line(arithmetic + PlaceOf(file, assertion.Counterexample));
    }

    private static void PrintVerdict(Printer printer, VerifiedFile file, CoverResult result)
    {
        var source = file.Compilation.Source;
        var sharesId = file.Covers.Count(other => other.Cover.Id == result.Cover.Id) > 1;
        var line = sharesId ? $" (line {source.Locate(result.Cover.Span.Start).Line})" : "";
        printer.Write($"{source.Path}: cover ").Write(result.Cover.Id, Style.Bold).Write($"{line} ");
        printer.Write(result.Verdict.Word(), StyleOf(result.Verdict)).Line(PlaceOf(file, result.Example));
    }

    private static string PlaceOf(VerifiedFile file, Witness? witness) =>
        witness is null ? "" : $" {witness.Moment} of {file.PathOf(witness)}";

    private static Style StyleOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.Proved or Verdict.Reachable => Style.Green,
            Verdict.Violated or Verdict.Unreachable => Style.Red,
            Verdict.Unproved or Verdict.Vacuous => Style.Yellow,
        };

    private static void PrintEvidence(Printer printer, SourceFile source, Evidence evidence)
    {
        Row("method", evidence.Method);
        foreach (var invariant in evidence.Invariants)
        {
            Row("invariant", invariant);
        }

        foreach (var assumption in evidence.Assumptions)
        {
            Row("assumes", $"{source.Excerpt(assumption.Span, 200)}  (line {source.Locate(assumption.Span.Start).Line})");
        }

        if (evidence.Assumptions.Count == 0)
        {
            Row("assumes", "nothing");
        }

        void Row(string label, string text) => printer.Write($"  {label, -11}", Style.Faint).Line(text);
    }
}
