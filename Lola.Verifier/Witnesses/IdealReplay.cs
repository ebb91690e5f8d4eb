using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Witnesses;

/// <summary>
/// Runs a trace in ideal arithmetic, to tell a fault of the design from one of rounding or wrap-around. Values are
/// intervals, since roots and functions have no exact ones; a condition is 0, 1 or either. No proof rests on it.
/// </summary>
internal sealed class IdealReplay
{
    private static readonly Interval Either = new(0, 1);
    private static readonly Rational Tolerance = Rational.PowerOfTwo(-40);

    private readonly Dictionary<(Signal, int), Interval> values = [];
    private readonly DemandOrder order;
    private readonly int length;

    private IdealReplay(Specification specification, Trace trace)
    {
        length = trace.Length;
        for (var position = 0; position < length; position++)
        {
            foreach (var (input, value) in specification.InputSignals.Zip(trace.Rows[position]))
            {
                values[(input, position)] = Interval.Exactly(Exprs.AsWritten(value).Exact);
            }
        }

        order = new DemandOrder(
            (signal, at) => at >= 0 && at < length && !values.ContainsKey((signal, at)),
            (signal, at) => values[(signal, at)] = Evaluate(signal.Definition!, at)
        );
    }

    /// <summary>Whether a trace meets the assumptions and breaks an assertion; null if that cannot be told.</summary>
    public static bool? Violates(Goal goal, Trace trace)
    {
        var run = new IdealReplay(goal.Specification, trace);
        bool? Always(IEnumerable<Expr> conditions) =>
            conditions
                .SelectMany(condition => Enumerable.Range(0, trace.Length).Select(position => Truth(run.Evaluate(condition, position))))
                .Aggregate((bool?)true, (a, b) => a & b);
        return Always(goal.Assumptions) & !Always(goal.Assertions);
    }

    private static bool? Truth(Interval condition) => condition.Single is { } only ? only == 1 : null;

    private static Interval Of(bool? truth) => truth is null ? Either : Interval.Exactly(truth.Value ? 1 : 0);

    private static Interval Apply(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        if (type == ScalarType.Bool)
        {
            return Of(
                op switch
                {
                    Operator.Not => !Truth(a),
                    Operator.And or Operator.BitAnd => Truth(a) & Truth(b),
                    Operator.Or or Operator.BitOr => Truth(a) | Truth(b),
                    Operator.Implies => !Truth(a) | Truth(b),
                    Operator.BitXor => Truth(a) ^ Truth(b),
                    _ => a.Compare(op, b),
                }
            );
        }

        var bounds = IdealIntervals.Apply(op, type, a, b);
        if (bounds.Single is not null || a.Single is not { } left || b.Single is not { } right)
        {
            return bounds;
        }

        // Where intervals are coarse even for single values, the evaluator knows better.
        var (wide, fits) = type.IsFloat()
            ? (ScalarType.Float64, true)
            : (operandType, op != Operator.Power && a.IsWithin(Interval.Of(type)));
        if (
            !fits
            || Exprs.Number(wide, left) is not { } x
            || Exprs.Number(wide, right) is not { } y
            || Operations.Apply(op, wide, x.Value, y.Value) is not { IsFinite: true } result
        )
        {
            return bounds;
        }

        var (near, error) = (Rational.Of(result), type.IsFloat() ? Tolerance * (Rational.Of(result).Abs() + 1) : 0);
        return new Interval(near - error, near + error);
    }

    private Interval At(Read read, int offset, int position, Lazy<Interval> fallback)
    {
        var at = position + offset;
        order.Require(read.Signal, at);
        return at >= 0 && at < length ? values[(read.Signal, at)] : fallback.Value;
    }

    private Interval Evaluate(Expr expr, int position)
    {
        switch (expr)
        {
            case Literal literal:
                return Interval.Exactly(literal.Exact);
            case Read read:
                var fallback = new Lazy<Interval>(() => Evaluate(read.Default!, position));
                var elements = Enumerable
                    .Range(read.From, read.To - read.From + 1)
                    .Select(offset => At(read, offset, position, fallback))
                    .ToList();
                return read is not Fold { Operator: var op } ? elements[0]
                    : op.IsComparison() ? Of(elements.Zip(elements.Skip(1), (a, b) => a.Compare(op, b)).Aggregate((a, b) => a & b))
                    : elements.Aggregate((a, b) => Apply(op, read.Type, read.Type, a, b));
            case Operation { Operator: Operator.If, Children: [var condition, var then, var otherwise] }:
                return Truth(Evaluate(condition, position)) is { } holds
                    ? Evaluate(holds ? then : otherwise, position)
                    : Evaluate(then, position).Join(Evaluate(otherwise, position));
            default:
                var operands = expr.Children.Select(child => Evaluate(child, position)).ToList();
                return Apply(((Operation)expr).Operator, expr.Type, expr.Children[0].Type, operands[0], operands[^1]);
        }
    }
}
