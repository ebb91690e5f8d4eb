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
            if (file.Result is { Assertions.Count: 0 })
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

            terminal.Out.Flush();
        }

        terminal.Error.Line(Summary(files));
    }

    /// <summary>"3 proved, 1 violated, 2 warnings".</summary>
    public static string Summary(IReadOnlyList<VerifiedFile> files)
    {
        var parts = files
            .SelectMany(file => file.Assertions)
            .GroupBy(assertion => assertion.Verdict)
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
        var style = assertion.Verdict switch
        {
            Verdict.Proved => Style.Green,
            Verdict.Violated => Style.Red,
            _ => Style.Yellow,
        };
        printer
            .Write($"{file.Compilation.Source.Path}: ")
            .Write(assertion.Id, Style.Bold)
            .Write(" ")
            .Write(assertion.Verdict.Word(), style)
            .Line(
                assertion switch
                {
                    { Verdict: Verdict.Proved } => $" in {assertion.Arithmetic.Word()} arithmetic",
                    { Counterexample: { } witness } => $" at position {witness.Position} of {file.PathOf(witness)}",
                    _ => "",
                }
            );
    }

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
