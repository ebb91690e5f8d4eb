using System.Reflection;
using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Features;
using Lola.Cli.Editor.Proofs;
using Lola.Cli.Editor.Protocol;
using Lola.Cli.Editor.Rpc;
using Lola.Cli.Formatting;

namespace Lola.Cli.Editor;

/// <summary>What the server offers an editor: it holds the documents and the proofs, and hands each method to its feature.</summary>
internal sealed class EditorSession : IDisposable
{
    private const int IncrementalSync = 2;

    private readonly DocumentStore documents = new();
    private readonly PlotFolder plots = new();
    private readonly RpcWriter client;
    private readonly LiveVerification verification;
    private readonly Publisher publisher;
    private ClientCapabilities? abilities;
    private bool clientDrawsVerdicts;

    public EditorSession(IClaimVerifier verifier, Inbox inbox, RpcWriter client)
    {
        this.client = client;
        verification = new LiveVerification(verifier, inbox, client);
        publisher = new Publisher(documents, verification, client);
    }

    private static object Capabilities =>
        new
        {
            textDocumentSync = new
            {
                openClose = true,
                change = IncrementalSync,
                save = true,
            },
            hoverProvider = true,
            completionProvider = new { triggerCharacters = (string[])[".", "@"] },
            definitionProvider = true,
            referencesProvider = true,
            documentHighlightProvider = true,
            renameProvider = new { prepareProvider = true },
            documentSymbolProvider = true,
            documentFormattingProvider = true,
            codeActionProvider = true,
            inlayHintProvider = true,
            codeLensProvider = new { resolveProvider = false },
            executeCommandProvider = new { commands = (string[])[DocumentVerdicts.PlotCommand] },
        };

    public void Register(MethodTable methods)
    {
        void AtCursor(string method, Func<DocumentAnalysis, int, object?> answer) =>
            methods.Request<PositionParameters>(method, at =>
                answer(Analyse(at.TextDocument), documents.Get(at.TextDocument.Uri).Lines.OffsetOf(at.Position))
            );

        methods.Notification("initialized", WatchFiles);
        methods.Notification<OpenParameters>("textDocument/didOpen", opened => documents.Add(opened.TextDocument));
        methods.Notification<ChangeParameters>("textDocument/didChange", edit => documents.Change(edit.TextDocument, edit.ContentChanges));
        methods.Notification<DocumentParameters>("textDocument/didClose", closed => Close(closed.TextDocument.Uri));
        methods.Notification<WatchedFileParameters>("workspace/didChangeWatchedFiles", NoteChanges);
        methods.Notification<ConfigurationChange>("workspace/didChangeConfiguration", Configure);
        AtCursor("textDocument/hover", Hovers.At);
        AtCursor("textDocument/completion", Completions.At);
        AtCursor("textDocument/definition", Navigation.Definition);
        AtCursor("textDocument/documentHighlight", Navigation.Highlights);
        AtCursor("textDocument/prepareRename", Renaming.Prepare);
        methods.Request<ReferenceParameters>("textDocument/references", References);
        methods.Request<RenameParameters>("textDocument/rename", (request, cancellation) =>
            Renaming.Rename(documents, request, cancellation)
        );
        methods.Request<DocumentParameters>("textDocument/documentSymbol", request => DocumentOutline.Of(Analyse(request.TextDocument)));
        methods.Request<DocumentParameters>("textDocument/formatting", request => Format(documents.Get(request.TextDocument.Uri)));
        methods.Request<RangeParameters>("textDocument/codeAction", request => QuickFixes.In(Analyse(request.TextDocument), request.Range));
        methods.Request<RangeParameters>("textDocument/inlayHint", InlayHints);
        methods.Request<DocumentParameters>("textDocument/codeLens", Lenses);
        methods.Request<CommandParameters>("workspace/executeCommand", Plot);
    }

