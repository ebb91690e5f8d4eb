using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Cli.Editor.Rpc;
using Lola.Cli.Formatting;
using Lola.Cli.Shell;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Features;

/// <summary>Renames in every file that sees a name. It compiles the result first, and refuses a name that would change a meaning.</summary>
internal static class Renaming
{
    /// <summary>The name at the cursor; null if there is none that the user has declared.</summary>
    public static LspRange? Prepare(DocumentAnalysis analysis, int offset) =>
        Navigation.InDocument(analysis, offset) is { Declaration: not null } uses
            ? uses.Places.First(place => place.Document == analysis.Document && NameIndex.Touches(place.Span, offset)).Location.Range
            : null;

    public static LspWorkspaceEdit Rename(DocumentStore store, RenameParameters request, CancellationToken cancellation)
    {
        var analysis = store.Analyse(request.TextDocument.Uri);
        var name = request.NewName;
        if (Navigation.Everywhere(store, analysis, analysis.OffsetOf(request.Position), cancellation) is not { Declaration: not null } uses)
        {
            throw Refusal("Only what a specification declares can be renamed.");
        }

        if (name.Length > Limits.NameLength || new Lexer(name).Tokens is not [{ Kind: TokenKind.Name } token, _] || token.Text != name)
        {
            throw Refusal($"{Wording.Quote(name)} cannot be a name. Use letters, digits and '_', with no digit first, and no keyword.");
        }

        var files = uses
            .Places.GroupBy(place => place.Document.FullPath, FileUris.PathComparer)
            .Select(places => (places.First().Document, Edits: places.Select(place => new Replacement(place.Span, name)).ToList()))
            .ToList();
        var renamed = files.ToDictionary(
            file => file.Document.FullPath,
            file => new EditorDocument(file.Document.Uri, null, file.Edits.ApplyTo(file.Document.Text)),
            FileUris.PathComparer
        );
        EditorDocument? Load(string path) => renamed.GetValueOrDefault(path) ?? store.TryLoad(path);
        foreach (var before in uses.Files)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireSameMeaning(before, new DocumentAnalysis(Load(before.Document.FullPath) ?? before.Document, Load), name);
        }

        return new LspWorkspaceEdit(
            files.ToDictionary(file => file.Document.Uri, file => file.Edits.Select(file.Document.EditOf).ToArray())
        );
    }

    private static void RequireSameMeaning(DocumentAnalysis before, DocumentAnalysis after, string name)
    {
        var file = Path.GetFileName(before.Document.FullPath);
        var known = before.Compilation.Errors;
        if (after.Compilation.Errors.Count > known.Count)
        {
            var error = after.Compilation.Errors.First(error =>
                after.Compilation.Errors.Count(other => other.Code == error.Code) > known.Count(other => other.Code == error.Code)
            );
            throw Refusal($"That would break {file}: {error.Message}");
        }

        if (!Bindings(before).SequenceEqual(Bindings(after)) || CountIds(before) != CountIds(after))
        {
            throw Refusal($"'{name}' has another meaning in {file} already. Choose another name.");
        }
    }

    // For each name in the text, the number of the symbol that it stands for.
    private static IEnumerable<int> Bindings(DocumentAnalysis analysis)
    {
        var numbers = new Dictionary<Symbol, int>();
        foreach (var (_, symbol) in analysis.Names.All)
        {
            numbers.TryAdd(symbol, numbers.Count);
            yield return numbers[symbol];
        }
    }

    // Two ids that became one would share their assumptions.
    private static int? CountIds(DocumentAnalysis analysis) =>
        analysis.Syntax?.Declarations.SelectMany(declaration => declaration.Ids).DistinctBy(id => id.Text).Count();

    private static RpcException Refusal(string message) => new(RpcError.Failed, message);
}
