using Lola.Core.Text;

namespace Lola.Core.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>An entry of the catalogue. <paramref name="Help"/> is its Markdown paragraph in the docs.</summary>
internal sealed record DiagnosticCode(string Id, Severity Severity, string Title, string Help)
{
    /// <summary>
    /// The warning wave that brought the code; 0 is the first release. A warning of a later wave never fails the build of a
    /// project that has not opted in to that wave, so that an update of Lola breaks no build that treats warnings as errors.
    /// </summary>
    public int Wave { get; init; }
}

/// <summary>A message about a place in a specification. <paramref name="Message"/> is one line that stands alone.</summary>
internal sealed record Diagnostic(DiagnosticCode Code, SourceSpan Span, string Message)
{
    /// <summary>Further lines, such as a table. Hosts that show one line only leave them out.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>The edit that the message proposes, for an editor. Its span is one of the <see cref="SourceMap"/>.</summary>
    public Replacement? Fix { get; init; }
}
