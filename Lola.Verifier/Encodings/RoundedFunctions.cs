using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.RoundedNumbers;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// The platform's library functions, as any values that <see cref="FunctionFacts"/> allows. They are never folded, since
/// platforms differ.
/// </summary>
internal sealed class RoundedFunctions(Theory theory, Products products, FunctionCells cells)
{
    private const int GreatestWrittenOut = 4;

    private readonly Script script = theory.Script;

    public string Apply(LibraryFunction function, SmtTerm a, SmtTerm b, Interval range)
    {
        // Power and arctan2 tell the zeros apart, so equal terms do not give them equal results.
        if (function == LibraryFunction.Power)
        {
            var power = NewResult(function, a, b, range);
            RelateToProduct(power, a, b);
            return power;
        }

        var facts = FunctionFacts.Of(function, a.Type);
        string Result() => NewResult(function, a, b, facts.Range with { MayBeNegativeZero = true });
        var result = function == LibraryFunction.Arctan2 ? Result() : script.Once($"{function} {a.Type} {a}", Result);
        var outside = a.Range.IsWithin(facts.Domain) ? False : Not(Theory.Bounds(a.Text, facts.Domain, real: true));
        return Ite(Or(IsNaN(a), IsNaN(b), outside), NaN, result);
    }

    private string NewResult(LibraryFunction function, SmtTerm a, SmtTerm b, Interval range)
    {
        var result = theory.Variable(a.Type, range).Text;
        cells.Add(a, b, result, (x, y) => MachineIntervals.Apply(function, a.Type, x, y));
        return result;
    }

    // A small whole power is near the exact product, wherever that is far from overflow.
    private void RelateToProduct(string power, SmtTerm a, SmtTerm b)
    {
        if (IdealIntervals.SmallExponent(b.Range) is not { } exponent || exponent is 0 or > GreatestWrittenOut)
        {
            return;
        }

        var isSingle = a.Type == ScalarType.Float32;
        var limit = Rational.PowerOfTwo((isSingle ? 120 : 1000) / exponent);
        var safe = new Interval(-limit, limit);
        var isSafe = a.Range.IsWithin(safe) && !a.Range.MayBeNaN ? True : Theory.Bounds(a.Text, safe, real: true);

        SmtTerm Times(SmtTerm product, SmtTerm factor) =>
            theory.Share(new SmtTerm(products.Multiply(product, factor), a.Type, Interval.Unbounded));
        var exact = Enumerable.Repeat(a, exponent).Aggregate(Times).Text;
        var relative = isSingle ? Rational.PowerOfTwo(-23) : FunctionFacts.Tolerance;
        var error = script.Define("Real", $"(+ (* {Real(relative)} {Abs(exact, real: true)}) {Real(Rational.PowerOfTwo(-149))})");
        script.Assert(Implies(isSafe, $"(and (<= (- {exact} {error}) {power}) (<= {power} (+ {exact} {error})))"));
    }
}
