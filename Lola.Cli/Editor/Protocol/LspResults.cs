namespace Lola.Cli.Editor.Protocol;

// What the server sends. The members have the names, and the enums the numbers, that the Language Server Protocol gives them.

/// <summary>Both count from 0, the character in UTF-16 units.</summary>
internal sealed record LspPosition(int Line, int Character);

internal sealed record LspRange(LspPosition Start, LspPosition End);

internal sealed record LspLocation(string Uri, LspRange Range);

internal sealed record LspEdit(LspRange Range, string NewText);

internal sealed record LspWorkspaceEdit(Dictionary<string, LspEdit[]> Changes);

internal enum LspSeverity
{
    Error = 1,
    Warning = 2,
}

internal sealed record LspDiagnostic(LspRange Range, LspSeverity Severity, string? Code, string Message, string Source = "lola");

internal sealed record LspCodeAction(string Title, string Kind, LspDiagnostic[] Diagnostics, LspWorkspaceEdit Edit, bool IsPreferred);

internal sealed record LspMarkup(string Value, string Kind = "markdown");

internal sealed record LspHover(LspMarkup Contents, LspRange Range);

internal sealed record LspHighlight(LspRange Range);

internal enum LspCompletionKind
{
    Method = 2,
    Function = 3,
    Field = 5,
    Variable = 6,
    Enum = 13,
    Keyword = 14,
    Reference = 18,
    EnumMember = 20,
    Constant = 21,
    Struct = 22,
}

internal sealed record LspCompletion(string Label, LspCompletionKind Kind, string? Detail = null, string? Documentation = null);

internal enum LspSymbolKind
{
    Property = 7,
    Field = 8,
    Enum = 10,
    Function = 12,
    Variable = 13,
    Constant = 14,
    Boolean = 17,
    EnumMember = 22,
    Struct = 23,
    Event = 24,
}

internal sealed record LspSymbol(
    string Name,
    string Detail,
    LspSymbolKind Kind,
    LspRange Range,
    LspRange SelectionRange,
    LspSymbol[] Children
);

internal enum LspHintKind
{
    Type = 1,
}

internal sealed record LspInlayHint(LspPosition Position, string Label, LspHintKind? Kind, bool PaddingLeft);

/// <param name="Command">Empty for a lens that only shows its title.</param>
internal sealed record LspCommand(string Title, string Command, string[]? Arguments = null);

internal sealed record LspCodeLens(LspRange Range, LspCommand Command);
