namespace Lola.Cli.Editor.Protocol;

/// <summary>The parameters of <c>lola/verdicts</c>, which docs/editor.md describes.</summary>
/// <param name="Versions">The open documents that the verdicts are about: this one and its imports.</param>
internal sealed record VerdictNotification(string Uri, LspVersion[] Versions, VerdictMark[] Verdicts);

/// <summary>The state of one <c>assert</c> or <c>cover</c>.</summary>
/// <param name="State"><c>running</c>, or a verdict.</param>
/// <param name="Arithmetic">Null while it is running.</param>
/// <param name="Plot">Shows the trace that came with the verdict; null if there is none.</param>
internal sealed record VerdictMark(
    string Id,
    LspRange Range,
    string State,
    string? Arithmetic,
    string Label,
    LineValues[] Values,
    LspCommand? Plot
);

/// <summary>A trace's values of the streams that one line declares.</summary>
/// <param name="Position">The end of that line.</param>
internal sealed record LineValues(LspPosition Position, string Text);
