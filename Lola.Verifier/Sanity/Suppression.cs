using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Verifier.Sanity;

/// <summary>Reads comments such as <c>// nowarn LOLA2101, LOLA2105: the reason</c>.</summary>
internal static class Suppression
{
    /// <summary>Whether a comment on the declaration that a warning points into silences it. Errors cannot be silenced.</summary>
    public static bool Silences(Specification specification, Diagnostic diagnostic) =>
        diagnostic.Code.Severity == Severity.Warning
        && specification
            .Declarations.Where(declaration => Covers(declaration, diagnostic))
            .SelectMany(declaration => declaration.Comment.Split('\n'))
            .Any(line =>
                line.IndexOf("nowarn", StringComparison.OrdinalIgnoreCase) is var at and >= 0
                && line.AsSpan(at).Contains(diagnostic.Code.Id, StringComparison.OrdinalIgnoreCase)
            );

    // An operation that comes from a constant lies outside the declaration that uses it.
    private static bool Covers(Declaration declaration, Diagnostic diagnostic) =>
        declaration.Comment.Length > 0
        && (
            (diagnostic.Span.Start >= declaration.Span.Start && diagnostic.Span.End <= declaration.Span.End)
            || declaration.Expressions.SelectMany(expr => expr.Descendants()).Any(node => node.Span == diagnostic.Span)
        );
}
