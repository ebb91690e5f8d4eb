using System.Globalization;
using System.Numerics;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Machine arithmetic as bit-vectors and IEEE floats: exact, and slow on wide products and quotients.</summary>
internal sealed class BitTheory(Script script) : Theory(script)
{
    public override bool IsArithmetic => false;

    public override string SortOf(ScalarType type) =>
        type == ScalarType.Bool ? "Bool"
        : type.IsFloat() ? $"(_ FloatingPoint {Format(type)})"
        : $"(_ BitVec {type.Bits()})";

    public override SmtTerm Constant(Literal literal) => new(Spell(literal.Value), literal.Type, MachineIntervals.Of(literal.Value));

    public override SmtTerm Variable(ScalarType type, Interval range, string? name = null)
    {
        var variable = new SmtTerm(Script.Declare(SortOf(type), name), type, range);
        Script.Assert(Or(Within(variable, range), range.MayBeNaN ? $"(fp.isNaN {variable})" : False));

        // The range's word on the sign of zero is relied on, like its bounds.
        Script.Assert(type.IsFloat() && !range.MayBeNegativeZero ? Not(Equal(variable.Text, Spell(Value.Float(type, -0.0)))) : True);
        return variable;
    }

    public override string Compare(Operator op, SmtTerm a, SmtTerm b)
    {
        var order = a.Type.IsSigned() ? "bvs" : "bvu";
        return op switch
        {
            Operator.Equal => a.Type.IsFloat() ? $"(fp.eq {a} {b})" : Equal(a.Text, b.Text),
            Operator.NotEqual => Not(Compare(Operator.Equal, a, b)),
            Operator.Less => $"({(a.Type.IsFloat() ? "fp.lt" : order + "lt")} {a} {b})",
            Operator.LessOrEqual => $"({(a.Type.IsFloat() ? "fp.leq" : order + "le")} {a} {b})",
            _ => Compare(op == Operator.Greater ? Operator.Less : Operator.LessOrEqual, b, a),
        };
    }

