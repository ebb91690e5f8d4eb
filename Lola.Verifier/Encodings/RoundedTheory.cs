using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;
using static Lola.Verifier.Encodings.RoundedNumbers;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Machine arithmetic over Ints and Reals. Integers wrap exactly. A float operation is the
/// <see cref="Rounding"/> of its exact result, and <see cref="RoundedNumbers"/> has the special values.
/// </summary>
internal sealed class RoundedTheory : Theory
{
    private readonly Landmarks landmarks = new();
    private readonly IntegerTerms integers;
    private readonly RealTerms reals;
    private readonly RoundedFunctions functions;
    private readonly Rounding single;
    private readonly Rounding @double;

    public RoundedTheory(Script script, bool exactProducts, bool eagerCasts)
        : base(script)
    {
        var products = new Products(script, landmarks, exactProducts);
        var embedding = new Embedding(script, landmarks, eagerCasts);
        var cells = new FunctionCells(landmarks);
        integers = new IntegerTerms(this, products);
        reals = new RealTerms(script, products, embedding);
        functions = new RoundedFunctions(this, products, cells);
        single = new Rounding(script, ScalarType.Float32);
        @double = new Rounding(script, ScalarType.Float64);
        single.Fix(Value.Float(ScalarType.Float32, 1));
        @double.Fix(Value.Float(ScalarType.Float64, 1));
        script.LazyFacts.AddRange([products, single, @double, cells, embedding]);
    }

    public override SmtTerm Constant(Literal literal) => Constant(literal.Value);

    public override SmtTerm Variable(ScalarType type, Interval range, string? name = null)
    {
        var variable = new SmtTerm(Script.Declare(SortOf(type), name), type, range);
        if (type.IsInteger())
        {
            Script.Assert(Bounds(variable.Text, range, real: false));
            return variable;
        }

        Script.Assert(InRange(variable));
        Script.IsApproximate = true;
        RoundingOf(type).Fix(variable.Text);
        return variable;
    }

    public override string Compare(Operator op, SmtTerm a, SmtTerm b)
    {
        if (a.Range.MayBeNaN || b.Range.MayBeNaN)
        {
            a = Share(a);
            b = Share(b);
        }

        var ordered = Smt.Compare(op.AsRelation(), a.Text, b.Text);
        return op == Operator.NotEqual ? Or(ordered, IsNaN(a), IsNaN(b)) : And(ordered, Not(IsNaN(a)), Not(IsNaN(b)));
    }

    public override Value Decode(SExpr value, ScalarType type) =>
        value.AsNumber() == NaNValue ? Value.Float(type, double.NaN) : base.Decode(value, type);

    public override SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        if (type.IsInteger() && a.Type.IsInteger())
        {
            return integers.Wrap(integers.Exact(op, type, a, op == Operator.ShiftLeft ? ShiftCount(type, b) : b));
        }

        var function = op.AsLibraryFunction(type);
        if (function is null && Known(a) is { } left && Known(b) is { } right)
        {
            return Constant(Operations.Apply(op, type, left, right));
        }

        a = Share(a);
        b = Share(b);
        var range = MachineIntervals.Apply(op, type, a.Type, a.Range, b.Range);
        if (type.IsInteger())
        {
            return new SmtTerm(Script.Define("Int", Saturate(a, type)), type, range);
        }

