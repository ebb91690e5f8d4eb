using Lola.Core.Analysis;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Syntax;

namespace Lola.Core.Lowering;

/// <summary>Turns the source model of a file without errors into its kernel.</summary>
internal sealed class FileLowering
{
    private readonly SourceModel model;
    private readonly List<Symbol> declared;
    private readonly StreamTable streams;
    private readonly Clocks? clocks;
    private readonly ClauseClocks? clauseClocks;
    private readonly WindowLowering windows;
    private readonly BoundLowering lowering;
    private readonly Dictionary<Symbol, Declaration> declarations = [];
    private int triggers;

    private FileLowering(SourceModel model)
    {
        this.model = model;
        declared = [.. model.Declared];
        streams = new StreamTable(declared.Count);
        for (var index = 0; index < declared.Count; index++)
        {
            if (declared[index].IsStream)
            {
                streams.Declare(declared[index], index);
            }
        }

        clocks = model.IsTimed ? new Clocks(streams, declared.Where(symbol => symbol.Kind == SymbolKind.Input)) : null;
        clauseClocks = clocks is null ? null : new ClauseClocks(streams, clocks);
        windows = new WindowLowering(streams, clocks);
        lowering = new BoundLowering(streams, clocks, windows);
    }

    private IEnumerable<Symbol> Locals => model.Nodes.Where(symbol => symbol.Kind == SymbolKind.Local);

    public static Specification Lower(SourceModel model, ModelAnalysis analysis) => new FileLowering(model).Lower(analysis);

    private Specification Lower(ModelAnalysis analysis)
    {
        // Definitions are recursive, so all streams and their clocks exist before the first is written.
        foreach (var output in declared.Where(symbol => symbol.Kind == SymbolKind.Output))
        {
            streams[output].Clock = clauseClocks?.Declare(output);
        }

        foreach (var local in Locals)
        {
            streams.DeclareLocal(local);
            streams[local].Clock = ClockOf(local);
            declarations[local] = streams[local];
        }

        var constants = LowerConstants();
        for (var index = 0; index < declared.Count; index++)
        {
            var symbol = declared[index];
            declarations[symbol] = symbol.IsStream ? LowerStream(symbol) : LowerCondition(symbol, index);
            declarations[symbol].Pacing = model.IsTimed ? ClauseClocks.Describe(symbol, model.Sources) : null;
        }

        foreach (var local in Locals)
        {
            StreamTable.Define(streams[local].Signals, lowering.LowerWhole(local.Clauses[0].Body, local.Host!));
        }

        streams.Owned.ForEach(owned => owned.Origin.Owner = declarations[owned.Owner]);
        List<Declaration> all = [.. declared.Select(symbol => declarations[symbol]), .. streams.Hidden];
        var schedule = Scheduler.Plan(all, WrittenEdges(analysis), analysis.Unbounded);
        windows.Windows.ForEach(window => window.Window.Bytes = WindowMemory.Of(window.Reads, schedule));
        return new Specification(model.Sources.Main.Source, all, schedule)
        {
            Model = model,
            Timing = clocks?.Timing,
            Windows = [.. windows.Windows.Select(window => window.Window).OrderBy(window => window.Span.Start)],
            Constants = constants,
            Types = [.. model.Symbols.Where(symbol => symbol.Kind == SymbolKind.Type).Select(symbol => symbol.Type.Resolve())],
            UnusedInputs = UnusedInputs(),
            IgnoredPacings = model.IsTimed ? [] : IgnoredPacings(),
        };
    }

    private Signal? ClockOf(Symbol local)
    {
        if (local.Follows is { } followed)
        {
            return streams[followed].Clock;
        }

        return local.IsInFilter ? clauseClocks?.PacingOf(local.Host!) : clauseClocks?.Of(local.Host!);
    }

    private List<NamedConstant> LowerConstants()
    {
        var values = new Dictionary<Symbol, Value[]>();
        var evaluator = new ConstantEvaluator();
        foreach (var constant in model.Order.Where(symbol => symbol.Kind == SymbolKind.Constant))
        {
            values[constant] = [.. lowering.LowerConstant(constant).Select(leaf => evaluator.Evaluate(leaf, 0))];
        }

        return
        [
            .. model
                .Symbols.Where(values.ContainsKey)
                .Select(symbol => new NamedConstant(symbol.Name, symbol.Type.Resolve(), values[symbol], symbol.Syntax!.Comment)),
        ];
    }

