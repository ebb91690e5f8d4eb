using Lola.Core.Diagnostics;
using Lola.Core.Graphs;
using Lola.Core.Syntax;

namespace Lola.Core.Semantics;

/// <summary>Orders a file's symbols by the names that their text mentions, and rejects functions that call themselves.</summary>
internal sealed class DependencyOrder(Binder file, List<Symbol> symbols)
{
    /// <summary>Symbols that mention each other form a group, which comes after all others that they mention.</summary>
    public List<List<Symbol>> Groups()
    {
        var places = symbols.Select((symbol, index) => (symbol, index)).ToDictionary(pair => pair.symbol, pair => pair.index);
        var mentions = symbols.ConvertAll(symbol => Mentions(symbol).Select(mentioned => places[mentioned]).ToList());
        var calls = (int caller) => mentions[caller].Where(callee => symbols[callee].Kind == SymbolKind.Function);
        var hasFunctions = symbols.Exists(symbol => symbol.Kind == SymbolKind.Function);
        foreach (var cycle in hasFunctions ? StronglyConnected.Components(symbols.Count, calls) : [])
        {
            if (cycle.Count > 1 || calls(cycle[0]).Contains(cycle[0]))
            {
                RejectRecursion([.. cycle.OrderBy(member => member).Select(member => symbols[member])]);
            }
        }

        return
        [
            .. StronglyConnected
                .Components(symbols.Count, index => mentions[index])
                .Select(component => component.ConvertAll(index => symbols[index])),
        ];
    }

    // A parameter or a loop's variable that is called as a stream is must not make a cycle, in which types are known too late.
    private IEnumerable<Symbol> Mentions(Symbol symbol)
    {
        var parts = symbol.Syntax!.Expressions.SelectMany(expression => expression.Descendants()).ToList();
        var variables = new HashSet<ExprSyntax>(
            parts.OfType<ComprehensionSyntax>().SelectMany(loop => NamesIn(loop.Element.Descendants(), [loop.Variable.Text]))
        );
        if (symbol.Kind == SymbolKind.Function)
        {
            variables.UnionWith(NamesIn(parts, [symbol.Name, .. symbol.Syntax.Parameters.Select(parameter => parameter.Name.Text)]));
        }

        return parts.Where(part => !variables.Contains(part)).Select(Mentioned).OfType<Symbol>();
    }

    private static IEnumerable<NameSyntax> NamesIn(IEnumerable<ExprSyntax> parts, HashSet<string> names) =>
        parts.OfType<NameSyntax>().Where(name => names.Contains(name.Name));

    private Symbol? Mentioned(ExprSyntax syntax) =>
        syntax switch
        {
            NameSyntax name => file.Scope.Find(Scope.NameKind.Value, name.Name, name.Span),
            CallSyntax { Target: null } call => file.Scope.Find(Scope.NameKind.Function, call.Name.Text, call.Span),
            _ => null,
        };

    private void RejectRecursion(List<Symbol> functions)
    {
        functions.ForEach(function => function.IsBroken = true);
        var name = functions[0].Name;
        var through =
            functions.Count == 1
                ? ""
                : $", through {string.Join(", ", functions.Skip(1).Take(5).Select(function => $"'{function.Name}'"))}";
        var message =
            $"'{name}' calls itself{through}, and a function is written out at each call. For its earlier value write {name}[-1, default].";
        file.Report(new Diagnostic(LanguageCodes.Recursion, functions[0].NameSpan, message), null);
    }
}
