namespace Lola.Cli.Editor.Protocol;

// What the client sends, as far as the server reads it. The members have the names that the Language Server Protocol gives them.
internal sealed record InitializeParameters(
    string? RootUri,
    LspResource[]? WorkspaceFolders,
    ClientCapabilities? Capabilities,
    EditorOptions? InitializationOptions
);

/// <summary>Our own options.</summary>
/// <param name="Arithmetic"><c>ideal</c> or <c>machine</c>; anything else leaves the choice to the project.</param>
/// <param name="DrawsVerdicts">Whether the client draws <c>lola/verdicts</c> itself, and needs no lenses and hints for them.</param>
internal sealed record EditorOptions(string? Arithmetic, bool? DrawsVerdicts);

internal sealed record ConfigurationChange(ConfigurationSections? Settings);

internal sealed record ConfigurationSections(EditorOptions? Lola);

internal sealed record ClientCapabilities(WorkspaceCapabilities? Workspace, WindowCapabilities? Window);

internal sealed record WorkspaceCapabilities(ClientAbility? CodeLens, ClientAbility? InlayHint, ClientAbility? DidChangeWatchedFiles);

internal sealed record WindowCapabilities(ClientAbility? ShowDocument);

internal sealed record ClientAbility(bool? Support, bool? RefreshSupport, bool? DynamicRegistration);

/// <summary>A document, a file or a folder.</summary>
internal sealed record LspResource(string Uri);

internal sealed record LspVersion(string Uri, int Version);

internal sealed record OpenedDocument(string Uri, int Version, string Text);

internal sealed record OpenParameters(OpenedDocument TextDocument);

/// <param name="Range">Null if the text is the whole document.</param>
internal sealed record ContentChange(LspRange? Range, string Text);

internal sealed record ChangeParameters(LspVersion TextDocument, ContentChange[] ContentChanges);

internal sealed record WatchedFileParameters(LspResource[] Changes);

internal sealed record DocumentParameters(LspResource TextDocument);

internal sealed record PositionParameters(LspResource TextDocument, LspPosition Position);

internal sealed record RangeParameters(LspResource TextDocument, LspRange Range);

internal sealed record ReferenceContext(bool IncludeDeclaration);

internal sealed record ReferenceParameters(LspResource TextDocument, LspPosition Position, ReferenceContext? Context);

internal sealed record RenameParameters(LspResource TextDocument, LspPosition Position, string NewName);

internal sealed record CommandParameters(string Command, string[] Arguments);