    private StreamDeclaration LowerStream(Symbol symbol)
    {
        var stream = streams[symbol];
        if (stream.IsInput)
        {
            return stream;
        }

        if (symbol.Clauses.Count > Limits.Nesting)
        {
            throw ExprSyntax.TooHigh(symbol.NameSpan);
        }

        clauseClocks?.DefineFilters(symbol, lowering);
        var build = new ExprBuilder(symbol.NameSpan);
        var bodies = symbol.Clauses.ConvertAll(clause => lowering.LowerWhole(clause.Body, clause));
        var value = bodies[^1];
        for (var i = bodies.Count - 2; i >= 0; i--)
        {
            value = build.If(build.Latest(clauseClocks!.Of(symbol.Clauses[i])), bodies[i], value);
        }

        StreamTable.Define(stream.Signals, value);
        return stream;
    }

    private ConditionDeclaration LowerCondition(Symbol symbol, int index)
    {
        var syntax = symbol.Syntax!;
        var clause = symbol.Clauses[0];
        var condition = lowering.LowerWhole(clause.Body, clause)[0];
        var isCheck = syntax.Kind is DeclarationKind.Assumption or DeclarationKind.Assertion;
        var isReported = isCheck ? new ExprBuilder(condition.Span).Not(condition) : condition;
        var message = MessageLowering.AsWritten(symbol.Message, syntax.Message, model.Sources);
        var template = MessageLowering.Lower(symbol.Message, isReported, value => lowering.LowerWhole(value, clause));
        ConditionDeclaration declaration = syntax.Kind switch
        {
            DeclarationKind.Cover => new Cover
            {
                Index = index,
                Span = syntax.Span,
                Comment = syntax.Comment,
                Condition = condition,
                Message = message,
                Template = template,
                Id = symbol.Name,
            },
            _ when isCheck => new Check
            {
                Index = index,
                Span = syntax.Span,
                Comment = syntax.Comment,
                Condition = condition,
                Message = message,
                Template = template,
                Ids = [.. syntax.Ids.Select(id => id.Text).Distinct()],
                IsAssumption = syntax.Kind == DeclarationKind.Assumption,
            },
            _ => new Trigger
            {
                Index = index,
                Span = syntax.Span,
                Comment = syntax.Comment,
                Condition = condition,
                Message = message,
                Template = template,
                Number = ++triggers,
                Id = syntax.Name?.Text,
                Once = syntax.Kind == DeclarationKind.TriggerOnce,
            },
        };
        declaration.Clock = clauseClocks?.Of(clause);
        return declaration;
    }

    private IEnumerable<Edge> WrittenEdges(ModelAnalysis analysis) =>
        from edge in analysis.Edges
        let reader = model.Nodes[edge.Reader]
        let target = model.Nodes[edge.Target]
        where target.IsStream
        select edge with
        {
            Reader = declarations[reader].Index,
            Target = declarations[target].Index,
        };

    private List<StreamDeclaration> UnusedInputs()
    {
        var named = new HashSet<Symbol>(
            model.References.Where(reference => reference.Span != reference.Symbol.NameSpan).Select(reference => reference.Symbol)
        );
        return [.. declared.Where(symbol => symbol.Kind == SymbolKind.Input && !named.Contains(symbol)).Select(symbol => streams[symbol])];
    }

    private List<IgnoredPacing> IgnoredPacings()
    {
        IEnumerable<StreamDeclaration> Named(ExprSyntax pacing) =>
            from name in pacing.Descendants().OfType<NameSyntax>()
            let symbol = model.Scope.Find(Scope.NameKind.Value, name.Name, name.Span)
            where symbol.IsStream
            select streams[symbol];

        return
        [
            .. from symbol in declared
            from clause in symbol.Syntax!.Clauses
            where clause.Pacing is not null
            select new IgnoredPacing(declarations[symbol], clause.Pacing!.Span, [.. Named(clause.Pacing).Distinct()]),
        ];
    }

    private sealed class ConstantEvaluator : ExpressionEvaluator
    {
        protected override bool Has(long position) => false;

        protected override Value Lookup(Signal signal, long position) => throw new InvalidOperationException("A constant reads no stream.");
    }
}
