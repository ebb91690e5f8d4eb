using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Exact algebra on Reals. Where an operation is undefined, its term has some value that callers must not rely on.</summary>
internal sealed class RealTerms(Script script, Products products, Embedding embedding)
{
    public string Apply(FloatOperator op, SmtTerm a, SmtTerm b) =>
        op switch
        {
            FloatOperator.Negate => $"(- {a})",
            FloatOperator.Add => $"(+ {a} {b})",
            FloatOperator.Subtract => $"(- {a} {b})",
            FloatOperator.Multiply => products.Multiply(a, b),
            FloatOperator.Divide => Divide(a, b),
            FloatOperator.Remainder => Remainder(a, b),
            FloatOperator.Abs => Abs(a.Text, real: true),
            FloatOperator.Min => $"(ite (< {a} {b}) {a} {b})",
            FloatOperator.Max => $"(ite (> {a} {b}) {a} {b})",
            FloatOperator.Floor => Embedding.Exactly(Floor(a.Text)),
            FloatOperator.Ceil => $"(- {Embedding.Exactly(Floor($"(- {a})"))})",
            FloatOperator.Sqrt => Root(a),
            FloatOperator.Cast => a.Type.IsFloat() ? a.Text : embedding.AsReal(a),
        };

    /// <summary>An Int.</summary>
    public string Truncate(string a) => $"(ite (>= {a} 0.0) {Floor(a)} (- {Floor($"(- {a})")}))";

    private string Floor(string a)
    {
        var whole = script.Once($"floor {a}", () => script.Declare("Int"));
        script.Assert($"(and (<= {Embedding.Exactly(whole)} {a}) (< {a} (+ {Embedding.Exactly(whole)} 1.0)))");
        return whole;
    }

    private string Divide(SmtTerm a, SmtTerm b)
    {
        if (b.Range.Single is { } divisor)
        {
            return $"(* {Real(divisor.Sign == 0 ? 0 : 1 / divisor)} {a})";
        }

        return script.Once($"ratio {a} {b}", () => NewRatio(a, b));
    }

    private string NewRatio(SmtTerm a, SmtTerm b)
    {
        // A zero divisor is replaced, or the product would force the dividend to be zero too.
        var quotient = script.Declare("Real");
        var divisor = b.Range.Contains(0) ? script.Define("Real", $"(ite (= {b} 0.0) 1.0 {b})") : b.Text;
        products.Relate(quotient, divisor, a.Text, real: true);
        return quotient;
    }

    private string Remainder(SmtTerm a, SmtTerm b)
    {
        var ratio = script.Define("Real", Divide(a, b));
        var times = new SmtTerm(script.Define("Real", Embedding.Exactly(Truncate(ratio))), a.Type, Interval.Unbounded);
        var remainder = script.Define("Real", $"(- {a} {products.Multiply(times, b)})");
        var isSmall = $"(< {Abs(remainder, real: true)} {Abs(b.Text, real: true)})";
        var hasSign = $"(ite (>= {a} 0.0) (>= {remainder} 0.0) (<= {remainder} 0.0))";
        script.Assert($"(or (= {b} 0.0) (and {isSmall} {hasSign}))");
        return remainder;
    }

    private string Root(SmtTerm a) => script.Once($"root {a}", () => NewRoot(a));

    private string NewRoot(SmtTerm a)
    {
        var root = script.Declare("Real");
        script.Assert($"(>= {root} 0.0)");
        var square = a.Range.MayBeNegative ? script.Define("Real", $"(ite (< {a} 0.0) 0.0 {a})") : a.Text;
        products.Relate(root, root, square, real: true);
        return root;
    }
}
