using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>The result of a described window, as any value that <see cref="WindowBounds"/> allows.</summary>
internal static class WindowEncoding
{
    private const int LongestCompared = 64;

    public static SmtTerm Result(ExprEncoder encoder, Aggregation window, ScalarType type, int position)
    {
        var problem = encoder.Unrolling.Problem;
        var machine = problem.Kind != TheoryKind.Ideal;
        var script = encoder.Theory.Script;
        script.IsApproximate = true;
        if (window.Length is not { } length || length > LongestCompared || !WindowBounds.LiesBetween(window, type))
        {
            return encoder.Variable(type, WindowBounds.Of(window, type, problem.RangeOf(window.Target), machine));
        }

        var newest = encoder.Unrolling.At(window.Target, position);
        var values = Enumerable
            .Range(1 - length, length)
            .Select(offset => encoder.Theory.Share(encoder.Element(window.Target, offset, position, () => newest)))
            .ToList();
        var range = values.Select(value => value.Range).Aggregate((a, b) => a.Join(b));
        var result = encoder.Variable(type, WindowBounds.Of(window, type, range, machine));

        string AtMost(SmtTerm a, SmtTerm b) => encoder.Apply(Operator.LessOrEqual, ScalarType.Bool, a, b).Text;
        SmtTerm Constant(Rational number) => encoder.Theory.Constant(Exprs.Number(type, number)!);
        var allTame = WindowBounds.Tame(type, machine) is { Low: { } low, High: { } high }
            ? Smt.And([.. values.Select(value => Smt.And(AtMost(Constant(low), value), AtMost(value, Constant(high))))])
            : Smt.True;
        var aboveOne = Smt.Or([.. values.Select(value => AtMost(value, result))]);
        var belowOne = Smt.Or([.. values.Select(value => AtMost(result, value))]);
        script.Assert(Smt.Implies(allTame, Smt.And(aboveOne, belowOne)));
        return result;
    }
}
