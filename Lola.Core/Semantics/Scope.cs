using Lola.Core.Diagnostics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>The names that a file and its imports declare. Values, functions and types each have their own.</summary>
internal sealed class Scope(SourceMap sources)
{
    private readonly Dictionary<(NameKind, string), Symbol> symbols = [];
    private readonly Dictionary<string, Symbol> builtIns = [];
    private readonly HashSet<string> unreliable = [];
    private readonly HashSet<Symbol> ambiguous = [];

    public enum NameKind
    {
        Value,
        Function,
        Type,
        Trigger,
    }

    /// <summary>Whether part of the text is unread, so that no unknown name is an error of its own.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>The functions that are written in Lola. They are parsed when one is first asked for.</summary>
    public IReadOnlyDictionary<string, Symbol> BuiltIns
    {
        get
        {
            foreach (var syntax in builtIns.Count == 0 ? FileSet.ParseBuiltIns(sources).Declarations : [])
            {
                builtIns[syntax.Name!.Text] = new Symbol(SymbolKind.Function, syntax.Name.Text, syntax.Name.Span) { Syntax = syntax };
            }

            return builtIns;
        }
    }

    /// <summary>Adds a declaration's name; gives the error if it is taken.</summary>
    public Diagnostic? Declare(Symbol symbol)
    {
        if (KindOf(symbol) is not { } kind)
        {
            return null;
        }

        if (!symbols.TryGetValue((kind, symbol.Name), out var first))
        {
            symbols[(kind, symbol.Name)] = symbol;
            return null;
        }

        // Which of the two a use means is unknown, so its type proves nothing.
        ambiguous.Add(first);
        var message = $"'{symbol.Name}' is declared already, on {sources.Describe(first.NameSpan)}. Rename one of the two.";
        return new Diagnostic(LanguageCodes.DuplicateName, symbol.NameSpan, message);
    }

    public bool IsAmbiguous(Symbol symbol) => ambiguous.Contains(symbol);

    /// <summary>Marks a name that an error accounts for; false if it was marked already.</summary>
    public bool Distrust(string name) => unreliable.Add(name) && !IsIncomplete;

    /// <summary>What a name at some place stands for. An imported file sees nothing of the main one, and a built-in function nothing at all.</summary>
    public Symbol? Find(NameKind kind, string name, SourceSpan use) =>
        symbols.TryGetValue((kind, name), out var symbol) && CanSee(use, symbol) ? symbol : null;

    public IEnumerable<Symbol> Visible(NameKind kind, SourceSpan use) =>
        symbols.Values.Where(symbol => KindOf(symbol) == kind && CanSee(use, symbol));

    /// <summary>The built-in function of a name. Those with <c>::</c> in it serve only the others.</summary>
    public Symbol? FindBuiltIn(string name, SourceSpan use) =>
        BuiltIns.TryGetValue(name, out var function) && (!name.Contains("::") || sources.IsBuiltIn(use)) ? function : null;

    private static NameKind? KindOf(Symbol symbol) =>
        symbol.Kind switch
        {
            SymbolKind.Input or SymbolKind.Output or SymbolKind.Constant => NameKind.Value,
            SymbolKind.Function => NameKind.Function,
            SymbolKind.Type => NameKind.Type,
            SymbolKind.Condition when symbol.Syntax is { Kind: DeclarationKind.Trigger or DeclarationKind.TriggerOnce, Name: not null } =>
                NameKind.Trigger,
            SymbolKind.Condition or SymbolKind.Member or SymbolKind.Variable or SymbolKind.Local => null,
        };

    private bool CanSee(SourceSpan use, Symbol symbol) =>
        sources.IsInMain(use) || !(sources.IsBuiltIn(use) || sources.IsInMain(symbol.NameSpan));
}
