using System.Text;
using Lola.Core.Diagnostics;
using Lola.Core.Text;
using Lola.Generator.Emission;
using Lola.Generator.Settings;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Compilation = Lola.Core.Compilation;
using Diagnostic = Lola.Core.Diagnostics.Diagnostic;

namespace Lola.Generator.Pipeline;

/// <summary>What one file adds to a compilation.</summary>
internal sealed class GeneratedMonitor(SourceFile source, IReadOnlyList<Diagnostic> errors, string hintName, SourceText? code)
{
    public static GeneratedMonitor Of(MonitorRequest request, SpanSupport spans)
    {
        var options = request.Settings.Options with { Spans = spans };
        var source = new SourceFile(request.Path, request.Text ?? "");
        var compilation = Compilation.Of(source);
        List<Diagnostic> errors =
        [
            .. request.Settings.Errors.Select(message => new Diagnostic(BuildCodes.BadSetting, default, message)),
            .. compilation.Errors,
        ];
        if (compilation.Specification is { } specification && MonitorWriter.Obstacle(specification) is { } obstacle)
        {
            errors.Add(obstacle);
        }

        if (request.Owner.Path != request.Path)
        {
            var message =
                $"This file and '{request.Owner.Path}' both generate the class '{options.FullName}'. Set ClassName or Namespace on one of them.";
            return new(source, [new Diagnostic(BuildCodes.BadSetting, default, message), .. errors], "", null);
        }

        var text =
            errors.Count == 0 && request.Text is not null
                ? MonitorWriter.Write(compilation.Specification!, options)
                : MonitorWriter.WritePlaceholder(options);
        return new(source, errors, request.Owner.HintName, SourceText.From(text, Encoding.UTF8));
    }

    public void AddTo(SourceProductionContext output)
    {
        foreach (var error in errors)
        {
            // Not configurable: a project that silenced the error would build without its monitor.
            var descriptor = new DiagnosticDescriptor(
                error.Code.Id,
                error.Code.Title,
                "{0}",
                "Lola",
                DiagnosticSeverity.Error,
                isEnabledByDefault: true,
                error.Code.Help,
                customTags: WellKnownDiagnosticTags.NotConfigurable
            );
            var location = Location.Create(
                source.Path,
                TextSpan.FromBounds(error.Span.Start, error.Span.End),
                new(Locate(error.Span.Start), Locate(error.Span.End))
            );
            output.ReportDiagnostic(Microsoft.CodeAnalysis.Diagnostic.Create(descriptor, location, error.Message));
        }

        if (code is not null)
        {
            output.AddSource(hintName, code);
        }
    }

    private LinePosition Locate(int offset)
    {
        var (line, column) = source.Locate(offset);
        return new LinePosition(line - 1, column - 1);
    }
}
