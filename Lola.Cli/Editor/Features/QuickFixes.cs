using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Editor.Features;

internal static class QuickFixes
{
    public static LspCodeAction[] In(DocumentAnalysis analysis, LspRange range)
    {
        var asked = analysis.Document.Lines.SpanOf(range);
        var errors = analysis.Compilation.Errors.Where(error => error.Span.Start <= asked.End && asked.Start <= error.Span.End);
        return [.. errors.Select(error => ActionFor(analysis, error)).OfType<LspCodeAction>()];
    }

    // The edit may lie in an imported file.
    private static LspCodeAction? ActionFor(DocumentAnalysis analysis, Diagnostic error)
    {
        if (error.Fix is not { } fix || analysis.Model is null || analysis.Find(fix.Span) is not var (document, span))
        {
            return null;
        }

        var written = document.Source.Excerpt(span);
        var change = fix.Text.Length == 0 ? $"Remove '{written}'" : $"Replace '{written}' with '{fix.Text}'";
        var title = document == analysis.Document ? change : $"{change} in {Path.GetFileName(document.FullPath)}";
        var edit = new LspWorkspaceEdit(new() { [document.Uri] = [document.EditOf(fix with { Span = span })] });
        return new LspCodeAction(title, "quickfix", [analysis.Describe(error)], edit, IsPreferred: true);
    }
}
