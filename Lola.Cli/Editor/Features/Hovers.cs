using System.Text;
using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Cli.Shell;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Syntax;

namespace Lola.Cli.Editor.Features;

internal static class Hovers
{
    public static LspHover? At(DocumentAnalysis analysis, int offset)
    {
        if (analysis.Model is not { } model)
        {
            return null;
        }

        if (analysis.Names.At(offset) is var (span, symbol))
        {
            return new LspHover(Describe(analysis, symbol), analysis.RangeOf(span));
        }

        if (analysis.Names.IdAt(offset) is { } id && model.Symbols.FirstOrDefault(next => next.Syntax!.Ids.Contains(id)) is { } condition)
        {
            return new LspHover(Describe(analysis, condition), analysis.RangeOf(id.Span));
        }

        var tokens = analysis.Syntax!.Lexer.Tokens;
        var index = tokens.FindIndex(token => token.Kind == TokenKind.Name && NameIndex.Touches(token.Span, offset));
        if (index < 1 || !tokens[index + 1].IsAny(["(", "<"]))
        {
            return null;
        }

        var entries = tokens[index - 1].Is(".") ? BuiltInHelp.Methods : BuiltInHelp.Functions;
        var help = entries.FirstOrDefault(entry => entry.Name == tokens[index].Text);
        return help is null ? null : new LspHover(Markup(help.Form, help.Text, ""), analysis.RangeOf(tokens[index].Span));
    }

    private static LspMarkup Describe(DocumentAnalysis analysis, Symbol symbol)
    {
        var model = analysis.Model!;
        var place = model.Declared.ToList().IndexOf(symbol);
        var cost = analysis.Compilation.Specification is { } kernel && place >= 0 ? CostOf(kernel, kernel.Declarations[place]) : "";
        return Markup(Signatures.Of(model, symbol), symbol.Syntax?.Comment ?? "", cost);
    }

    private static string CostOf(Specification kernel, Declaration declaration)
    {
        if (declaration is Cover)
        {
            return "";
        }

        var facts = new List<string>();
        if (kernel.Timing is null)
        {
            facts.Add(kernel.Schedule.DelayOf(declaration) is { } delay ? $"Delay: {Wording.Count(delay, "event")}." : "Delay: unbounded.");
        }

        if (declaration is StreamDeclaration { Signals: var signals })
        {
            var bytes = signals.Sum(signal => (long)kernel.Schedule.BufferOf(signal) * Math.Max(1, signal.Type.Bits() / 8));
            var values = Wording.Count(signals.Max(kernel.Schedule.BufferOf), "past value");
            facts.Add(bytes == 0 ? "Memory: no past values." : $"Memory: {values}, {Wording.Count(bytes, "byte")}.");
        }

        if (kernel.Windows.Where(window => declaration.Span.Contains(window.Span)).Sum(window => window.Bytes) is > 0 and var windows)
        {
            facts.Add($"Windows: {Wording.Count(windows, "byte")}.");
        }

        return string.Join(' ', facts);
    }

    // The code is on one line that begins with a name, so nothing in it can close the fence.
    private static LspMarkup Markup(string code, string comment, string facts)
    {
        string[] paragraphs = [$"```lola\n{code}\n```", Literally(comment), facts];
        return new LspMarkup(string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0)));
    }

    // A comment is text: it must not become a link, an image or HTML.
    private static string Literally(string text)
    {
        var escaped = new StringBuilder();
        foreach (var character in text)
        {
            escaped.Append(@"\`*_[]<>#&|~!".Contains(character) ? "\\" : "").Append(character);
        }

        return escaped.ToString();
    }
}
