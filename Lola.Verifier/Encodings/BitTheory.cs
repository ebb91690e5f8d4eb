using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;
using static Lola.Verifier.Encodings.BitLiterals;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>Machine arithmetic as bit-vectors and IEEE floats: exact, and slow on wide products and quotients.</summary>
internal sealed class BitTheory(Script script) : Theory(script)
{
    public override bool IsArithmetic => false;

    public override string SortOf(ScalarType type)
    {
        if (type == ScalarType.Bool)
        {
            return "Bool";
        }

        return type.IsFloat() ? $"(_ FloatingPoint {Widths(type)})" : $"(_ BitVec {type.Bits()})";
    }

    public override SmtTerm Constant(Literal literal) => new(Spell(literal.Value), literal.Type, MachineIntervals.Of(literal.Value));

    public override SmtTerm Variable(ScalarType type, Interval range, string? name = null)
    {
        var variable = new SmtTerm(Script.Declare(SortOf(type), name), type, range);
        Script.Assert(Or(Within(variable, range), range.MayBeNaN ? $"(fp.isNaN {variable})" : False));

        // The range's word on the sign of zero is relied on, like its bounds.
        Script.Assert(type.IsFloat() && !range.MayBeNegativeZero ? Not(Equal(variable.Text, Spell(Value.Float(type, -0.0)))) : True);
        return variable;
    }

    public override string Compare(Operator op, SmtTerm a, SmtTerm b) =>
        op.AsRelation() switch
        {
            Relation.Equal => Same(a, b),
            Relation.NotEqual => Not(Same(a, b)),
            Relation.Less => Less(a, b),
            Relation.LessOrEqual => AtMost(a, b),
            Relation.Greater => Less(b, a),
            Relation.GreaterOrEqual => AtMost(b, a),
        };

    public override SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        a = Share(a);
        b = Share(b);
        var range = MachineIntervals.Apply(op, type, a.Type, a.Range, b.Range);
        if (op.AsLibraryFunction(type) is { } function)
        {
            return new SmtTerm(Library(function, a, b, range), type, range);
        }