    public object Initialize(InitializeParameters parameters)
    {
        verification.WarmUp();
        abilities = parameters.Capabilities;
        verification.Arithmetic = parameters.InitializationOptions?.Arithmetic;
        clientDrawsVerdicts = parameters.InitializationOptions?.DrawsVerdicts == true;
        var folders = (parameters.WorkspaceFolders ?? []).Select(folder => folder.Uri).Append(parameters.RootUri).OfType<string>();
        documents.Folders = [.. folders.Select(FileUris.PathOf).OfType<string>().Distinct()];
        (ClientAbility? Ability, string Method)[] refreshes =
        [
            (abilities?.Workspace?.CodeLens, "workspace/codeLens/refresh"),
            (abilities?.Workspace?.InlayHint, "workspace/inlayHint/refresh"),
        ];
        publisher.Refreshes = [.. refreshes.Where(refresh => refresh.Ability?.RefreshSupport == true).Select(refresh => refresh.Method)];
        var version = typeof(EditorSession).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
        return new { Capabilities, serverInfo = new { name = "lola", version } };
    }

    public void Publish() => publisher.Publish();

    public void Dispose()
    {
        verification.Dispose();
        plots.Dispose();
    }

    private static List<LspEdit> Format(EditorDocument document) => [.. Formatter.Format(document.Source).Edits.Select(document.EditOf)];

    private DocumentAnalysis Analyse(LspResource document) => documents.Analyse(document.Uri);

    private void WatchFiles()
    {
        if (abilities?.Workspace?.DidChangeWatchedFiles?.DynamicRegistration == true)
        {
            var registerOptions = new { watchers = new[] { new { globPattern = "**/*.{lola,csproj,props,targets}" } } };
            var registration = new
            {
                id = "files",
                method = "workspace/didChangeWatchedFiles",
                registerOptions,
            };
            client.Request("client/registerCapability", new { registrations = new[] { registration } });
        }
    }

    // Imported files need nothing: they are read again before anything is published.
    private void NoteChanges(WatchedFileParameters files)
    {
        if (files.Changes.Any(file => !file.Uri.EndsWith(".lola", StringComparison.OrdinalIgnoreCase)))
        {
            verification.ForgetProjects();
        }
    }

    private void Configure(ConfigurationChange change) =>
        verification.Arithmetic = change.Settings?.Lola?.Arithmetic ?? verification.Arithmetic;

    private void Close(string uri)
    {
        documents.Close(uri);
        verification.Close(uri);
        publisher.Withdraw(uri);
    }

    private List<LspLocation> References(ReferenceParameters request, CancellationToken cancellation)
    {
        var analysis = Analyse(request.TextDocument);
        var uses = Navigation.Everywhere(documents, analysis, analysis.OffsetOf(request.Position), cancellation);
        var leftOut = request.Context?.IncludeDeclaration == false ? uses?.Declaration : null;
        return [.. (uses?.Places ?? []).Where(place => place != leftOut).Select(place => place.Location)];
    }

    private List<LspInlayHint> InlayHints(RangeParameters request)
    {
        var analysis = Analyse(request.TextDocument);
        var hints = InferenceHints.Of(analysis).Concat(clientDrawsVerdicts ? [] : verification.VerdictsOf(analysis).ValueHints);
        return [.. hints.Where(hint => request.Range.Start.Line <= hint.Position.Line && hint.Position.Line <= request.Range.End.Line)];
    }

    private List<LspCodeLens> Lenses(DocumentParameters request)
    {
        var verdicts = verification.VerdictsOf(Analyse(request.TextDocument));
        return [.. clientDrawsVerdicts ? [] : verdicts.VerdictLenses, .. verdicts.PlotLenses];
    }

    // Gives the page's path. A client that draws verdicts shows the page itself.
    private string Plot(CommandParameters request)
    {
        if (request is not { Command: DocumentVerdicts.PlotCommand, Arguments: [{ } uri, { } key] })
        {
            throw new RpcException(
                RpcError.InvalidParameters,
                $"The one command is {DocumentVerdicts.PlotCommand}, with the arguments of its lens."
            );
        }

        var write = verification.VerdictsOf(documents.Analyse(uri)).PlotOf(key)
            ?? throw new RpcException(RpcError.Failed, "The text has changed, and that trace is not about it.");
        var path = plots.NewPath();
        write(path);
        if (clientDrawsVerdicts)
        {
            return path;
        }

        if (abilities?.Window?.ShowDocument?.Support == true)
        {
            client.Request("window/showDocument", new { uri = FileUris.Of(path), external = true });
        }
        else
        {
            client.Show($"The plot is in {path}");
        }

        return path;
    }
}
