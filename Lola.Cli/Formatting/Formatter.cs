using System.Text;
using Lola.Core;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Formatting;

/// <summary>What formatting changes in a file. Text with <paramref name="SyntaxErrors"/> is left as it is.</summary>
/// <param name="Edits">In the order of the text. Each replaces white space by white space.</param>
internal sealed record Reformatting(SourceFile Source, IReadOnlyList<Replacement> Edits, IReadOnlyList<Diagnostic> SyntaxErrors)
{
    public string Text => Edits.ApplyTo(Source.Text);
}

/// <summary>The one style of a specification. It keeps the writer's line breaks, and sets the spaces within and before each line.</summary>
internal static class Formatter
{
    public static Reformatting Format(SourceFile source)
    {
        if (source.Text.Length > Limits.FileCharacters)
        {
            return new Reformatting(source, [], Compilation.Of(source).Errors);
        }

        try
        {
            return DeepStack.Run(() => FormatWithinLimits(source));
        }
        catch (DiagnosticException limit)
        {
            return new Reformatting(source, [], [limit.Diagnostic]);
        }
    }

    /// <summary>The text after some edits that do not overlap.</summary>
    public static string ApplyTo(this IEnumerable<Replacement> edits, string text)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Span.Start))
        {
            result.Append(text, copied, edit.Span.Start - copied).Append(edit.Text);
            copied = edit.Span.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    private static Reformatting FormatWithinLimits(SourceFile source)
    {
        var errors = new List<Diagnostic>();
        var sources = new SourceMap(source);
        var syntax = FileParser.Parse(sources, sources.Main, errors);
        var edits = Gaps(source, Pieces.Of(syntax)).Where(gap => source.Slice(gap.Span) != gap.Text);
        return new Reformatting(source, [.. edits], errors);
    }

    // The white space before, between and after the pieces.
    private static IEnumerable<Replacement> Gaps(SourceFile source, List<Piece> pieces)
    {
        var newLine = LineEnding(source.Text);
        var indentation = new Indentation(pieces);
        Piece? previous = null;
        for (var index = 0; index < pieces.Count; index++)
        {
            var piece = pieces[index];
            var gap = new SourceSpan(previous?.Span.End ?? 0, piece.Span.Start);
            var breaks = source.Locate(gap.End).Line - source.Locate(gap.Start).Line;
            var indent = indentation.Take(index, startsLine: previous is null || breaks > 0);
            var text = previous switch
            {
                _ when piece.Role == PieceRole.Unread => source.Slice(gap),
                null => "",
                _ when breaks > 0 => newLine + (breaks > 1 ? newLine : "") + new string(' ', indent),
                _ => Spacing.Between(previous, piece),
            };
            yield return new Replacement(gap, text);
            previous = piece;
        }

        yield return new Replacement(new SourceSpan(previous?.Span.End ?? 0, source.Text.Length), previous is null ? "" : newLine);
    }

    // A file keeps the ending of its last line, so that a checkout on Windows passes --check.
    private static string LineEnding(string text) => text.LastIndexOf('\n') is > 0 and var end && text[end - 1] == '\r' ? "\r\n" : "\n";
}
