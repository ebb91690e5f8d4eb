using System.Globalization;
using Lola.Core.Diagnostics;
using Lola.Core.Text;

namespace Lola.Cli.Shell;

/// <summary>Prints errors and warnings. The first line has the form that MSBuild and editors know.</summary>
internal static class DiagnosticPrinter
{
    private const int LineWidth = 140;

    public static void Headline(this Printer printer, string place, DiagnosticCode code, string message) =>
        printer.Write($"{place}: ", Style.Bold).Write($"{code.Severity.Word()} {code.Id}", StyleOf(code)).Line($": {message}");

    public static void Print(this Printer printer, SourceFile source, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            var (line, column) = source.Locate(diagnostic.Span.Start);
            printer.Headline($"{source.Path}({line},{column})", diagnostic.Code, diagnostic.Message);
            Underline(printer, source, line, diagnostic);
            foreach (var detail in diagnostic.Details)
            {
                printer.Line(detail.Length > 0 ? $"  {detail}" : "");
            }

            printer.Line();
        }

        printer.Flush();
    }

    private static void Underline(Printer printer, SourceFile source, int line, Diagnostic diagnostic)
    {
        var whole = source.LineSpan(line);
        var start = Math.Min(diagnostic.Span.Start, whole.End);

        // Of a very long line, only the part around the fault is shown.
        var from = whole.Length > LineWidth ? Math.Max(whole.Start, start - (LineWidth / 3)) : whole.Start;
        var to = Math.Min(whole.End, from + LineWidth);
        var end = Math.Clamp(diagnostic.Span.End, start, to);
        string Shown(int first, int last) => Printer.OneLine(source.Text[first..last].Replace("\t", "    "));
        var before = (from > whole.Start ? "..." : "") + Shown(from, start);
        var culprit = Shown(start, end);

        var gutter = $"{line, 5} | ";
        printer.Write(gutter, Style.Faint).Line(before + culprit + Shown(end, to) + (to < whole.End ? "..." : ""));
        printer
            .Write("| ".PadLeft(gutter.Length), Style.Faint)
            .Write(new string(' ', Width(before)))
            .Line(new string('^', Math.Max(1, Width(culprit))), StyleOf(diagnostic.Code));
    }

    // In a terminal, accents take no cell, and East Asian letters and emoji take two.
    private static int Width(string text) =>
        text.EnumerateRunes()
            .Sum(rune =>
                rune.Value switch
                {
                    (>= 0x1100 and <= 0x115F)
                    or (>= 0x2E80 and <= 0xA4CF)
                    or (>= 0xAC00 and <= 0xD7A3)
                    or (>= 0xF900 and <= 0xFAFF)
                    or (>= 0xFF01 and <= 0xFF60)
                    or >= 0x1F300 => 2,
                    _ => CharUnicodeInfo.GetUnicodeCategory(rune.Value) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0 : 1,
                }
            );

    private static Style StyleOf(DiagnosticCode code) => code.Severity == Severity.Error ? Style.Red : Style.Yellow;
}
