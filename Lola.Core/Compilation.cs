using Lola.Core.Analysis;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Lowering;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core;

/// <summary>The front end's result: a specification, or the errors that prevent one, in source order. Every span lies in the source.</summary>
internal sealed record Compilation(SourceFile Source, Specification? Specification, IReadOnlyList<Diagnostic> Errors)
{
    /// <summary>There even if the file has errors, unless it is past a limit.</summary>
    public SourceModel? Model { get; init; }

    /// <summary>Every file that was asked for, directly or not. The result stands as long as the source and these do.</summary>
    public IReadOnlyList<ImportedFile> Imports { get; init; } = [];

    /// <summary>Whether the file is there to be imported: it is valid, and has no streams and no conditions.</summary>
    public bool IsLibrary =>
        Specification is { Declarations: var declarations } && declarations.All(next => next is StreamDeclaration { IsHidden: true });

    /// <param name="readFile">Reads imported files; from the disk if it is null.</param>
    /// <param name="timed">Whether to read the file as if it had <c>import time</c>.</param>
    public static Compilation Of(SourceFile source, FileReader? readFile = null, bool timed = false) =>
        DeepStack.Run(() => Compile(source, readFile ?? FileSet.ReadFromDisk, timed));

    private static Compilation Compile(SourceFile source, FileReader readFile, bool timed)
    {
        var errors = new List<Diagnostic>();
        var sources = new SourceMap(source);
        var files = new FileSet(sources, readFile, errors);
        SourceModel? model = null;
        Specification? specification = null;
        try
        {
            files.Load(sources.Main);
            model = FileBinder.Bind(sources, files, timed, errors);
            var analysis = ModelAnalysis.Of(model, errors);
            specification = errors.Count == 0 ? FileLowering.Lower(model, analysis) : null;
        }
        catch (DiagnosticException limit)
        {
            errors.Add(limit.Diagnostic);
        }
        catch (FatalDiagnosticException limit)
        {
            errors.Add(limit.Diagnostic);
        }

        var shown = errors.Select(error => InMainFile(error, sources)).OrderBy(error => error.Span.Start).Take(Limits.ErrorsPerFile);
        return new Compilation(source, specification, [.. shown]) { Model = model, Imports = files.Imports };
    }

    // An error in an imported file is shown at the import, with its own position first.
    private static Diagnostic InMainFile(Diagnostic error, SourceMap sources)
    {
        if (sources.IsInMain(error.Span))
        {
            return error;
        }

        var file = sources.FileAt(error.Span.Start);
        var (line, column) = file.Source.Locate(file.Local(error.Span).Start);
        var position = $"{Path.GetFileName(file.Source.Path)}({line},{column})";
        return error with { Span = sources.SiteOf(error.Span), Message = $"In {position}: {error.Message}" };
    }
}
