using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Witnesses;

/// <summary>
/// Runs a trace in ideal arithmetic, to tell a fault of the design from one of rounding or wrap-around. Values are
/// intervals, since roots and functions have no exact ones; a condition is 0, 1 or either. No proof rests on it.
/// </summary>
internal sealed class IdealReplay : IExprVisitor<int, Interval>
{
    private static readonly Interval Either = new(0, 1);
    private static readonly Rational Tolerance = Rational.PowerOfTwo(-40);
    private static readonly Rational WindowTolerance = Rational.PowerOfTwo(-20);

    private readonly Dictionary<(Signal, int), Interval> values = [];
    private readonly Lazy<Evaluator> monitor;
    private readonly DemandOrder order;
    private readonly int length;

    public IdealReplay(Specification specification, Trace trace)
    {
        length = trace.Length;
        monitor = new(() => new Evaluator(specification, trace));
        for (var position = 0; position < length; position++)
        {
            foreach (var (input, value) in specification.InputSignals.Zip(trace.Rows[position]))
            {
                values[(input, position)] = Interval.Exactly(Exprs.AsWritten(value).Exact);
            }
        }

        order = new DemandOrder(
            (signal, at) => Has(at) && !values.ContainsKey((signal, at)),
            (signal, at) => values[(signal, at)] = Compute(signal, at)
        );
    }

    /// <summary>Whether a trace meets the assumptions and breaks an assertion; null if that cannot be told.</summary>
    public static bool? Violates(Goal goal, Trace trace)
    {
        var run = new IdealReplay(goal.Specification, trace);
        IEnumerable<bool?> Truths(Expr condition) => Enumerable.Range(0, trace.Length).Select(at => Truth(run.Evaluate(condition, at)));
        bool? Always(IEnumerable<Expr> conditions) => conditions.SelectMany(Truths).Aggregate((bool?)true, (a, b) => a & b);
        return Always(goal.Assumptions) & !Always(goal.Assertions);
    }

    public Interval Evaluate(Expr expr, int position) => expr.Accept(this, position);

    public Interval Visit(Literal literal, int position) => Interval.Exactly(literal.Exact);

    public Interval Visit(Access access, int position) =>
        At(access.Signal, position + access.Offset) ?? Evaluate(access.Default!, position);

    public Interval Visit(Operation operation, int position)
    {
        var operands = operation.Children;
        var first = Evaluate(operands[0], position);
        if (operation.Operator == Operator.If)
        {
            return Truth(first) is { } holds
                ? Evaluate(operands[holds ? 1 : 2], position)
                : Evaluate(operands[1], position).Join(Evaluate(operands[2], position));
        }

        return Apply(
            operation.Operator,
            operation.Type,
            operands[0].Type,
            first,
            operands.Count > 1 ? Evaluate(operands[1], position) : first
        );
    }

    public Interval Visit(Fold fold, int position)
    {
        var op = fold.Operator;
        var fallback = new Lazy<Interval>(() => Evaluate(fold.Default!, position));
        var elements = Enumerable
            .Range(position + fold.From, fold.To - fold.From + 1)
            .Select(at => At(fold.Signal, at) ?? fallback.Value)
            .ToList();
        return op.IsComparison()
            ? Of(elements.Zip(elements.Skip(1), (a, b) => a.Compare(op, b)).Aggregate((a, b) => a & b))
            : elements.Aggregate((a, b) => Apply(op, fold.Type, fold.Type, a, b));
    }

    public Interval Visit(Recall recall, int position) =>
        Within(recall.Distance, position, recall.Depth) is { } distance
            ? At(recall.Signal, position - distance) ?? Evaluate(recall.Default!, position)
            : Interval.Unbounded;

    public Interval Visit(Rank rank, int position)
    {
        if (Within(rank.Count, position, position + 1) is not { } count || Within(rank.Place, position, count) is not { } place)
        {
            return Interval.Unbounded;
        }

        // The k-th smallest value lies between the k-th smallest bounds. A missing bound sorts outermost.
        var elements = Enumerable.Range(0, count).Select(age => At(rank.Signal, position - age)!).ToList();
        var lows = elements.Select(element => element.Low).Order();
        var highs = elements.Select(element => element.High).OrderBy(high => high is null).ThenBy(high => high);
        return new Interval(lows.ElementAt(place - 1), highs.ElementAt(place - 1));
    }

    private static bool? Truth(Interval condition) => condition.Single is { } only ? only == 1 : null;

    private static Interval Of(bool? truth) => truth is { } known ? Interval.Exactly(known ? 1 : 0) : Either;

    private static Interval Around(Value value, Rational tolerance)
    {
        var middle = Rational.Of(value);
        var error = value.Type.IsFloat() ? tolerance * (middle.Abs() + 1) : 0;
        return new Interval(middle - error, middle + error);
    }

    /// <summary>Any operator but <c>if</c>; a unary one gets its operand twice.</summary>
    public static Interval Apply(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        if (op.IsComparison())
        {
            return Of(a.Compare(op, b));
        }

        if (type == ScalarType.Bool)
        {
            return Connect(op, a, b);
        }

        var bounds = IdealIntervals.Apply(op, type, a, b);
        return bounds.Single is not null ? bounds : Estimate(op, type, operandType, a, b) ?? bounds;
    }

    // A connective is known where every choice of its open operands gives the same.
    private static Interval Connect(Operator op, Interval a, Interval b)
    {
        static Value[] Choices(Interval condition) =>
            Truth(condition) is { } known ? [Value.Bool(known)] : [Value.Bool(false), Value.Bool(true)];
        var results = Choices(a).SelectMany(_ => Choices(b), (x, y) => Of(Operations.Apply(op, ScalarType.Bool, x, y).AsBool));
        return results.Aggregate((x, y) => x.Join(y));
    }

    // Where intervals are coarse even for single values, the evaluator knows better.
    private static Interval? Estimate(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        var mayWrap = !type.IsFloat() && (op == Operator.Power || !a.IsWithin(Interval.Of(type)));
        if (mayWrap || a.Single is not { } left || b.Single is not { } right)
        {
            return null;
        }

        var wide = type.IsFloat() ? ScalarType.Float64 : operandType;
        if (Exprs.Number(wide, left) is not { } x || Exprs.Number(wide, right) is not { } y)
        {
            return null;
        }

        var result = Operations.Apply(op, wide, x.Value, y.Value);
        return result.IsFinite ? Around(result, Tolerance) : null;
    }

    // A window's machinery means nothing in ideal arithmetic, so its result is taken to be near the monitor's.
    private Interval Compute(Signal signal, int position)
    {
        if (signal.Stream.Window is null)
        {
            return Evaluate(signal.Definition!, position);
        }

        var result = monitor.Value[signal, position];
        return result.IsFinite ? Around(result, WindowTolerance) : Interval.Unbounded;
    }

    private int? Within(Expr number, int position, int greatest) =>
        Evaluate(number, position).Single is { } only && only >= 1 && only <= greatest ? (int)only.Numerator : null;

    private bool Has(int position) => position >= 0 && position < length;

    private Interval? At(Signal signal, int position)
    {
        order.Require(signal, position);
        return Has(position) ? values[(signal, position)] : null;
    }
}
