using Lola.Core.Analysis;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core;

/// <summary>The front end's result: a specification, or the errors that prevent one, in source order.</summary>
internal sealed record Compilation(SourceFile Source, Specification? Specification, IReadOnlyList<Diagnostic> Errors)
{
    public static Compilation Of(SourceFile source) =>
        DeepStack.Run(() =>
        {
            var errors = new List<Diagnostic>();
            Specification? specification = null;
            try
            {
                specification = Check(source, errors);
            }
            catch (DiagnosticException limit)
            {
                errors.Add(limit.Diagnostic);
            }

            return new Compilation(
                source,
                errors.Count == 0 ? specification : null,
                [.. errors.OrderBy(error => error.Span.Start).Take(Limits.ErrorsPerFile)]
            );
        });

    private static Specification? Check(SourceFile source, List<Diagnostic> errors)
    {
        if (source.Text.Length > Limits.FileCharacters)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                default,
                $"A file may have {Limits.FileCharacters} characters at most. Split it."
            );
        }

        var file = FileParser.Parse(source, errors);
        if (file.Declarations.Count > Limits.Streams)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                file.Declarations[Limits.Streams].Span,
                $"A file may have {Limits.Streams} declarations at most. Split it."
            );
        }

        // The rest of the file is unread, so its names would all be reported as unknown.
        if (errors.Count > Limits.ErrorsPerFile)
        {
            return null;
        }

        var binder = new Binder(source, file, errors);
        var symbols = binder.Scope.Symbols;
        var edges = symbols.SelectMany(symbol =>
            symbol.Uses.SelectMany(use =>
                new[] { use.From, use.To }.Distinct().Select(offset => new Edge(symbol.Index, use.Target.Index, offset, use.Span))
            )
        );
        var dependencies = new Dependencies([.. symbols.Select(symbol => symbol.Name)], edges);
        errors.AddRange(dependencies.Errors);
        if (errors.Count > 0)
        {
            return null;
        }

        var declarations = Lowering.Lower(binder);
        int?[] delays = [.. symbols.Where(symbol => !symbol.IsConstant).Select(symbol => dependencies.Delays[symbol.Index])];
        return new Specification(source, declarations, Scheduler.Plan(declarations, delays, dependencies.Unbounded));
    }
}
