using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>The functions that the solver lacks, over the reals: each is some function with a few of the true one's properties.</summary>
internal sealed class RealFunctions(Script script) : ILazyFacts
{
    private const int MostCompared = 64;

    private readonly List<Call> calls = [];

    public IEnumerable<string> Watched => calls.SelectMany(call => new[] { call.A, call.B, call.Result });

    /// <summary>The operands on which a function has a real value.</summary>
    public static string Domain(Operator op, string a, string b) =>
        op switch
        {
            Operator.Divide or Operator.Remainder => Not(Equal(b, "0.0")),
            Operator.Sqrt => $"(>= {a} 0.0)",
            Operator.Ln => $"(> {a} 0.0)",
            Operator.Arcsin or Operator.Arccos => $"(and (>= {a} (- 1.0)) (<= {a} 1.0))",
            _ => True,
        };

    public string Apply(Operator op, string a, string b) => script.Once($"{op} {a} {b}", () =>
        {
            var result = script.Declare("Real");
            script.IsApproximate = true;
            calls.Add(new Call(op, a, b, result));
            var range = op is Operator.Tan or Operator.Exp or Operator.Ln or Operator.Power
                ? Interval.Unbounded
                : FunctionFacts.Of(op, ScalarType.Float64)!.Range;
            script.Assert(Implies(Domain(op, a, b), And(Theory.Bounds(result, range, real: true), Properties(op, a, b, result))));
            return result;
        });

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise)
    {
        var recent = pointwise ? [] : calls.TakeLast(MostCompared).ToList();
        foreach (
            var (first, second) in recent.SelectMany(first =>
                recent.Where(second => second.Operator == first.Operator).Select(second => (first, second))
            )
        )
        {
            var order = model(first.Result).CompareTo(model(second.Result));
            if (model(first.A) == model(second.A) && model(first.B) == model(second.B) && order < 0)
            {
                yield return $"(=> (and (= {first.A} {second.A}) (= {first.B} {second.B})) (= {first.Result} {second.Result}))";
            }
            else if (
                model(first.A) < model(second.A)
                && order >= 0
                && (first.Operator is Operator.Exp or Operator.Arctan || (first.Operator == Operator.Ln && model(first.A) > 0))
            )
            {
                yield return Implies(
                    And(Domain(first.Operator, first.A, first.B), $"(< {first.A} {second.A})"),
                    $"(< {first.Result} {second.Result})"
                );
            }
        }
    }

    private static string Properties(Operator op, string a, string b, string result)
    {
        var sameSign = $"(and (= (> {result} 0.0) (> {a} 0.0)) (= (< {result} 0.0) (< {a} 0.0)))";
        var noLarger = $"(<= {Abs(result, true)} {Abs(a, true)})";
        return op switch
        {
            Operator.Sin => And(noLarger, Implies($"(<= {Abs(a, true)} 3.0)", sameSign)),
            Operator.Cos => $"(>= {result} (- 1.0 {Abs(a, true)}))",
            Operator.Tan => Implies($"(<= {Abs(a, true)} 1.5)", sameSign),
            Operator.Arctan => And(noLarger, sameSign),
            Operator.Arcsin => sameSign,
            Operator.Exp =>
                $"(and (> {result} 0.0) (>= {result} (+ 1.0 {a})) (= (< {result} 1.0) (< {a} 0.0)) (= (= {result} 1.0) (= {a} 0.0)))",
            Operator.Ln => $"(and (<= {result} (- {a} 1.0)) (= (> {result} 0.0) (> {a} 1.0)) (= (= {result} 0.0) (= {a} 1.0)))",
            Operator.Power => $"(and (=> (> {a} 0.0) (> {result} 0.0)) (=> (and (= {a} 0.0) (> {b} 0.0)) (= {result} 0.0)))",
            _ => True,
        };
    }

    private sealed record Call(Operator Operator, string A, string B, string Result);
}
