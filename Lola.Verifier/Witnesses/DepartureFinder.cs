using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Witnesses;

/// <summary>Compares what one node gives in a run with what ideal arithmetic makes of the same operands. Null where they agree.</summary>
internal sealed class DepartureFinder(Evaluator run) : IExprVisitor<int, Blame?>
{
    // No tolerance that one would write covers a greater error.
    private static readonly Rational TolerableError = Rational.PowerOfTwo(-20);

    public Blame? Visit(Literal literal, int position) =>
        literal.Type.IsFloat() && literal.Value.IsFinite && literal.Exact != Rational.Of(literal.Value)
            ? Rounding(new Occurrence(literal, position), literal.Value, error: 0)
            : null;

    public Blame? Visit(Operation operation, int position)
    {
        var op = operation.Operator;
        var isExactOnFloats = op is Operator.Abs or Operator.Negate or Operator.Min or Operator.Max or Operator.Floor or Operator.Ceil;
        if (operation.Type == ScalarType.Bool || op == Operator.If || (isExactOnFloats && operation.Type.IsFloat()))
        {
            return null;
        }

        var place = new Occurrence(operation, position);
        var operands = operation.Children.Select(child => run.Evaluate(child, position)).ToList();
        return NegativeZero(operation, position, operands) ?? Examine(place, op, operands);
    }

    public Blame? Visit(Fold fold, int position)
    {
        Value Element(int offset) => run.Evaluate(new Access(fold.Signal, offset, fold.Default, default), position);
        var elements = Enumerable.Range(fold.From, fold.To - fold.From + 1).Select(Element);
        return fold.Type == ScalarType.Bool ? null : Examine(new Occurrence(fold, position), fold.Operator, [.. elements]);
    }

    public Blame? Visit(Access access, int position) => null;

    public Blame? Visit(Recall recall, int position) => null;

    public Blame? Visit(Rank rank, int position) => null;

    // Null for a result that has no exact rational value, such as a root.
    private static Rational? IdealResult(Operator op, ScalarType type, List<Value> operands)
    {
        var intervals = operands.ConvertAll(operand => Interval.Exactly(Rational.Of(operand)));
        Interval Apply(Interval a, Interval b) => IdealIntervals.Apply(op, type, a, b);
        return (intervals is [var only] ? Apply(only, only) : intervals.Aggregate(Apply)).Single;
    }

    private static Blame Rounding(Occurrence place, Value result, Rational error)
    {
        var advice = error > TolerableError ? $"Assume bounds on {Subject(place.Expr)}" : "Compare with a tolerance";
        return new Blame(place, Departure.Rounds, $"rounds to {result} in {result.Type}", advice + OrWiden(result.Type)) { Error = error };
    }

    private static Blame Wrapping(Occurrence place, Value result, Rational ideal, bool isFromFloat)
    {
        var type = result.Type;
        var advice =
            type.IsUnsigned() && ideal.Sign < 0
                ? $"Assume what keeps the result from being negative, or compute in Int{Math.Min(64, 2 * type.Bits())}"
                : $"Assume bounds on {Subject(place.Expr)} that keep the result within {type}{OrWiden(type)}";
        return new Blame(place, Departure.Overflows, $"{(isFromFloat ? "saturates at" : "wraps to")} {result} in {type}", advice);
    }

    private static string Subject(Expr expr) =>
        expr.Reads().Select(read => read.Signal).FirstOrDefault(signal => !signal.IsHidden) is { } first
            ? $"'{first.Name}'"
            : "the operands";

    private static string OrWiden(ScalarType type) =>
        type.Bits() == 64 ? "" : $", or compute in {type.ToString().TrimEnd("0123456789".ToCharArray())}{2 * type.Bits()}";

    // A quotient is left out: that it is infinite matters more than its sign.
    private Blame? NegativeZero(Operation operation, int position, List<Value> operands)
    {
        var index = operands.FindIndex(operand => operand.IsZero && operand.Bits != 0);
        if (index < 0)
        {
            return null;
        }

        var result = run.Evaluate(operation, position);
        var unsigned = operands.ConvertAll(operand => operand.IsZero ? Value.Zero(operand.Type) : operand);
        var otherwise = Operations.Apply(operation.Operator, operation.Type, unsigned[0], unsigned[^1]);
        if (!result.IsFinite || Operations.Compare(Operator.Equal, result, otherwise))
        {
            return null;
        }

        var zero = Excerpt(operation.Children[index]);
        return new Blame(
            new Occurrence(operation, position),
            Departure.NegativeZero,
            $"gets a negative zero, -0.0, from '{zero}', and so gives {result} and not {otherwise}",
            $"Add 0.0 to '{zero}' there, which turns -0.0 into 0.0"
        );
    }

    private Blame? Examine(Occurrence place, Operator op, List<Value> operands)
    {
        if (!operands.TrueForAll(operand => operand.IsFinite))
        {
            return null;
        }

        var result = run.Evaluate(place.Expr, place.Position);
        if (!result.IsFinite)
        {
            var advice =
                op.Divides() && operands[1].IsZero
                    ? $"Guard the division, or assume that '{Excerpt(place.Expr.Children[1])}' is not zero"
                    : $"Assume bounds on {Subject(place.Expr)}";
            return new Blame(place, Departure.Overflows, $"gives {result}", advice);
        }

        var actual = Rational.Of(result);
        if (IdealResult(op, result.Type, operands) is not { } ideal)
        {
            return result.Type.IsFloat() ? Rounding(place, result, error: 0) : null;
        }

        if (ideal == actual)
        {
            return null;
        }

        if (!result.Type.IsFloat())
        {
            return Wrapping(place, result, ideal, operands[0].Type.IsFloat());
        }

        var absorbs = op is Operator.Add or Operator.Subtract && place.Expr is Operation && operands.Contains(result);
        if (absorbs)
        {
            return Rounding(place, result, error: 1) with { Kind = Departure.Absorbs };
        }

        return Rounding(place, result, ideal.Sign == 0 ? 1 : ((ideal - actual) / ideal).Abs());
    }

    private string Excerpt(Expr expr) => run.Specification.Source.Excerpt(expr.Span, 30);
}
