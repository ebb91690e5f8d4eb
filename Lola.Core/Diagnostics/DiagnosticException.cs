using Lola.Core.Text;

namespace Lola.Core.Diagnostics;

/// <summary>Abandons the declaration or expression at hand. The pass that is running catches it and goes on with the next.</summary>
internal sealed class DiagnosticException(DiagnosticCode code, SourceSpan span, string message, Advice? advice = null)
    : Exception(message + advice?.Text)
{
    public Diagnostic Diagnostic { get; } = new(code, span, message + advice?.Text) { Fix = advice?.Fix };
}

/// <summary>Abandons the whole file, where going on would take too long.</summary>
internal sealed class FatalDiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
