namespace Lola.Core.Text;

/// <summary>A change to a file: <paramref name="Text"/> takes the place of what is in <paramref name="Span"/>.</summary>
internal sealed record Replacement(SourceSpan Span, string Text);
