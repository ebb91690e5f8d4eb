using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>The result of a described window at one position, as any value that <see cref="WindowBounds"/> allows.</summary>
internal sealed class WindowEncoding(ExprEncoder encoder, Aggregation window, ScalarType type, int position)
{
    private const int LongestCompared = 200;
    private const int LongestRanked = 12;

    private readonly Problem problem = encoder.Unrolling.Problem;

    private bool IsMachine => problem.Kind != TheoryKind.Ideal;

    public SmtTerm Encode()
    {
        var bounds = new WindowBounds(window, type, IsMachine);
        var known = problem.RangeOf(window.Target);
        encoder.Theory.Script.IsApproximate = true;
        if (!bounds.LiesBetween)
        {
            return encoder.Variable(type, bounds.Of(known));
        }

        // Of a long window, only the newest value is looked at.
        var isWhole = window.Length <= LongestCompared;
        var values = Latest(isWhole ? window.Length!.Value : 1);
        var range = values.Select(value => value.Range).Aggregate(isWhole ? values[0].Range : known, (a, b) => a.Join(b));
        var result = encoder.Variable(type, bounds.Of(range));
        if (isWhole || !(range.MayBeNaN || range.MayBeInfinite))
        {
            var allFinite = Smt.And([.. values.Select(IsFinite)]);
            encoder.Theory.Script.Assert(Smt.Implies(allFinite, Order(result, values, isWhole)));
        }

        return result;
    }

    // Where the trace is too short, the newest value stands in.
    private List<SmtTerm> Latest(int count)
    {
        var newest = encoder.Unrolling.At(window.Target, position);
        var offsets = Enumerable.Range(1 - count, count);
        return [.. offsets.Select(offset => encoder.Theory.Share(encoder.Element(window.Target, offset, position, () => newest)))];
    }

    private string Order(SmtTerm result, List<SmtTerm> values, bool isWhole)
    {
        var above = values.ConvertAll(value => AtMost(value, result));
        var below = values.ConvertAll(value => AtMost(result, value));
        var isRanked = window is { Function: WindowFunction.Percentile, Length: <= LongestRanked } && encoder.Theory.IsArithmetic;
        return Smt.And(
            isRanked ? Smt.And(HoldFor(window.Percent, above), HoldFor(100 - window.Percent, below)) : Smt.True,
            isWhole ? Smt.And(Smt.Or(above), Smt.Or(below)) : Smt.True,
            window.Function == WindowFunction.Max ? Smt.And(above) : Smt.True,
            window.Function == WindowFunction.Min ? Smt.And(below) : Smt.True
        );
    }

    // That conditions on the latest values, the oldest first, hold for at least a share of those that exist.
    private string HoldFor(int percent, List<string> conditions)
    {
        string Surplus(string condition, int index)
        {
            var offset = index + 1 - conditions.Count;
            var exists = offset == 0 ? Smt.True : encoder.Unrolling.Positions.Exists(position + offset);
            return Smt.Ite(exists, Smt.Ite(condition, Smt.Int(100 - percent), Smt.Int(-percent)), "0");
        }

        return $"(>= (+ 0 {string.Join(' ', conditions.Select(Surplus))}) 0)";
    }

    private string IsFinite(SmtTerm value)
    {
        if (!IsMachine || !(value.Range.MayBeNaN || value.Range.MayBeInfinite))
        {
            return Smt.True;
        }

        SmtTerm Constant(Rational? number) => encoder.Theory.Constant(Exprs.Number(type, number!.Value)!);
        return Smt.And(AtMost(Constant(Interval.Of(type).Low), value), AtMost(value, Constant(Interval.Of(type).High)));
    }

    private string AtMost(SmtTerm a, SmtTerm b) => encoder.Apply(Operator.LessOrEqual, ScalarType.Bool, a, b).Text;
}
