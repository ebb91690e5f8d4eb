using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Invariants;

/// <summary>A number whose coefficients in an invariant can be learnt, since runs show its value.</summary>
internal interface IQuantity : IProbe
{
    /// <summary>Fit to stand in a product.</summary>
    string Text { get; }

    /// <summary>Null if it is not finite.</summary>
    Rational? ValueAt(Evaluator run, int position);
}

/// <summary>The exact sum of some numbers, all integers or all floats. The sum itself never wraps or rounds.</summary>
internal sealed class Quantity(IReadOnlyList<Expr> addends, string text) : IQuantity
{
    public IReadOnlyList<Expr> Addends => addends;

    public string Text => text;

    public ScalarType Type => addends[0].Type;

    public Rational? ValueAt(Evaluator run, int position) =>
        addends
            .Select(addend => run.Evaluate(addend, position))
            .Aggregate((Rational?)0, (sum, value) => value.IsFinite ? sum + Rational.Of(value) : null);

    public string Encode(Unrolling unrolling, int position)
    {
        if (addends is [var only])
        {
            return unrolling.Encode(only, position).Text;
        }

        return $"(+ {string.Join(' ', addends.Select(addend => Bounded(unrolling, unrolling.Encode(addend, position))))})";
    }

    // The simplex would find these bounds only by trying every branch of every addend.
    private static string Bounded(Unrolling unrolling, SmtTerm addend)
    {
        var name = unrolling.Script.Define(unrolling.Theory.SortOf(addend.Type), addend.Text);
        if (!addend.Range.MayBeNaN && addend.Range.IsWithin(Interval.Modest))
        {
            unrolling.Script.Assert(Theory.Bounds(name, addend.Range, addend.Type.IsFloat()));
        }

        return name;
    }
}
