using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>The functions that the solver lacks, over the reals: each is some function with a few of the true one's properties.</summary>
internal sealed class RealFunctions(Script script, FunctionCells cells) : ILazyFacts
{
    private const int MostCompared = 64;

    private readonly List<RealCall> calls = [];

    public IEnumerable<string> Watched => calls.SelectMany(call => new[] { call.A.Text, call.B.Text, call.Result });

    /// <summary>That a function has a real value.</summary>
    public static string Domain(LibraryFunction function, SmtTerm a) =>
        function switch
        {
            LibraryFunction.Ln => a.Range.Low > 0 ? True : $"(> {a} 0.0)",
            LibraryFunction.Arcsin or LibraryFunction.Arccos => a.Range.Magnitude <= 1 ? True : $"(and (>= {a} (- 1.0)) (<= {a} 1.0))",
            LibraryFunction.Sin or LibraryFunction.Cos or LibraryFunction.Tan or LibraryFunction.Arctan => True,
            LibraryFunction.Arctan2 or LibraryFunction.Exp or LibraryFunction.Power => True,
        };

    public string Apply(LibraryFunction function, SmtTerm a, SmtTerm b)
    {
        var result = script.Once($"{function} {a} {b}", () => NewCall(function, a, b));
        script.Assert(Theory.Bounds(result, IdealIntervals.Apply(function, a.Range, b.Range), real: true));
        return result;
    }

    public IEnumerable<string> Broken(Func<string, Rational> model, bool pointwise)
    {
        var recent = pointwise ? [] : calls.TakeLast(MostCompared).ToList();
        var facts =
            from first in recent
            from second in recent
            where first.Function == second.Function
            select SameResult(first, second, model) ?? GreaterResult(first, second, model);
        return facts.OfType<string>();
    }

    private static string? SameResult(RealCall first, RealCall second, Func<string, Rational> model)
    {
        var sameOperands = model(first.A.Text) == model(second.A.Text) && model(first.B.Text) == model(second.B.Text);
        return sameOperands && model(first.Result) < model(second.Result)
            ? $"(=> (and (= {first.A} {second.A}) (= {first.B} {second.B})) (= {first.Result} {second.Result}))"
            : null;
    }

    private static string? GreaterResult(RealCall first, RealCall second, Func<string, Rational> model)
    {
        var operand = model(first.A.Text);
        var rises =
            first.Function is LibraryFunction.Exp or LibraryFunction.Arctan || (first.Function == LibraryFunction.Ln && operand > 0);
        return rises && operand < model(second.A.Text) && model(first.Result) >= model(second.Result)
            ? Implies(And(Domain(first.Function, first.A), $"(< {first.A} {second.A})"), $"(< {first.Result} {second.Result})")
            : null;
    }

    private static string Properties(LibraryFunction function, string a, string b, string result)
    {
        var size = Abs(a, real: true);
        var sameSign = Crosses(result, "0.0", a, "0.0");
        var noLarger = $"(<= {Abs(result, real: true)} {size})";
        return function switch
        {
            LibraryFunction.Sin => And(noLarger, Implies($"(<= {size} 3.0)", sameSign)),
            LibraryFunction.Cos => $"(>= {result} (- 1.0 {size}))",
            LibraryFunction.Tan => Implies($"(<= {size} 1.5)", sameSign),
            LibraryFunction.Arctan => And(noLarger, sameSign),
            LibraryFunction.Arcsin => sameSign,
            LibraryFunction.Exp => And($"(> {result} 0.0)", $"(>= {result} (+ 1.0 {a}))", Crosses(result, "1.0", a, "0.0")),
            LibraryFunction.Ln => And($"(<= {result} (- {a} 1.0))", Crosses(result, "0.0", a, "1.0")),
            LibraryFunction.Power => $"(and (=> (> {a} 0.0) (> {result} 0.0)) (=> (and (= {a} 0.0) (> {b} 0.0)) (= {result} 0.0)))",
            LibraryFunction.Arccos or LibraryFunction.Arctan2 => True,
        };
    }

    // The result passes a level upwards just where the operand passes a point.
    private static string Crosses(string result, string level, string a, string point) =>
        $"(and (= (> {result} {level}) (> {a} {point})) (= (< {result} {level}) (< {a} {point})))";

    private string NewCall(LibraryFunction function, SmtTerm a, SmtTerm b)
    {
        var result = script.Declare("Real");
        script.IsApproximate = true;
        calls.Add(new RealCall(function, a, b, result));
        cells.Add(a, b, result, (x, y) => IdealIntervals.Apply(function, x, y));
        var inRange = Theory.Bounds(result, FunctionFacts.Of(function, ScalarType.Float64).RealRange, real: true);
        script.Assert(Implies(Domain(function, a), And(inRange, Properties(function, a.Text, b.Text, result))));
        return result;
    }

    private sealed record RealCall(LibraryFunction Function, SmtTerm A, SmtTerm B, string Result);
}
