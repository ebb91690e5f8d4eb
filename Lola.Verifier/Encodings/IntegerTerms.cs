using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Integer operations without a bound on the result, and wrapping as a step of its own.</summary>
internal sealed class IntegerTerms(Theory theory, Products products)
{
    private readonly Script script = theory.Script;

    private DigitTerms Digits => new(theory, this);

    public SmtTerm Exact(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        var range = IdealIntervals.Apply(op, type, a.Range, b.Range);
        if (range.Single is { } only)
        {
            return new SmtTerm(Int(only), type, range);
        }

        if (op is not (Operator.Add or Operator.Subtract or Operator.Negate or Operator.Cast))
        {
            a = theory.Share(a);
            b = theory.Share(b);
        }

        var text = op.AsIntegerOperator() switch
        {
            IntegerOperator.Cast => a.Text,
            IntegerOperator.Negate => $"(- {a})",
            IntegerOperator.Add => $"(+ {a} {b})",
            IntegerOperator.Subtract => $"(- {a} {b})",
            IntegerOperator.Multiply => products.Multiply(a, b),
            IntegerOperator.Divide => Quotient(a, b),
            IntegerOperator.Remainder => Remainder(a, b),
            IntegerOperator.Power => Power(a, b),
            IntegerOperator.Abs => Abs(a.Text, real: false),
            IntegerOperator.Min => $"(ite (< {a} {b}) {a} {b})",
            IntegerOperator.Max => $"(ite (> {a} {b}) {a} {b})",
            IntegerOperator.BitNot => $"(- {Int(BitIntervals.AllOnes(type))} {a})",
            IntegerOperator.BitAnd => Digits.And(a, b),
            IntegerOperator.BitOr => Digits.Or(a, b),
            IntegerOperator.BitXor => Digits.Xor(a, b),
            IntegerOperator.ShiftLeft => Digits.ShiftLeft(a, b),
            IntegerOperator.ShiftRight => Digits.ShiftRight(a, b),
        };
        return new SmtTerm(text, type, range);
    }

    /// <summary>The value of the term's type that is congruent to it.</summary>
    public SmtTerm Wrap(SmtTerm exact)
    {
        var fits = Interval.Of(exact.Type);
        if (exact.Range.IsWithin(fits))
        {
            return exact;
        }

        if (exact.Range.Single is { } only)
        {
            return theory.Constant(new Literal(Value.Integer(exact.Type, only.Numerator)));
        }

        var value = theory.Share(exact);
        return new SmtTerm(script.Once($"wrap {exact.Type} {value}", () => NewWrapped(value)), exact.Type, fits);
    }

    private string NewWrapped(SmtTerm value)
    {
        var fits = Interval.Of(value.Type);
        var modulus = Rational.PowerOfTwo(value.Type.Bits());
        var wrapped = theory.Variable(value.Type, fits);
        var wrapsOnce = value.Range.IsWithin(new Interval(fits.Low - modulus, fits.High + modulus));
        var excess = wrapsOnce
            ? $"(ite (> {value} {Int(fits.High!.Value)}) {Int(modulus)} (ite (< {value} {Int(fits.Low!.Value)}) {Int(-modulus)} 0))"
            : $"(* {Int(modulus)} {script.Declare("Int")})";
        script.Assert($"(= {wrapped} (- {value} {excess}))");
        return wrapped.Text;
    }

    private string Quotient(SmtTerm a, SmtTerm b) => script.Once($"quotient {a} {b}", () => NewQuotient(a, b));

    // Quotient and remainder are variables: SMT-LIB's div and mod round differently, and are slow in recurrences.
    private string NewQuotient(SmtTerm a, SmtTerm b)
    {
        var quotient = new SmtTerm(script.Declare("Int"), a.Type, Interval.Unbounded);
        var remainder = script.Define("Int", $"(- {a} {products.Multiply(quotient, b)})");
        var size = b.Range.Single is { } divisor ? Int(divisor.Abs()) : Abs(b.Text, real: false);
        var ofPositive = $"(and (>= {remainder} 0) (< {remainder} {size}))";
        var ofNegative = $"(and (<= {remainder} 0) (> {remainder} (- {size})))";
        var truncates = a.Range.MayBeNegative ? $"(ite (>= {a} 0) {ofPositive} {ofNegative})" : ofPositive;
        script.Assert(Ite(b.Range.Contains(0) ? Equal(b.Text, "0") : False, $"(= {quotient} 0)", truncates));
        return quotient.Text;
    }

    private string Remainder(SmtTerm a, SmtTerm b) =>
        script.Define("Int", $"(- {a} {products.Multiply(new SmtTerm(Quotient(a, b), a.Type, Interval.Unbounded), b)})");

    private string Power(SmtTerm a, SmtTerm b)
    {
        if (IdealIntervals.SmallExponent(b.Range) is { } exponent)
        {
            return Enumerable.Repeat(a, exponent).Aggregate((product, factor) => Exact(Operator.Multiply, a.Type, product, factor)).Text;
        }

        script.IsApproximate = true;
        return script.Once($"power {a} {b}", () => NewPower(a, b));
    }

    private string NewPower(SmtTerm a, SmtTerm b)
    {
        var power = script.Declare("Int");
        script.Assert($"(=> (or (= {b} 0) (= {a} 1)) (= {power} 1))");
        script.Assert($"(=> (= {b} 1) (= {power} {a}))");
        script.Assert($"(=> (and (> {a} 0) (> {b} 0)) (>= {power} {a}))");
        return power;
    }
}
