using Lola.Core.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Lola.Generator.Pipeline;

/// <summary>Turns an error of ours into one of the compiler's.</summary>
internal static class CompilerError
{
    public static Diagnostic Of(SourceFile source, Core.Diagnostics.Diagnostic error)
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
        var lines = new LinePositionSpan(Locate(source, error.Span.Start), Locate(source, error.Span.End));
        var location = Location.Create(source.Path, TextSpan.FromBounds(error.Span.Start, error.Span.End), lines);
        return Diagnostic.Create(descriptor, location, error.Message);
    }

    private static LinePosition Locate(SourceFile source, int offset)
    {
        var (line, column) = source.Locate(offset);
        return new LinePosition(line - 1, column - 1);
    }
}
