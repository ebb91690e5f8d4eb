using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Makes the source model of a file and its imports: declares the names, binds every declaration, and infers the types.</summary>
internal sealed class FileBinder
{
    private readonly Binder file;
    private readonly List<Symbol> symbols = [];

    private FileBinder(Binder file) => this.file = file;

    /// <param name="isTimed">Whether to read the file as timed even if nothing in it says so.</param>
    public static SourceModel Bind(SourceMap sources, FileSet files, bool isTimed, List<Diagnostic> errors)
    {
        // After so many errors the rest of the file is unread.
        var scope = new Scope(sources) { IsIncomplete = files.IsIncomplete || errors.Count > Limits.ErrorsPerFile };
        return new FileBinder(new Binder(sources, scope, errors) { IsTimed = isTimed }).Bind(files.Files);
    }

    private static SymbolKind? KindOf(DeclarationKind kind) =>
        kind switch
        {
            DeclarationKind.Input => SymbolKind.Input,
            DeclarationKind.Output => SymbolKind.Output,
            DeclarationKind.Constant => SymbolKind.Constant,
            DeclarationKind.Trigger or DeclarationKind.TriggerOnce => SymbolKind.Condition,
            DeclarationKind.Assumption or DeclarationKind.Assertion or DeclarationKind.Cover => SymbolKind.Condition,
            DeclarationKind.Function => SymbolKind.Function,
            DeclarationKind.Enum or DeclarationKind.Record => SymbolKind.Type,
            DeclarationKind.Import => null,
        };

    private SourceModel Bind(IReadOnlyList<FileSyntax> files)
    {
        foreach (var syntax in files)
        {
            Declare(syntax);
        }

        // Any order infers the same types. With definitions before their uses, an error lands on the use.
        var groups = new DependencyOrder(file, symbols).Groups();
        var order = groups.SelectMany(group => group).ToList();
        order.FindAll(symbol => symbol.Kind == SymbolKind.Constant).ForEach(file.Known.Learn);
        symbols.ForEach(ResolveType);
        var toBind = groups.SelectMany(group => BindingOrder.Within(group, file.Scope));
        foreach (var symbol in toBind.TakeWhile(_ => file.Errors.Count <= Limits.ErrorsPerFile))
        {
            BindDeclaration(symbol);
        }

        file.NumberLocalsIn(order);
        file.Elements.Finish();
        var hasTypes = file.LateChecks.Run(order.Concat(file.Nodes.Where(node => node.Kind == SymbolKind.Local)));
        foreach (var clause in file.IsTimed ? symbols.SelectMany(symbol => symbol.Clauses) : [])
        {
            BindPacing(clause);
        }

        foreach (var name in files.SelectMany(syntax => syntax.Skipped))
        {
            ReferLoosely(name);
        }

        return new SourceModel(file.Sources, files, file.Scope)
        {
            Symbols = symbols,
            Order = order,
            Nodes = file.Nodes,
            References = [.. file.References.Values.OrderBy(reference => reference.Span.Start)],
            IsTimed = file.IsTimed,
            HasTypes = hasTypes,
        };
    }

    private void Declare(FileSyntax syntax)
    {
        var isMain = syntax.File == file.Sources.Main;
        foreach (var declaration in syntax.Declarations)
        {
            file.IsTimed |= isMain && declaration.Kind == DeclarationKind.Import && declaration.Name!.IsName("time");

            // An import brings constants, types and functions.
            if (KindOf(declaration.Kind) is { } kind && (isMain || kind is SymbolKind.Constant or SymbolKind.Function or SymbolKind.Type))
            {
                var name = declaration.Name;
                Declare(
                    new Symbol(kind, name?.Text ?? "", name?.Span ?? declaration.Span)
                    {
                        Syntax = declaration,
                        IsBroken = declaration.IsBroken,
                    }
                );
            }
        }

        foreach (var name in syntax.Skipped)
        {
            file.Scope.Distrust(name.Text);
        }
    }

    private void Declare(Symbol symbol)
    {
        if (symbols.Count == Limits.Streams)
        {
            throw new DiagnosticException(
                LanguageCodes.LimitExceeded,
                symbol.Syntax!.Span,
                $"A file may have {Limits.Streams} declarations at most. Split it."
            );
        }

        symbols.Add(symbol);
        if (symbol.Syntax!.Name is { } name && symbol.Syntax.Ids.Count == 0)
        {
            file.Refer(name.Span, symbol);
        }

        if (symbol.Kind is not (SymbolKind.Function or SymbolKind.Type))
        {
            file.AddNode(symbol);
        }

        if (file.Scope.Declare(symbol) is { } duplicate)
        {
            file.Report(duplicate, null);
        }
    }

