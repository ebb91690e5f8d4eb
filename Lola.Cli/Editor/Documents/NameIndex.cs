using Lola.Cli.Formatting;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Cli.Editor.Documents;

/// <summary>What the names in a file stand for, those too that the binder passed over because of an error.</summary>
internal sealed class NameIndex
{
    private readonly SortedDictionary<int, NameReference> references = [];
    private readonly IReadOnlyList<DeclarationSyntax> declarations = [];

    public NameIndex(SourceModel? model)
    {
        if (model is null)
        {
            return;
        }

        declarations = model.Files[^1].Declarations;
        foreach (var reference in model.References.Where(reference => !model.Sources.IsBuiltIn(reference.Span)))
        {
            references[reference.Span.Start] = reference;
        }

        foreach (var symbol in model.Symbols)
        {
            AddUnbound(model.Scope, symbol.Syntax!);
        }
    }

    /// <summary>In the order of the text, imported files included.</summary>
    public IEnumerable<NameReference> All => references.Values;

    /// <summary>The name that a cursor is in or touches.</summary>
    public NameReference? At(int offset) => All.Cast<NameReference?>().FirstOrDefault(name => Touches(name!.Value.Span, offset));

    public Symbol? SymbolOf(Token name) => references.TryGetValue(name.Span.Start, out var reference) ? reference.Symbol : null;

    /// <summary>The id of an assumption, assertion or cover that a cursor is in or touches.</summary>
    public Token? IdAt(int offset) =>
        declarations.SelectMany(declaration => declaration.Ids).FirstOrDefault(id => Touches(id.Span, offset));

    /// <summary>Every place of an id. Those of assumptions come last.</summary>
    public IEnumerable<SourceSpan> PlacesOf(Token id) =>
        declarations
            .OrderBy(declaration => declaration.Kind == DeclarationKind.Assumption)
            .SelectMany(declaration => declaration.Ids)
            .Where(other => other.Text == id.Text)
            .Select(other => other.Span);

    public static bool Touches(SourceSpan span, int offset) => span.Start <= offset && offset <= span.End;

    private void AddUnbound(Scope scope, DeclarationSyntax declaration)
    {
        var nodes = SyntaxWalk.Nodes(declaration).ToList();
        var loops = nodes.OfType<ComprehensionSyntax>().ToList();
        var calls = nodes.OfType<CallSyntax>().ToList();
        var windowFunctions = calls
            .Where(call => call is { Target: not null, Name.Text: "aggregate", Arguments.Count: > 1 })
            .Select(call => call.Arguments[1].Value);
        foreach (var name in nodes.Except(windowFunctions).OfType<NameSyntax>().Where(name => !references.ContainsKey(name.Span.Start)))
        {
            var variable = loops.FindLast(loop => loop.Variable.Text == name.Name && loop.Element.Span.Contains(name.Span))?.Variable
                ?? declaration.Parameters.FirstOrDefault(parameter => parameter.Name.Text == name.Name)?.Name;
            var declared = scope.Find(Scope.NameKind.Value, name.Name, name.Span) ?? scope.Find(Scope.NameKind.Type, name.Name, name.Span);
            Add(name.Span, variable is null ? declared : SymbolOf(variable));
        }

        foreach (var call in calls.Where(call => call.Target is null))
        {
            Add(call.Name.Span, scope.Find(Scope.NameKind.Function, call.Name.Text, call.Span));
        }
    }

    private void Add(SourceSpan span, Symbol? symbol)
    {
        if (symbol is not null)
        {
            references.TryAdd(span.Start, new NameReference(span, symbol));
        }
    }
}
