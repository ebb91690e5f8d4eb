using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>The operation at which a run leaves ideal arithmetic, and what to do about it.</summary>
internal sealed record Blame(Expr Operation, int Position, string Event, string Advice, Rational Gravity)
{
    private static readonly Rational Overflow = 10;

    /// <summary>Whether it wrapped or left the finite numbers, and did not just round.</summary>
    public bool IsOverflow => Gravity >= Overflow;

    /// <summary>The gravest departure among the operations that the failing conjunct's value came from; null if all were exact.</summary>
    public static Blame? Find(Specification specification, Witness witness)
    {
        const int mostVisits = 200_000;
        var run = new Evaluator(specification, witness.Trace);
        var seen = new HashSet<(Expr, int)>();
        var pending = new Queue<(Expr Expr, int Position)>([(witness.Culprit, witness.Position)]);
        Blame? gravest = null;
        while (seen.Count < mostVisits && pending.TryDequeue(out var next))
        {
            // Of two that are as grave, the one further from the conjunct came first.
            if (
                Examine(run, next.Expr, next.Position) is { } blame
                && (gravest is null || blame.Gravity > gravest.Gravity || (blame.Gravity == gravest.Gravity && next.Expr is not Literal))
            )
            {
                gravest = blame;
            }

            foreach (var source in Sources(run, next.Expr, next.Position).Where(seen.Add))
            {
                pending.Enqueue(source);
            }
        }

        return gravest;
    }

    private static IEnumerable<(Expr, int)> Sources(Evaluator run, Expr expr, int position) =>
        expr switch
        {
            Read read => Enumerable
                .Range(position + read.From, read.To - read.From + 1)
                .SelectMany<int, (Expr, int)>(at =>
                    at < 0 || at >= run.Trace.Length ? [(read.Default!, position)]
                    : read.Signal.Definition is { } definition ? [(definition, at)]
                    : []
                ),
            Operation { Operator: Operator.If, Children: [var condition, var then, var otherwise] } =>
            [
                (condition, position),
                (run.Holds(condition, position) ? then : otherwise, position),
            ],
            _ => expr.Children.Select(child => (child, position)),
        };

    private static Blame? Examine(Evaluator run, Expr expr, int position)
    {
        if (
            expr.Type == ScalarType.Bool
            || expr is Access or Operation { Operator: Operator.If }
            || (
                expr.Type.IsFloat()
                && expr
                    is Operation
                    {
                        Operator: Operator.Abs or Operator.Negate or Operator.Min or Operator.Max or Operator.Floor or Operator.Ceil
                    }
            )
        )
        {
            return null;
        }

        var (op, operands) = Operands(run, expr, position);
        var result = run.Evaluate(expr, position);
        if (!operands.TrueForAll(operand => operand.IsFinite))
        {
            return null;
        }

        var source = run.Specification.Source;
        var subject = expr.Reads().Select(read => read.Signal.Name).FirstOrDefault() is { } name ? $"'{name}'" : "the operands";
        if (!result.IsFinite)
        {
            var advice =
                op.Divides() && operands[1].IsZero
                    ? $"Guard the division, or assume that '{source.Excerpt(expr.Children[1].Span, 30)}' is not zero"
                    : $"Assume bounds on {subject}";
            return new Blame(expr, position, $"gives {result}", advice, Overflow);
        }

        var intervals = operands.ConvertAll(operand => Interval.Exactly(Rational.Of(operand)));
        var exact =
            expr is Literal literal ? literal.Exact
            : (
                intervals.Count == 1
                    ? IdealIntervals.Apply(op, expr.Type, intervals[0], intervals[0])
                    : intervals.Aggregate((a, b) => IdealIntervals.Apply(op, expr.Type, a, b))
            )
                is { Low: { } low, High: { } high }
            && low == high
                ? low
            : (Rational?)null;
        if (exact is not { } number || number == Rational.Of(result))
        {
            return exact is null && expr.Type.IsFloat() ? Rounded(expr, position, result, subject, operands, error: 0) : null;
        }

        return expr.Type.IsFloat()
            ? Rounded(
                expr,
                position,
                result,
                subject,
                operands,
                expr is Literal ? 0
                    : number.Sign == 0 ? 1
                    : ((number - Rational.Of(result)) / number).Abs()
            )
            : new Blame(
                expr,
                position,
                $"{(operands[0].Type.IsFloat() ? "saturates at" : "wraps to")} {result} in {expr.Type}",
                IntegerAdvice(expr.Type, number, subject),
                Overflow
            );
    }

    private static string IntegerAdvice(ScalarType type, Rational exact, string subject) =>
        type.IsUnsigned() && exact.Sign < 0
            ? $"Assume what keeps the result from being negative, or compute in Int{Math.Min(64, 2 * type.Bits())}"
            : $"Assume bounds on {subject} that keep the result within {type}{Wider(type)}";

    // An operand that vanishes in a sum matters more than any ordinary rounding.
    private static Blame Rounded(Expr expr, int position, Value result, string subject, List<Value> operands, Rational error)
    {
        var absorbs =
            expr is Operation { Operator: Operator.Add or Operator.Subtract }
            && operands.Contains(result)
            && !operands.Exists(operand => operand.IsZero);
        var advice = absorbs || error > Rational.PowerOfTwo(-20) ? $"Assume bounds on {subject}" : "Compare with a tolerance";
        return new Blame(expr, position, $"rounds to {result} in {expr.Type}", advice + Wider(expr.Type), absorbs ? 2 : error);
    }

    private static string Wider(ScalarType type) => type.Bits() == 64 ? "" : $", or compute in {type + 1}";

    private static (Operator, List<Value>) Operands(Evaluator run, Expr expr, int position) =>
        expr switch
        {
            Fold fold => (
                fold.Operator,
                [
                    .. Enumerable
                        .Range(fold.From, fold.To - fold.From + 1)
                        .Select(offset => run.Evaluate(new Access(fold.Signal, offset, fold.Default, default), position)),
                ]
            ),
            _ => ((expr as Operation)?.Operator ?? Operator.Cast, [.. expr.Children.Select(child => run.Evaluate(child, position))]),
        };
}