    public override SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        (a, b) = (Share(a), Share(b));
        var range = MachineIntervals.Apply(op, type, a.Type, a.Range, b.Range);
        return new SmtTerm(
            op == Operator.Cast ? Cast(a, type)
                : type.IsFloat() ? OnFloats(op, a, b, range)
                : OnIntegers(op, a, b),
            type,
            range
        );
    }

    public override Value Decode(SExpr value, ScalarType type)
    {
        if (type.IsInteger())
        {
            return Value.Integer(type, ReadBits(value));
        }

        if (value is { Head: "fp", Items: [_, var sign, var exponent, var fraction] })
        {
            var bits = (ulong)(
                (((ReadBits(sign) << (type == ScalarType.Float32 ? 8 : 11)) | ReadBits(exponent)) << (type == ScalarType.Float32 ? 23 : 52))
                | ReadBits(fraction)
            );
            return Value.Float(
                type,
                type == ScalarType.Float32 ? BitConverter.UInt32BitsToSingle((uint)bits) : BitConverter.UInt64BitsToDouble(bits)
            );
        }

        return Value.Float(
            type,
            value.Items.ElementAtOrDefault(1)?.Atom switch
            {
                "+zero" => 0.0,
                "-zero" => -0.0,
                "+oo" => double.PositiveInfinity,
                "-oo" => double.NegativeInfinity,
                "NaN" => double.NaN,
                _ => throw SolverFailedException.Unreadable(value.ToString()),
            }
        );
    }

    /// <summary>The literal for a value.</summary>
    public static string Spell(Value value) =>
        value.Type switch
        {
            ScalarType.Float32 => $"((_ to_fp 8 24) #x{BitConverter.SingleToUInt32Bits((float)value.AsDouble):x8})",
            ScalarType.Float64 => $"((_ to_fp 11 53) #x{value.Bits:x16})",
            _ => "#x" + value.Bits.ToString("x16", CultureInfo.InvariantCulture)[^(value.Type.Bits() / 4)..],
        };

    private static string Format(ScalarType type) => type == ScalarType.Float32 ? "8 24" : "11 53";

    private static string Spell(ScalarType type, Rational number) =>
        Spell(type.IsFloat() ? number.Round(type) : Value.Integer(type, number.Numerator));

    private static BigInteger ReadBits(SExpr bits) =>
        bits.Atom switch
        {
            ['#', 'x', .. var digits] when ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var number) => number,
            ['#', 'b', .. var digits] when ulong.TryParse(digits, NumberStyles.AllowBinarySpecifier, null, out var number) => number,
            _ => throw SolverFailedException.Unreadable(bits.ToString()),
        };

    private static string Resize(SmtTerm a, int width) =>
        width == a.Type.Bits() ? a.Text
        : width < a.Type.Bits() ? $"((_ extract {width - 1} 0) {a})"
        : $"((_ {(a.Type.IsSigned() ? "sign" : "zero")}_extend {width - a.Type.Bits()}) {a})";

    private static string Cast(SmtTerm a, ScalarType type)
    {
        if (type.IsFloat())
        {
            return a.Type == type
                ? a.Text
                : $"((_ to_fp{(a.Type.IsUnsigned() ? "_unsigned" : "")} {Format(type)}) RNE {(a.Type.IsFloat() ? a.Text : Resize(a, 64))})";
        }

        if (a.Type.IsInteger())
        {
            return Resize(a, type.Bits());
        }

        // Both limits are powers of two or zero, and so exact as floats.
        var inside = $"((_ fp.to_{(type.IsSigned() ? "s" : "u")}bv {type.Bits()}) RTZ {a})";
        var saturated = Ite(
            $"(fp.geq {a} {Spell(a.Type, type.Greatest() + 1)})",
            Spell(type, type.Greatest()),
            Ite($"(fp.leq {a} {Spell(a.Type, type.Least())})", Spell(type, type.Least()), inside)
        );
        return Ite($"(fp.isNaN {a})", Spell(type, 0), saturated);
    }

    private string Within(SmtTerm a, Interval range)
    {
        SmtTerm End(Rational? end) => a with { Text = Spell(a.Type, end!.Value) };
        return And(Compare(Operator.LessOrEqual, End(range.Low), a), Compare(Operator.LessOrEqual, a, End(range.High)));
    }

    private string OnIntegers(Operator op, SmtTerm a, SmtTerm b)
    {
        var (zero, signed) = (Spell(a.Type, 0), a.Type.IsSigned());
        return op switch
        {
            Operator.Negate => $"(bvneg {a})",
            Operator.Add => $"(bvadd {a} {b})",
            Operator.Subtract => $"(bvsub {a} {b})",
            Operator.Multiply => $"(bvmul {a} {b})",
            Operator.Divide => Ite(Equal(b.Text, zero), zero, $"({(signed ? "bvsdiv" : "bvudiv")} {a} {b})"),
            Operator.Remainder => Ite(Equal(b.Text, zero), a.Text, $"({(signed ? "bvsrem" : "bvurem")} {a} {b})"),
            Operator.Power => Power(a, b),
            Operator.Abs => signed ? $"(ite (bvslt {a} {zero}) (bvneg {a}) {a})" : a.Text,
            Operator.Min => Ite(Compare(Operator.Less, a, b), a.Text, b.Text),
            Operator.Max => Ite(Compare(Operator.Greater, a, b), a.Text, b.Text),
            Operator.BitNot => $"(bvnot {a})",
            Operator.BitAnd => $"(bvand {a} {b})",
            Operator.BitOr => $"(bvor {a} {b})",
            Operator.BitXor => $"(bvxor {a} {b})",
            Operator.ShiftLeft or Operator.ShiftRight =>
                $"({(op == Operator.ShiftLeft ? "bvshl" : signed ? "bvashr" : "bvlshr")} {a} (ite (bvult {b} {Spell(b.Type, a.Type.Bits())}) {Resize(b, a.Type.Bits())} {Spell(a.Type, a.Type.Bits())}))",
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };
    }

    private string Power(SmtTerm a, SmtTerm b)
    {
        var (sort, one) = (SortOf(a.Type), Spell(a.Type, 1));
        var (product, factor) = (one, a.Text);
        for (var place = 0; place < a.Type.Bits() && (b.Range.MayBeNegative || b.Range.High >= Rational.PowerOfTwo(place)); place++)
        {
            factor = place == 0 ? factor : Script.Define(sort, $"(bvmul {factor} {factor})");
            product = Script.Define(sort, $"(ite (= ((_ extract {place} {place}) {b}) #b1) (bvmul {product} {factor}) {product})");
        }

        var vanishes = a.Type.IsSigned() ? $"(and (bvslt {b} {Spell(a.Type, 0)}) (distinct {a} {one} {Spell(a.Type, -1)}))" : False;
        return Ite(vanishes, Spell(a.Type, 0), product);
    }

    private string OnFloats(Operator op, SmtTerm a, SmtTerm b, Interval range) =>
        op switch
        {
            Operator.Negate => $"(fp.neg {a})",
            Operator.Abs => $"(fp.abs {a})",
            Operator.Add => $"(fp.add RNE {a} {b})",
            Operator.Subtract => $"(fp.sub RNE {a} {b})",
            Operator.Multiply => $"(fp.mul RNE {a} {b})",
            Operator.Divide => $"(fp.div RNE {a} {b})",
            Operator.Sqrt => $"(fp.sqrt RNE {a})",
            Operator.Floor => $"(fp.roundToIntegral RTN {a})",
            Operator.Ceil => $"(fp.roundToIntegral RTP {a})",

            // SMT-LIB's fp.min drops NaN, and leaves the sign of zero open.
            Operator.Min => $"(ite (or (fp.isNaN {a}) (fp.lt {a} {b}) (and (fp.eq {a} {b}) (fp.isNegative {a}))) {a} {b})",
            Operator.Max => $"(ite (or (fp.isNaN {a}) (fp.gt {a} {b}) (and (fp.eq {a} {b}) (fp.isPositive {a}))) {a} {b})",

            // Library functions, and the remainder, which is not SMT-LIB's, are known by their ranges only.
            _ => Script.Once($"{op} {a} {b}", () =>
            {
                Script.IsApproximate = true;
                var result = Variable(a.Type, range);
                if (FunctionFacts.Of(op, a.Type) is { } facts)
                {
                    Script.Assert(Equal($"(fp.isNaN {result})", Or($"(fp.isNaN {b})", Not(Within(a, facts.Domain)))));
                }

                return result.Text;
            }),
        };
}