        return function is null
            ? OnFloats(op.AsFloatOperator(), type, a, b, range)
            : Named(functions.Apply(function.Value, a, b, range), type, range);
    }

    private static Value? Known(SmtTerm term)
    {
        if (term.Range is not { Single: { } only, MayBeNegativeZero: false })
        {
            return null;
        }

        return term.Type.IsFloat() ? only.Round(term.Type) : Value.Integer(term.Type, only.Numerator);
    }

    // A sum lies on the side of one term that the other's sign says. It follows from monotonicity, and saves many rounds of asking for that.
    private static string Moves(string from, string by, SmtTerm sum) =>
        $"(and (=> (>= {by} 0.0) (>= {sum} {from})) (=> (<= {by} 0.0) (<= {sum} {from})))";

    private SmtTerm ShiftCount(ScalarType type, SmtTerm count)
    {
        if (count.Range.High < type.Bits())
        {
            return count;
        }

        var shared = Share(count);
        return new SmtTerm(
            $"(ite (< {shared} {Int(type.Bits())}) {shared} (- 1))",
            count.Type,
            MachineIntervals.ShiftCount(type, count.Range)
        );
    }

    private SmtTerm Constant(Value value)
    {
        var isFloat = value.Type.IsFloat();
        landmarks.Note(value.IsFinite ? Rational.Of(value) : 0);
        if (isFloat && value.IsFinite)
        {
            RoundingOf(value.Type).Fix(value);
        }

        var text = isFloat && double.IsNaN(value.AsDouble) ? NaN : Number(Rational.Of(value), isFloat);
        return new SmtTerm(text, value.Type, MachineIntervals.Of(value));
    }

    private Rounding RoundingOf(ScalarType type) => type == ScalarType.Float32 ? single : @double;

    private SmtTerm Named(string text, ScalarType type, Interval range)
    {
        var result = new SmtTerm(Script.Define("Real", text), type, range);
        Script.Assert(InRange(result));
        return result;
    }

    private SmtTerm OnFloats(FloatOperator op, ScalarType type, SmtTerm a, SmtTerm b, Interval range)
    {
        var result = Named(Ite(Or(IsNaN(a), IsNaN(b), MakesNaN(op, a, b)), NaN, UnlessNaN(op, type, a, b, range)), type, range);
        if (op is FloatOperator.Add or FloatOperator.Subtract)
        {
            var addend = op == FloatOperator.Add ? b.Text : $"(- {b})";
            Script.Assert(Or(IsNaN(result), And(Moves(a.Text, addend, result), Moves(addend, a.Text, result))));
        }

        if (op is FloatOperator.Floor or FloatOperator.Ceil or FloatOperator.Remainder or FloatOperator.Cast)
        {
            RoundingOf(type).Fix(result.Text);
        }

        return result;
    }

    private string UnlessNaN(FloatOperator op, ScalarType type, SmtTerm a, SmtTerm b, Interval range)
    {
        var exact = reals.Apply(op, a, b);

        // The exact term is computed from infinite and NaN operands too, and its rounding must exist there.
        var mayOverflow =
            range.MayBeInfinite
            || new[] { a.Range, b.Range }.Any(operand => operand.MayBeInfinite || operand.MayBeNaN)
            || (op == FloatOperator.Divide && b.Range.Contains(0));
        string Rounded(bool mayUnderflow) => RoundingOf(type).Round(exact, mayOverflow ? null : range.Magnitude, mayUnderflow);
        string Sum(string addend) => Ite(IsInfinite(a), a.Text, Ite(IsInfinite(b), addend, Rounded(mayUnderflow: false)));
        string Infinity(string flip) => Ite(Equal(IsNegative(a), flip), PlusInfinity, MinusInfinity);

        string Quotient()
        {
            var negativeZero = b.Range.MayBeNegativeZero ? And(IsZero(b), Script.Declare("Bool")) : False;
            var finite = Ite(IsInfinite(b), "0.0", Rounded(mayUnderflow: true));
            return Ite(Or(IsInfinite(a), IsZero(b)), Infinity(Or(IsNegative(b), negativeZero)), finite);
        }

        string Converted()
        {
            if (a.Type.IsFloat())
            {
                return a.Type.Bits() > type.Bits() ? Rounded(mayUnderflow: true) : exact;
            }

            var limit = RoundingOf(type).GreatestExactInteger;
            var unchanged = new Interval(-limit, limit);
            return a.Range.IsWithin(unchanged) ? exact : Ite(Bounds(exact, unchanged, real: true), exact, Rounded(mayUnderflow: false));
        }

        return op switch
        {
            FloatOperator.Add => Sum(b.Text),
            FloatOperator.Subtract => Sum($"(- {b})"),
            FloatOperator.Multiply => Ite(Or(IsInfinite(a), IsInfinite(b)), Infinity(IsNegative(b)), Rounded(mayUnderflow: true)),
            FloatOperator.Divide => Quotient(),
            FloatOperator.Sqrt => Ite(IsInfinite(a), a.Text, Rounded(mayUnderflow: false)),
            FloatOperator.Remainder => Ite(IsInfinite(b), a.Text, exact),
            FloatOperator.Cast => Converted(),
            FloatOperator.Negate or FloatOperator.Abs or FloatOperator.Min or FloatOperator.Max => exact,
            FloatOperator.Floor or FloatOperator.Ceil => exact,
        };
    }

    private string Saturate(SmtTerm a, ScalarType type)
    {
        var notBelow = Ite($"(<= {a} {Real(type.Least())})", Int(type.Least()), reals.Truncate(a.Text));
        return Ite(IsNaN(a), "0", Ite($"(>= {a} {Real(type.Greatest())})", Int(type.Greatest()), notBelow));
    }
}
