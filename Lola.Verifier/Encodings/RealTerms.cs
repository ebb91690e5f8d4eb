using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Exact algebra on Reals. Where an operation is undefined, its term has some value that callers must not rely on.</summary>
internal sealed class RealTerms(Script script, Products products, Embedding embedding)
{
    public string Apply(Operator op, SmtTerm a, SmtTerm b) =>
        op switch
        {
            Operator.Negate => $"(- {a})",
            Operator.Add => $"(+ {a} {b})",
            Operator.Subtract => $"(- {a} {b})",
            Operator.Multiply => products.Multiply(a, b),
            Operator.Divide => Divide(a, b),
            Operator.Remainder => Remainder(a, b),
            Operator.Abs => Abs(a.Text, real: true),
            Operator.Min => $"(ite (< {a} {b}) {a} {b})",
            Operator.Max => $"(ite (> {a} {b}) {a} {b})",
            Operator.Floor => embedding.Exactly(Floor(a.Text)),
            Operator.Ceil => $"(- {embedding.Exactly(Floor($"(- {a})"))})",
            Operator.Sqrt => Root(a),
            Operator.Cast => a.Type.IsFloat() ? a.Text : embedding.AsReal(a),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    /// <summary>An Int.</summary>
    public string Truncate(string a) => $"(ite (>= {a} 0.0) {Floor(a)} (- {Floor($"(- {a})")}))";

    private string Floor(string a) => script.Once($"floor {a}", () =>
        {
            var whole = script.Declare("Int");
            script.Assert($"(and (<= {embedding.Exactly(whole)} {a}) (< {a} (+ {embedding.Exactly(whole)} 1.0)))");
            return whole;
        });

    private string Divide(SmtTerm a, SmtTerm b) =>
        b.Range.Single is { } divisor ? $"(* {Real(divisor.Sign == 0 ? 0 : 1 / divisor)} {a})" : script.Once($"ratio {a} {b}", () =>
            {
                // A zero divisor is replaced, or the product would force the dividend to be zero too.
                var quotient = script.Declare("Real");
                products.Relate(
                    quotient,
                    b.Range.Contains(0) ? script.Define("Real", $"(ite (= {b} 0.0) 1.0 {b})") : b.Text,
                    a.Text,
                    real: true
                );
                return quotient;
            });

    private string Remainder(SmtTerm a, SmtTerm b)
    {
        var times = new SmtTerm(
            script.Define("Real", embedding.Exactly(Truncate(script.Define("Real", Divide(a, b))))),
            a.Type,
            Interval.Unbounded
        );
        var remainder = script.Define("Real", $"(- {a} {products.Multiply(times, b)})");
        script.Assert(
            $"(or (= {b} 0.0) (and (< {Abs(remainder, true)} {Abs(b.Text, true)}) (ite (>= {a} 0.0) (>= {remainder} 0.0) (<= {remainder} 0.0))))"
        );
        return remainder;
    }

    private string Root(SmtTerm a) => script.Once($"root {a}", () =>
        {
            var root = script.Declare("Real");
            script.Assert($"(>= {root} 0.0)");
            products.Relate(root, root, a.Range.MayBeNegative ? script.Define("Real", $"(ite (< {a} 0.0) 0.0 {a})") : a.Text, real: true);
            return root;
        });
}