        var text = type.IsFloat() ? OnFloats(op.AsFloatOperator(), type, a, b, range) : OnIntegers(op.AsIntegerOperator(), type, a, b);
        return new SmtTerm(text, type, range);
    }

    public override Value Decode(SExpr value, ScalarType type) => BitLiterals.Read(value, type);

    // Of the exponent and the significand.
    private static string Widths(ScalarType type) => type == ScalarType.Float32 ? "8 24" : "11 53";

    private static string BySign(SmtTerm a, string signed, string unsigned) => a.Type.IsSigned() ? signed : unsigned;

    private static string Same(SmtTerm a, SmtTerm b) => a.Type.IsFloat() ? $"(fp.eq {a} {b})" : Equal(a.Text, b.Text);

    private static string Less(SmtTerm a, SmtTerm b) => $"({(a.Type.IsFloat() ? "fp.lt" : BySign(a, "bvslt", "bvult"))} {a} {b})";

    private static string AtMost(SmtTerm a, SmtTerm b) => $"({(a.Type.IsFloat() ? "fp.leq" : BySign(a, "bvsle", "bvule"))} {a} {b})";

    private static string Within(SmtTerm a, Interval range)
    {
        SmtTerm End(Rational? end) => a with { Text = Spell(a.Type, end!.Value) };
        return And(AtMost(End(range.Low), a), AtMost(a, End(range.High)));
    }

    private static string Resize(SmtTerm a, int width) =>
        (width - a.Type.Bits()) switch
        {
            0 => a.Text,
            < 0 => $"((_ extract {width - 1} 0) {a})",
            var added => $"((_ {BySign(a, "sign_extend", "zero_extend")} {added}) {a})",
        };

    private static string ToFloat(SmtTerm a, ScalarType type)
    {
        if (a.Type.IsInteger())
        {
            return $"((_ {BySign(a, "to_fp", "to_fp_unsigned")} {Widths(type)}) RNE {Resize(a, 64)})";
        }

        return a.Type == type ? a.Text : $"((_ to_fp {Widths(type)}) RNE {a})";
    }

    // Both limits are powers of two or zero, and so exact as floats.
    private static string Saturate(SmtTerm a, ScalarType type)
    {
        var inside = $"((_ {(type.IsSigned() ? "fp.to_sbv" : "fp.to_ubv")} {type.Bits()}) RTZ {a})";
        var notBelow = Ite($"(fp.leq {a} {Spell(a.Type, type.Least())})", Spell(type, type.Least()), inside);
        var saturated = Ite($"(fp.geq {a} {Spell(a.Type, type.Greatest() + 1)})", Spell(type, type.Greatest()), notBelow);
        return Ite($"(fp.isNaN {a})", Spell(type, 0), saturated);
    }

    // In the width of what is shifted. A negative count is a large one here.
    private static string ShiftCount(SmtTerm a, SmtTerm count)
    {
        var width = a.Type.Bits();
        return $"(ite (bvult {count} {Spell(count.Type, width)}) {Resize(count, width)} {Spell(a.Type, width)})";
    }

    private string OnIntegers(IntegerOperator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        var zero = Spell(type, 0);
        return op switch
        {
            IntegerOperator.Cast => a.Type.IsFloat() ? Saturate(a, type) : Resize(a, type.Bits()),
            IntegerOperator.Negate => $"(bvneg {a})",
            IntegerOperator.Add => $"(bvadd {a} {b})",
            IntegerOperator.Subtract => $"(bvsub {a} {b})",
            IntegerOperator.Multiply => $"(bvmul {a} {b})",
            IntegerOperator.Divide => Ite(Equal(b.Text, zero), zero, $"({BySign(a, "bvsdiv", "bvudiv")} {a} {b})"),
            IntegerOperator.Remainder => Ite(Equal(b.Text, zero), a.Text, $"({BySign(a, "bvsrem", "bvurem")} {a} {b})"),
            IntegerOperator.Power => Power(a, b),
            IntegerOperator.Abs => BySign(a, $"(ite (bvslt {a} {zero}) (bvneg {a}) {a})", a.Text),
            IntegerOperator.Min => Ite(Less(a, b), a.Text, b.Text),
            IntegerOperator.Max => Ite(Less(b, a), a.Text, b.Text),
            IntegerOperator.BitNot => $"(bvnot {a})",
            IntegerOperator.BitAnd => $"(bvand {a} {b})",
            IntegerOperator.BitOr => $"(bvor {a} {b})",
            IntegerOperator.BitXor => $"(bvxor {a} {b})",
            IntegerOperator.ShiftLeft => $"(bvshl {a} {ShiftCount(a, b)})",
            IntegerOperator.ShiftRight => $"({BySign(a, "bvashr", "bvlshr")} {a} {ShiftCount(a, b)})",
        };
    }

    // By repeated squaring, for as many digits as the exponent may have.
    private string Power(SmtTerm a, SmtTerm b)
    {
        var sort = SortOf(a.Type);
        var one = Spell(a.Type, 1);
        var product = one;
        var factor = a.Text;
        for (var place = 0; place < a.Type.Bits() && (b.Range.MayBeNegative || b.Range.High >= Rational.PowerOfTwo(place)); place++)
        {
            factor = place == 0 ? factor : Script.Define(sort, $"(bvmul {factor} {factor})");
            product = Script.Define(sort, $"(ite (= ((_ extract {place} {place}) {b}) #b1) (bvmul {product} {factor}) {product})");
        }

        var vanishes = BySign(a, $"(and (bvslt {b} {Spell(a.Type, 0)}) (distinct {a} {one} {Spell(a.Type, -1)}))", False);
        return Ite(vanishes, Spell(a.Type, 0), product);
    }

    private string OnFloats(FloatOperator op, ScalarType type, SmtTerm a, SmtTerm b, Interval range) =>
        op switch
        {
            FloatOperator.Cast => ToFloat(a, type),
            FloatOperator.Negate => $"(fp.neg {a})",
            FloatOperator.Abs => $"(fp.abs {a})",
            FloatOperator.Add => $"(fp.add RNE {a} {b})",
            FloatOperator.Subtract => $"(fp.sub RNE {a} {b})",
            FloatOperator.Multiply => $"(fp.mul RNE {a} {b})",
            FloatOperator.Divide => $"(fp.div RNE {a} {b})",
            FloatOperator.Sqrt => $"(fp.sqrt RNE {a})",
            FloatOperator.Floor => $"(fp.roundToIntegral RTN {a})",
            FloatOperator.Ceil => $"(fp.roundToIntegral RTP {a})",

            // SMT-LIB's fp.min drops NaN, and leaves the sign of zero open.
            FloatOperator.Min => $"(ite (or (fp.isNaN {a}) (fp.lt {a} {b}) (and (fp.eq {a} {b}) (fp.isNegative {a}))) {a} {b})",
            FloatOperator.Max => $"(ite (or (fp.isNaN {a}) (fp.gt {a} {b}) (and (fp.eq {a} {b}) (fp.isPositive {a}))) {a} {b})",

            // SMT-LIB's remainder is another one.
            FloatOperator.Remainder => KnownByRange($"remainder {a} {b}", type, range),
        };

    private string Library(LibraryFunction function, SmtTerm a, SmtTerm b, Interval range)
    {
        var result = KnownByRange($"{function} {a} {b}", a.Type, range);
        if (function != LibraryFunction.Power)
        {
            var outside = Not(Within(a, FunctionFacts.Of(function, a.Type).Domain));
            Script.Assert(Equal($"(fp.isNaN {result})", Or($"(fp.isNaN {b})", outside)));
        }

        return result;
    }

    private string KnownByRange(string key, ScalarType type, Interval range)
    {
        Script.IsApproximate = true;
        return Script.Once(key, () => Variable(type, range).Text);
    }
}
