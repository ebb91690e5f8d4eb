using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Semantics;

namespace Lola.Core.Reference;

/// <summary>Which scalar of an expression is asked for, in which step, and for which of the user's clauses.</summary>
internal readonly record struct Demand(Clause Clause, int Step, int Leaf)
{
    public Demand At(int leaf) => this with { Leaf = leaf };
}

/// <summary>Evaluates one scalar of an expression of the source model. What that scalar does not need is not evaluated.</summary>
internal sealed class BoundEvaluator(ModelRun run) : IBoundVisitor<Demand, Value>
{
    public Value[] EvaluateAll(Bound bound, Clause clause, int step) =>
        [.. Enumerable.Range(0, bound.Type.Resolve().Width).Select(leaf => bound.Accept(this, new Demand(clause, step, leaf)))];

    public Value Visit(BoundLiteral literal, Demand demand) => literal.Value;

    // A constant is written out where it is used, and so is its division by zero.
    public Value Visit(BoundName name, Demand demand) =>
        name.Symbol.IsStream ? run.At(name.Symbol, demand.Step)![demand.Leaf] : name.Symbol.Clauses[0].Body.Accept(this, demand);

    public Value Visit(BoundComposite composite, Demand demand)
    {
        var type = composite.Type.Resolve();
        var element = type.Shape == TypeShape.Array ? demand.Leaf / type.Elements[0].Width : 0;
        while (type.StartOf(element) + type.Elements[element].Width <= demand.Leaf)
        {
            element++;
        }

        return composite.Children[element].Accept(this, demand.At(demand.Leaf - type.StartOf(element)));
    }

    public Value Visit(BoundElement element, Demand demand) => element.Whole.Accept(this, demand.At(element.Start + demand.Leaf));

    public Value Visit(BoundOperation operation, Demand demand)
    {
        var op = operation.Operator;
        var operands = operation.Children;
        if (op is Operator.Equal or Operator.NotEqual)
        {
            bool Differs(int leaf) =>
                Operations.Compare(Operator.NotEqual, operands[0].Accept(this, demand.At(leaf)), operands[1].Accept(this, demand.At(leaf)));
            return Value.Bool(Enumerable.Range(0, operands[0].Type.Resolve().Width).Any(Differs) == (op == Operator.NotEqual));
        }

        var first = operands[0].Accept(this, demand.At(0));
        if (op == Operator.If)
        {
            return operands[first.AsBool ? 1 : 2].Accept(this, demand);
        }

        if (Operations.ShortCircuit(op, first) is { } decided)
        {
            return decided;
        }

        var second = operands.Count > 1 ? operands[1].Accept(this, demand) : default;
        if (op.Divides() && second.IsZero)
        {
            run.NoteFault(demand.Clause.Owner, demand.Step);
        }

        return Operations.Apply(op, operation.Type.Scalar, first, second);
    }

    public Value Visit(BoundNow now, Demand demand) => Value.Integer(ScalarType.Int64, TimeOf(demand.Step));

    public Value Visit(BoundOffset offset, Demand demand)
    {
        var leaf = LeafOf(offset.Target, demand);
        Value? fallback = null;
        Value At(int distance) =>
            run.Shifted(offset.Target.Stream!, demand.Step, distance)?[leaf] ?? (fallback ??= offset.Default!.Accept(this, demand));

        if (offset.Fold is not { } op)
        {
            return At(offset.From);
        }

        return offset.From == offset.To && op.IsComparison() ? Value.Bool(true) : Operations.Fold(op, offset.From, offset.To, At);
    }

    public Value Visit(BoundSample sample, Demand demand)
    {
        var stream = sample.Target.Stream!;
        var latest = run.StepsWithValue(stream, demand.Step).Select(step => (int?)step).FirstOrDefault();
        Value ValueIn(int? step) =>
            step is null ? sample.Default!.Accept(this, demand) : run.At(stream, step.Value)![LeafOf(sample.Target, demand)];

        return sample.Kind switch
        {
            SampleKind.Hold => ValueIn(latest),
            SampleKind.Get => ValueIn(latest == demand.Step ? latest : null),
            SampleKind.IsFresh => Value.Bool(latest == demand.Step),
            SampleKind.Age => Value.Integer(ScalarType.Int64, TimeOf(demand.Step) - (latest is null ? 0 : TimeOf(latest.Value))),
        };
    }

    public Value Visit(BoundWindow window, Demand demand)
    {
        var shape = window.Shape;
        var stream = window.Target.Stream!;
        var leaf = LeafOf(window.Target, demand);
        var now = TimeOf(demand.Step);
        var steps = run.StepsWithValue(stream, demand.Step);
        var inside = shape.Duration is { } duration
            ? steps.TakeWhile(step => TimeOf(step) > now - duration)
            : steps.Take(shape.Length!.Value);
        List<WindowValue> values = [.. inside.Reverse().Select(step => new WindowValue(run.At(stream, step)![leaf], TimeOf(step)))];

        var isFull = shape.Duration is null ? values.Count == shape.Length : now >= shape.Duration;
        if ((shape.IsExact && !isFull) || (shape.LacksValueWhenEmpty && values.Count == 0))
        {
            return window.Default!.Accept(this, demand);
        }

        var grouping = shape.Duration is null
            ? Grouping.OfDiscrete(shape, values, run.CountBefore(stream, demand.Step))
            : Grouping.OfTime(shape, values, demand.Clause.Pacing!.OnlyPeriod, now);
        return WindowFunctions.Apply(shape, values, grouping, window.Type.Scalar);
    }

    private static int LeafOf(Bound target, Demand demand) =>
        target is BoundElement element ? element.Start + LeafOf(element.Whole, demand) : demand.Leaf;

    private long TimeOf(int step) => run.Steps[step].Time;
}
