using System.Numerics;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Integer operations without a bound on the result, and wrapping as a step of its own.</summary>
internal sealed class IntegerTerms(Theory theory, Products products)
{
    private readonly Script script = theory.Script;

    public SmtTerm Exact(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        var range = IdealIntervals.Apply(op, type, a.Range, b.Range);
        if (range.Single is { } only)
        {
            return new SmtTerm(Int(only), type, range);
        }

        if (op is not (Operator.Add or Operator.Subtract or Operator.Negate or Operator.Cast))
        {
            (a, b) = (theory.Share(a), theory.Share(b));
        }

        var text = op switch
        {
            Operator.Cast => a.Text,
            Operator.Negate => $"(- {a})",
            Operator.Add => $"(+ {a} {b})",
            Operator.Subtract => $"(- {a} {b})",
            Operator.Multiply => products.Multiply(a, b),
            Operator.Divide => Quotient(a, b),
            Operator.Remainder => Remainder(a, b),
            Operator.Power => Power(a, b),
            Operator.Abs => Abs(a.Text, real: false),
            Operator.Min => $"(ite (< {a} {b}) {a} {b})",
            Operator.Max => $"(ite (> {a} {b}) {a} {b})",
            Operator.BitNot => $"(- {Int(type.IsSigned() ? -1 : type.Greatest())} {a})",
            Operator.BitAnd or Operator.BitOr or Operator.BitXor => Bitwise(op, Wrap(a), Wrap(b)),
            Operator.ShiftLeft => Shift(a, b, factor => $"(* {factor} {a})", "0"),
            Operator.ShiftRight => Shift(a, b, factor => $"(div {a} {factor})", $"(ite (< {a} 0) (- 1) 0)"),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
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

        var (value, modulus) = (theory.Share(exact), Rational.PowerOfTwo(exact.Type.Bits()));
        var text = script.Once($"wrap {exact.Type} {value}", () =>
        {
            var wrapped = theory.Variable(exact.Type, fits);
            var once = value.Range.IsWithin(new Interval(fits.Low - modulus, fits.High + modulus));
            var excess = once
                ? $"(ite (> {value} {Int(fits.High!.Value)}) {Int(modulus)} (ite (< {value} {Int(fits.Low!.Value)}) {Int(-modulus)} 0))"
                : $"(* {Int(modulus)} {script.Declare("Int")})";
            script.Assert($"(= {wrapped} (- {value} {excess}))");
            return wrapped.Text;
        });
        return new SmtTerm(text, exact.Type, fits);
    }

    private static string Shift(SmtTerm value, SmtTerm count, Func<string, string> by, string allOut) =>
        Enumerable
            .Range(0, value.Type.Bits())
            .Where(places => count.Range.Contains(places))
            .Aggregate(allOut, (otherwise, places) => Ite(Equal(count.Text, Int(places)), by(Int(Rational.PowerOfTwo(places))), otherwise));

    // Quotient and remainder are variables: SMT-LIB's div and mod round differently, and are slow in recurrences.
    private string Quotient(SmtTerm a, SmtTerm b) => script.Once($"quotient {a} {b}", () =>
        {
            var quotient = new SmtTerm(script.Declare("Int"), a.Type, Interval.Unbounded);
            var remainder = script.Define("Int", $"(- {a} {products.Multiply(quotient, b)})");
            var size = b.Range.Single is { } divisor ? Int(divisor.Abs()) : Abs(b.Text, real: false);
            var fromAbove = $"(and (>= {remainder} 0) (< {remainder} {size}))";
            var truncates = a.Range.MayBeNegative
                ? $"(ite (>= {a} 0) {fromAbove} (and (<= {remainder} 0) (> {remainder} (- {size}))))"
                : fromAbove;
            script.Assert(Ite(b.Range.Contains(0) ? Equal(b.Text, "0") : False, $"(= {quotient} 0)", truncates));
            return quotient.Text;
        });

    private string Remainder(SmtTerm a, SmtTerm b) =>
        script.Define("Int", $"(- {a} {products.Multiply(new SmtTerm(Quotient(a, b), a.Type, Interval.Unbounded), b)})");

    private string Power(SmtTerm a, SmtTerm b)
    {
        if (IdealIntervals.SmallExponent(b.Range) is { } exponent)
        {
            return Enumerable.Repeat(a, exponent).Aggregate((product, factor) => Exact(Operator.Multiply, a.Type, product, factor)).Text;
        }

        script.IsApproximate = true;
        return script.Once($"power {a} {b}", () =>
        {
            var power = script.Declare("Int");
            script.Assert($"(=> (or (= {b} 0) (= {a} 1)) (= {power} 1))");
            script.Assert($"(=> (= {b} 1) (= {power} {a}))");
            script.Assert($"(=> (and (> {a} 0) (> {b} 0)) (>= {power} {a}))");
            return power;
        });
    }

    private string Bitwise(Operator op, SmtTerm a, SmtTerm b)
    {
        var bits = Digits(a)
            .Zip(Digits(b), (x, y) => op switch
                {
                    Operator.BitAnd => And(x, y),
                    Operator.BitOr => Or(x, y),
                    _ => Not(Equal(x, y)),
                });
        return Sum([.. bits], a.Type);
    }

    // Two's complement, least significant first.
    private string[] Digits(SmtTerm value)
    {
        var places = Enumerable.Range(0, value.Type.Bits());
        return value.Range.Single is { } constant
            ? [.. places.Select(place => Bool(!(constant.Numerator >> place).IsEven))]
            : script
                .Once($"digits {value.Type} {value}", () =>
                {
                    string[] digits =
                    [
                        .. places.Select(place =>
                            !value.Range.MayBeNegative && value.Range.High < Rational.PowerOfTwo(place) ? False : script.Declare("Bool")
                        ),
                    ];
                    script.Assert($"(= {value} {Sum(digits, value.Type)})");
                    return string.Join(' ', digits);
                })
                .Split(' ');
    }

    private string Sum(string[] digits, ScalarType type)
    {
        // Bounded 0/1 variables, where an ite of weights would leave the simplex blind.
        string AsNumber(string digit) => digit == True ? "1" : script.Once($"digit {digit}", () =>
                {
                    var number = script.Declare("Int");
                    script.Assert($"(and (<= 0 {number}) (<= {number} 1) (= {digit} (>= {number} 1)))");
                    return number;
                });
        var terms = digits.Select(
            (digit, place) =>
                digit == False
                    ? "0"
                    : $"(* {Int((type.IsSigned() && place == digits.Length - 1 ? BigInteger.MinusOne : BigInteger.One) << place)} {AsNumber(digit)})"
        );
        return $"(+ {string.Join(' ', terms)})";
    }
}
