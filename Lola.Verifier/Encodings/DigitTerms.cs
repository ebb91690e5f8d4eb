using System.Numerics;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Operations on the binary digits of unbounded integers in two's complement. The digits that the type has are exact.
/// Of those beyond, a few facts are known.
/// </summary>
internal sealed class DigitTerms(Theory theory, IntegerTerms integers)
{
    private readonly Script script = theory.Script;

    public string And(SmtTerm a, SmtTerm b)
    {
        var withinType = Digitwise(a, b, (x, y) => Smt.And(x, y));
        if ((Fits(a) && Fits(b)) || IsMask(a) || IsMask(b))
        {
            return withinType;
        }

        // Read without a sign, the digits within the type are worth one modulus more where the top one is set.
        var low = script.Define("Int", withinType);
        var modulus = Int(Rational.PowerOfTwo(a.Type.Bits()));
        return $"(+ (ite (< {low} 0) (+ {low} {modulus}) {low}) (* {modulus} {AndBeyond(Beyond(a), Beyond(b))}))";
    }

    public string Or(SmtTerm a, SmtTerm b) => Fits(a) && Fits(b) ? Digitwise(a, b, (x, y) => Smt.Or(x, y)) : $"(- (+ {a} {b}) {And(a, b)})";

    public string Xor(SmtTerm a, SmtTerm b) =>
        Fits(a) && Fits(b) ? Digitwise(a, b, (x, y) => Not(Equal(x, y))) : $"(- (+ {a} {b}) (* 2 {And(a, b)}))";

    public string ShiftLeft(SmtTerm a, SmtTerm count)
    {
        string By(int places) => $"(* {Int(Rational.PowerOfTwo(places))} {a})";
        string Further()
        {
            var least = By(a.Type.Bits());
            return Approximately($"<< {a.Type} {a} {count}", result =>
                SignCases(a, $"(>= {result} {least})", $"(= {result} 0)", $"(<= {result} {least})")
            );
        }

        return Shift(a, count, By, allOut: "0", Further);
    }

    public string ShiftRight(SmtTerm a, SmtTerm count)
    {
        string By(int places) => $"(div {a} {Int(Rational.PowerOfTwo(places))})";
        var allOut = $"(ite (< {a} 0) (- 1) 0)";
        string Further()
        {
            var most = By(a.Type.Bits());
            string Between(string result) => SignCases(a, $"(<= 0 {result} {most})", $"(= {result} 0)", $"(<= {most} {result} (- 1))");
            return Fits(a) ? allOut : Approximately($">> {a.Type} {a} {count}", Between);
        }

        return Shift(a, count, By, allOut, Further);
    }

    private static bool Fits(SmtTerm a) => a.Range.IsWithin(Interval.Of(a.Type));

    // It has no digit beyond its type.
    private static bool IsMask(SmtTerm a) => Fits(a) && !a.Range.MayBeNegative;

    private static string SignCases(SmtTerm a, string positive, string zero, string negative) =>
        $"(ite (> {a} 0) {positive} (ite (= {a} 0) {zero} {negative}))";

    // A case for each count below the width, one for the negative counts, and one for all that go further.
    private static string Shift(SmtTerm a, SmtTerm count, Func<int, string> by, string allOut, Func<string> further)
    {
        if (count.Range.Single is { } constant && constant >= 0 && constant <= BitIntervals.LongestShift)
        {
            return by((int)constant.Numerator);
        }

        var width = a.Type.Bits();
        var otherwise = count.Range.High < width ? allOut : Ite($"(< {count} 0)", allOut, further());
        var counts = Enumerable.Range(0, width).Where(places => count.Range.Contains(places));
        return counts.Aggregate(otherwise, (rest, places) => Ite(Equal(count.Text, Int(places)), by(places), rest));
    }

    private string Approximately(string key, Func<string, string> facts)
    {
        var result = script.Once(key, () => script.Declare("Int"));
        script.IsApproximate = true;
        script.Assert(facts(result));
        return result;
    }

    // The number that the digits beyond the type make.
    private string Beyond(SmtTerm a)
    {
        var modulus = Int(Rational.PowerOfTwo(a.Type.Bits()));
        var wrapped = integers.Wrap(a);
        var beyond = script.Once($"beyond {a.Type} {a}", () => script.Declare("Int"));
        script.Assert($"(= {a} (+ (* {modulus} {beyond}) (ite (< {wrapped} 0) (+ {wrapped} {modulus}) {wrapped})))");
        return beyond;
    }

    // These facts settle it wherever an operand is 0 or -1, as it is for every value of the type.
    private string AndBeyond(string a, string b)
    {
        string Facts(string both) =>
            Smt.And(
                $"(= (< {both} 0) (and (< {a} 0) (< {b} 0)))",
                $"(=> (or (>= {a} 0) (< {b} 0)) (<= {both} {a}))",
                $"(=> (or (>= {b} 0) (< {a} 0)) (<= {both} {b}))",
                $"(=> (or (< {a} 0) (< {b} 0)) (> {both} (+ {a} {b})))",
                $"(=> (= {a} {b}) (= {both} {a}))"
            );
        return Approximately(string.CompareOrdinal(a, b) <= 0 ? $"& {a} {b}" : $"& {b} {a}", Facts);
    }

    private string Digitwise(SmtTerm a, SmtTerm b, Func<string, string, string> combine) =>
        Sum([.. DigitsOf(integers.Wrap(a)).Zip(DigitsOf(integers.Wrap(b)), combine)], a.Type);

    // Least significant first.
    private string[] DigitsOf(SmtTerm value)
    {
        if (value.Range.Single is { } constant)
        {
            return [.. Enumerable.Range(0, value.Type.Bits()).Select(place => Bool(!(constant.Numerator >> place).IsEven))];
        }

        return script.Once($"digits {value.Type} {value}", () => string.Join(' ', NewDigits(value))).Split(' ');
    }

    private string[] NewDigits(SmtTerm value)
    {
        bool IsNeverSet(int place) => !value.Range.MayBeNegative && value.Range.High < Rational.PowerOfTwo(place);
        string[] digits = [.. Enumerable.Range(0, value.Type.Bits()).Select(place => IsNeverSet(place) ? False : script.Declare("Bool"))];
        script.Assert($"(= {value} {Sum(digits, value.Type)})");
        return digits;
    }

    private string Sum(string[] digits, ScalarType type)
    {
        BigInteger Worth(int place) => (type.IsSigned() && place == digits.Length - 1 ? BigInteger.MinusOne : BigInteger.One) << place;
        var terms = digits.Select((digit, place) => digit == False ? "0" : $"(* {Int(Worth(place))} {AsNumber(digit)})");
        return $"(+ {string.Join(' ', terms)})";
    }

    // A bounded 0/1 variable, where an ite of weights would leave the simplex blind.
    private string AsNumber(string digit)
    {
        if (digit == True)
        {
            return "1";
        }

        var number = script.Once($"digit {digit}", () => script.Declare("Int"));
        script.Assert($"(and (<= 0 {number}) (<= {number} 1) (= {digit} (>= {number} 1)))");
        return number;
    }
}