    private void ResolveType(Symbol symbol)
    {
        if (symbol.Kind == SymbolKind.Type)
        {
            file.Attempt(symbol, () => file.TypeResolver.Of(symbol, symbol.NameSpan));
        }
        else if (symbol is { Kind: not SymbolKind.Function, Syntax.Type: { } declared })
        {
            file.Attempt(symbol, () => symbol.Type.Unify(TypeVariable.Of(file.TypeResolver.Resolve(declared))));
        }

        if (symbol.IsBroken)
        {
            symbol.Type.Unify(TypeVariable.Unknown());
        }
    }

    private void BindDeclaration(Symbol symbol)
    {
        var syntax = symbol.Syntax!;
        if (symbol.Kind == SymbolKind.Function)
        {
            FunctionExpander.Try(file, symbol);
            return;
        }

        file.IsTimed |= syntax.Clauses.Count > 1;
        symbol.Clauses.AddRange(syntax.Clauses.Select(clause => new Clause(symbol, clause)));
        symbol.Clauses.ForEach(BindClause);
        if (syntax.Message is { } message)
        {
            var binder = new ExpressionBinder(file, new Frame(symbol.Clauses[0]));
            symbol.Message = new BoundMessage(message.Texts, [.. message.Values.Select(value => BindMessageValue(binder, value))]);
        }
    }

    private void BindClause(Clause clause)
    {
        var symbol = clause.Owner;
        var syntax = clause.Syntax!;
        var binder = new ExpressionBinder(file, new Frame(clause));
        if (syntax.Pacing is not null)
        {
            new PacingBinder(binder).Resolve(syntax.Pacing);
        }

        clause.Body = binder.Bind(syntax.Body);
        var role = symbol.Syntax!.Type is null ? "Where it is read or otherwise defined" : "As declared";
        var fits =
            symbol.Kind == SymbolKind.Condition
                ? file.Attempt(binder.Frame, () => file.Types.Require(clause.Body, TypeSet.Bool, "A condition"))
                : file.Attempt(binder.Frame, () => file.Types.Require(clause.Body, symbol.Type, $"{role}, '{symbol.Name}'"));
        if (!fits)
        {
            symbol.Type.Unify(TypeVariable.Unknown());
        }

        if (syntax.Filter is not null)
        {
            BindFilter(clause, binder.In(binder.Frame with { IsInFilter = true }));
        }
    }

    private void BindFilter(Clause clause, ExpressionBinder binder)
    {
        file.IsTimed = true;
        var filter = binder.Bind(clause.Syntax!.Filter!);
        file.Attempt(binder.Frame, () => file.Types.Require(filter, TypeSet.Bool, "A filter"));
        if (clause.Syntax.Mirrors && clause.Body.Stream is not null)
        {
            var isFresh = new BoundSample(clause.Body.Place, filter.Type, SampleKind.IsFresh, clause.Body, null);
            filter = new BoundOperation(filter.Place, filter.Type, Operator.And, isFresh, filter);
        }

        clause.Filter = filter;
    }

    private BoundMessageValue BindMessageValue(ExpressionBinder binder, MessageValueSyntax syntax)
    {
        var value = binder.Bind(syntax.Value);
        if (syntax.Format is not null)
        {
            file.LateChecks.WatchFormat(value, syntax.Format, binder.Frame);
        }

        return new BoundMessageValue(value, syntax.Format);
    }

    private void BindPacing(Clause clause)
    {
        if (clause.Syntax!.Pacing is { } written)
        {
            var frame = new Frame(clause);
            file.Attempt(frame, () => clause.Pacing = new PacingBinder(new ExpressionBinder(file, frame)).Bind(written));
        }
    }

    // In text that could not be read, a name most likely means the declaration that has it.
    private void ReferLoosely(Token name)
    {
        var symbol = file.Scope.Find(Scope.NameKind.Value, name.Text, name.Span)
            ?? file.Scope.Find(Scope.NameKind.Function, name.Text, name.Span)
            ?? file.Scope.Find(Scope.NameKind.Type, name.Text, name.Span);
        if (symbol is not null && !file.References.ContainsKey(name.Span.Start))
        {
            file.Refer(name.Span, symbol);
        }
    }
}
