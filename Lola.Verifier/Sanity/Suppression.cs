using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Verifier.Sanity;

/// <summary>Reads comments such as <c>// nowarn LOLA2101, LOLA2105: the reason</c>.</summary>
internal static class Suppression
{
    /// <summary>Whether a comment on the declaration that a warning points into silences it. Errors cannot be silenced.</summary>
    public static bool Silences(Specification specification, Diagnostic diagnostic) =>
        diagnostic.Code.Severity == Severity.Warning
        && specification.Declarations.Any(declaration =>
            Names(CommentOn(declaration), diagnostic.Code) && Has(declaration, diagnostic.Span)
        );

    private static string CommentOn(Declaration declaration) => ((declaration as StreamDeclaration)?.Origin?.Owner ?? declaration).Comment;

    private static bool Names(string comment, DiagnosticCode code) =>
        comment
            .Split('\n')
            .Any(line =>
                line.IndexOf("nowarn", StringComparison.OrdinalIgnoreCase) is var at and >= 0
                && line.AsSpan(at).Contains(code.Id, StringComparison.OrdinalIgnoreCase)
            );

    // An operation that comes from a constant or a function lies outside the declaration that uses it.
    private static bool Has(Declaration declaration, SourceSpan span) =>
        (span.Start >= declaration.Span.Start && span.End <= declaration.Span.End)
        || declaration.Expressions.SelectMany(expr => expr.Descendants()).Any(node => node.Span == span);
}
