using Lola.Cli.Editor.Documents;
using Lola.Cli.Editor.Protocol;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Features;

/// <summary>What may be written at a cursor. It goes by the tokens before it, since a declaration being typed seldom parses.</summary>
internal sealed class Completions(DocumentAnalysis analysis, SourceModel model, CursorContext cursor)
{
    private static readonly string[] Introducers = [.. Vocabulary.DeclarationKeywords, "enum", "type", "function", "cover"];

    public static List<LspCompletion> At(DocumentAnalysis analysis, int offset) =>
        analysis.Model is { } model && CursorContext.At(analysis.Syntax!, offset) is { } cursor
            ? [.. new Completions(analysis, model, cursor).Offer().DistinctBy(item => (item.Label, item.Kind))]
            : [];

    private static IEnumerable<LspCompletion> Words(IEnumerable<string> words, LspCompletionKind kind) =>
        words.Select(word => new LspCompletion(word, kind));

    private static IEnumerable<LspCompletion> Help(IEnumerable<HelpEntry> entries, LspCompletionKind kind) =>
        entries.Select(entry => new LspCompletion(entry.Name, kind, entry.Form, entry.Text));

    private IEnumerable<LspCompletion> Offer() =>
        cursor switch
        {
            { Before: [] } => Words(Introducers, LspCompletionKind.Keyword),
            { IsAtNewName: true } => [],
            { IsAtId: true } => Words(
                analysis.Syntax!.Declarations.SelectMany(next => next.Ids).Select(id => id.Text),
                LspCompletionKind.Reference
            ),
            { Before: [.., var dot] } when dot.Is(".") => Members(),
            { Before: [.., var at] } when at.Is("@") => Visible(Scope.NameKind.Value)
                .Where(symbol => symbol.Kind == SymbolKind.Input)
                .Select(Item),
            { Before: [.., var label, var colon] } when label.IsName("using") && colon.Is(":") => WindowFunctions(),
            { IsAtType: true } =>
            [
                .. Words([.. Vocabulary.Types.Keys, "Duration"], LspCompletionKind.Struct),
                .. Visible(Scope.NameKind.Type).Select(Item),
            ],
            _ => InExpression(),
        };

    private static IEnumerable<LspCompletion> WindowFunctions() =>
        Words(Vocabulary.WindowFunctions.Keys.Where(name => char.IsAsciiLetter(name[0])), LspCompletionKind.Function);

    private IEnumerable<LspCompletion> InExpression()
    {
        var builtIns = model.Scope.BuiltIns.Values.Where(function => !function.Name.Contains("::", StringComparison.Ordinal));
        var keywords = Vocabulary.Keywords.Concat(Vocabulary.ContextualKeywords).Except(cursor.StartsLine ? [] : Introducers);
        return
        [
            .. Words(cursor.Variables.Select(variable => variable.Text), LspCompletionKind.Variable),
            .. Visible(Scope.NameKind.Value)
                .Concat(Visible(Scope.NameKind.Function))
                .Concat(Visible(Scope.NameKind.Type))
                .Concat(builtIns)
                .Select(Item),
            .. Help(BuiltInHelp.Functions, LspCompletionKind.Function),
            .. Words(keywords, LspCompletionKind.Keyword),
            new LspCompletion("pi", LspCompletionKind.Constant),
        ];
    }

    private IEnumerable<LspCompletion> Members()
    {
        var path = cursor.PathBeforeDot();
        if (path is [var only] && Find(Scope.NameKind.Value, only) is null && Find(Scope.NameKind.Type, only) is { Syntax: { } named })
        {
            return Words(named.Members.Select(member => member.Name.Text), LspCompletionKind.EnumMember);
        }

        var structure = TypeOf(path)?.Structure;
        var fields = (structure?.Fields ?? []).Select(
            (name, i) => new LspCompletion(name, LspCompletionKind.Field, structure![i].ToString())
        );
        return [.. fields, .. Help(BuiltInHelp.Methods, LspCompletionKind.Method)];
    }

    private TypeVariable? TypeOf(List<Token> path)
    {
        if (path is not [var root, .. var steps] || !model.HasTypes)
        {
            return null;
        }

        var variable = cursor.Variables.LastOrDefault(variable => variable.Text == root.Text);
        var symbol = variable is null ? Find(Scope.NameKind.Value, root) : analysis.Names.SymbolOf(variable);
        return steps.Aggregate(symbol?.Type, PartOf);
    }

    private static TypeVariable? PartOf(TypeVariable? whole, Token step)
    {
        if (step.Is("["))
        {
            return whole is { Allowed: TypeSet.Array, Structure: { } array } ? array[0] : whole;
        }

        // An offset and a method that reads the stream give a value of its own type.
        if (step.IsAny([",", "("]) || Vocabulary.Methods.Contains(step.Text) && whole?.Structure?.Fields.Contains(step.Text) != true)
        {
            return whole;
        }

        var index = int.TryParse(step.Text, out var number) ? number : whole?.Structure?.Fields.ToList().IndexOf(step.Text);
        return index >= 0 && index < whole?.Structure?.Count ? whole.Structure[index.Value] : null;
    }

    private Symbol? Find(Scope.NameKind kind, Token name) => model.Scope.Find(kind, name.Text, name.Span);

    private IEnumerable<Symbol> Visible(Scope.NameKind kind) => model.Scope.Visible(kind, default(SourceSpan));

    private LspCompletion Item(Symbol symbol)
    {
        var kind = symbol.Syntax!.Kind switch
        {
            DeclarationKind.Constant => LspCompletionKind.Constant,
            DeclarationKind.Function => LspCompletionKind.Function,
            DeclarationKind.Enum => LspCompletionKind.Enum,
            DeclarationKind.Record => LspCompletionKind.Struct,
            _ => LspCompletionKind.Variable,
        };
        return new LspCompletion(symbol.Name, kind, Signatures.Of(model, symbol), symbol.Syntax.Comment);
    }
}
