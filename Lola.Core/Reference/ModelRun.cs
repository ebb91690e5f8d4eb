using Lola.Core.Evaluation;
using Lola.Core.Graphs;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Syntax;

namespace Lola.Core.Reference;

/// <summary>The values of every stream and condition of a source model in every step.</summary>
internal sealed class ModelRun
{
    private readonly SourceModel model;
    private readonly Column[] columns;
    private readonly HashSet<(Symbol, int)> faults = [];
    private readonly Dictionary<(Symbol, int), Clause?> filtered = [];
    private readonly BoundEvaluator evaluator;

    public ModelRun(SourceModel model, IReadOnlyList<TimedStep> steps)
    {
        this.model = model;
        Steps = steps;
        evaluator = new BoundEvaluator(this);
        columns = [.. model.Nodes.Select(symbol => new Column(symbol.Kind == SymbolKind.Constant ? 1 : steps.Count))];
        ReadInputs();

        // A value is computed when it is first asked for. This order only keeps that recursion shallow.
        var uses = model.Nodes.Select(Use.Of).ToList();
        IEnumerable<int> Needs(int index) => uses[index].Select(use => use.Target.Index).Append(model.Nodes[index].Owner.Index);
        foreach (var component in StronglyConnected.Components(model.Nodes.Count, Needs))
        {
            var members = new HashSet<int>(component);
            var readsOwnFuture = component.SelectMany(index => uses[index]).Any(use => use.From > 0 && members.Contains(use.Target.Index));
            var readsOwnPast = component.SelectMany(index => uses[index]).Any(use => use.To < 0 && members.Contains(use.Target.Index));
            var order = Enumerable.Range(0, steps.Count);
            foreach (var step in readsOwnFuture && !readsOwnPast ? order.Reverse() : order)
            {
                component.ForEach(index => At(model.Nodes[index], step));
            }
        }
    }

    public IReadOnlyList<TimedStep> Steps { get; }

    /// <summary>A symbol's scalars in a step; null if it has none there. A condition's are followed by those of its message, where that is given.</summary>
    public Value[]? At(Symbol symbol, int step)
    {
        var column = columns[symbol.Index];
        step = symbol.Kind == SymbolKind.Constant ? 0 : step;
        if (!column.IsKnown[step])
        {
            column.Set(step, Compute(symbol, step));
        }

        return column.Values[step];
    }

    /// <summary>A stream's value at an offset, which in a timed file counts its own values; null if there is none.</summary>
    public Value[]? Shifted(Symbol stream, int step, int offset)
    {
        if (!model.IsTimed || offset == 0)
        {
            return step + offset >= 0 && step + offset < Steps.Count ? At(stream, step + offset) : null;
        }

        var place = CountBefore(stream, step) + offset;
        return place >= 0 ? At(stream, columns[stream.Index].StepsWithValue[place]) : null;
    }

    /// <summary>The steps up to and including one in which a stream has a value, the latest first.</summary>
    public IEnumerable<int> StepsWithValue(Symbol stream, int step)
    {
        if (At(stream, step) is not null)
        {
            yield return step;
        }

        for (var place = CountBefore(stream, step) - 1; place >= 0; place--)
        {
            yield return model.IsTimed ? columns[stream.Index].StepsWithValue[place] : place;
        }
    }

    /// <summary>How many values a stream has before a step.</summary>
    public int CountBefore(Symbol stream, int step)
    {
        if (!model.IsTimed)
        {
            return step;
        }

        var place = columns[stream.Index].StepsWithValue.BinarySearch(step);
        return place >= 0 ? place : ~place;
    }

    public void NoteFault(Symbol owner, int step) => faults.Add((owner, step));

    public bool Faults(Symbol symbol, int step) => faults.Contains((symbol, step));

    private void ReadInputs()
    {
        var start = 0;
        foreach (var input in model.Nodes.Where(symbol => symbol.Kind == SymbolKind.Input))
        {
            var width = input.Type.Resolve().Width;
            for (var step = 0; step < Steps.Count; step++)
            {
                var cells = Steps[step].Row?.Values;
                columns[input.Index]
                    .Set(step, cells?[start] is null ? null : [.. Enumerable.Range(start, width).Select(cell => cells[cell]!.Value)]);
            }

            start += width;
        }
    }

    private Value[]? Compute(Symbol symbol, int step)
    {
        var clause = symbol.Host ?? Taken(symbol, step);
        if (clause is null || !IsComputed(symbol, clause, step))
        {
            return null;
        }

        var values = evaluator.EvaluateAll(symbol.Host is null ? clause.Body : symbol.Clauses[0].Body, clause, step);
        var isCheck = symbol.Syntax?.Kind is DeclarationKind.Assumption or DeclarationKind.Assertion;
        return symbol.Message is { } message && values[0].AsBool != isCheck
            ? [.. values, .. message.Values.SelectMany(value => evaluator.EvaluateAll(value.Value, clause, step))]
            : values;
    }

    private bool IsComputed(Symbol symbol, Clause clause, int step)
    {
        if (symbol.Follows is { } followed)
        {
            return At(followed, step) is not null;
        }

        return symbol.IsInFilter ? IsPaced(clause, step) : Taken(symbol.Owner, step) == clause;
    }

    // The first clause whose pacing and filter hold.
    private Clause? Taken(Symbol symbol, int step)
    {
        if (symbol.Clauses is [{ Filter: null } only])
        {
            return IsPaced(only, step) ? only : null;
        }

        if (!filtered.TryGetValue((symbol, step), out var taken))
        {
            bool Yields(Clause clause) =>
                IsPaced(clause, step) && (clause.Filter is null || evaluator.EvaluateAll(clause.Filter, clause, step)[0].AsBool);
            filtered[(symbol, step)] = taken = symbol.Clauses.Find(Yields);
        }

        return taken;
    }

    private bool IsPaced(Clause clause, int step)
    {
        if (clause.Pacing is not { } pacing)
        {
            return true;
        }

        var (_, row, due) = Steps[step];
        return row is null ? pacing.Periods.Any(due.Contains) : pacing.Rows.Any(inputs => inputs.All(input => At(input, step) is not null));
    }

    private sealed class Column(int steps)
    {
        public Value[]?[] Values { get; } = new Value[steps][];

        public bool[] IsKnown { get; } = new bool[steps];

        /// <summary>In a timed file, where values are computed in the order of their steps.</summary>
        public List<int> StepsWithValue { get; } = [];

        public void Set(int step, Value[]? values)
        {
            Values[step] = values;
            IsKnown[step] = true;
            if (values is not null)
            {
                StepsWithValue.Add(step);
            }
        }
    }
}
