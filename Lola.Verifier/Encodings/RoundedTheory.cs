using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;
using static Lola.Verifier.Encodings.Smt;

namespace Lola.Verifier.Encodings;

/// <summary>
/// Machine arithmetic over Ints and Reals. Integers wrap exactly. A float operation is the
/// <see cref="Rounding"/> of its exact result. The infinities are ±2^1024, NaN is 2^1025, and the two zeros are one.
/// </summary>
internal sealed class RoundedTheory : Theory
{
    public static readonly Rational NaNValue = Interval.Infinity * 2;

    private static readonly string NaN = Real(NaNValue);
    private static readonly string PlusInfinity = Real(Interval.Infinity);
    private static readonly string MinusInfinity = Real(-Interval.Infinity);

    private readonly Products products;
    private readonly IntegerTerms integers;
    private readonly RealTerms reals;
    private readonly Rounding single;
    private readonly Rounding @double;

    public RoundedTheory(Script script, bool exactProducts, bool eagerCasts)
        : base(script)
    {
        products = new Products(script, exactProducts);
        var embedding = new Embedding(script, eagerCasts);
        (integers, reals) = (new IntegerTerms(this, products), new RealTerms(script, products, embedding));
        (single, @double) = (new Rounding(script, ScalarType.Float32), new Rounding(script, ScalarType.Float64));
        single.Fix(Value.Float(ScalarType.Float32, 1));
        @double.Fix(Value.Float(ScalarType.Float64, 1));
        script.LazyFacts.AddRange([products, single, @double, embedding]);
    }

    public override SmtTerm Constant(Literal literal) => Constant(literal.Value);

    public override SmtTerm Variable(ScalarType type, Interval range, string? name = null)
    {
        var variable = new SmtTerm(Script.Declare(SortOf(type), name), type, range);
        Script.Assert(type.IsFloat() ? InRange(variable) : Bounds(variable.Text, range, real: false));
        Script.IsApproximate |= type.IsFloat();
        return type.IsFloat() ? Fixed(variable) : variable;
    }

    public override string Compare(Operator op, SmtTerm a, SmtTerm b)
    {
        if (a.Range.MayBeNaN || b.Range.MayBeNaN)
        {
            (a, b) = (Share(a), Share(b));
        }

        var ordered = Smt.Compare(op, a.Text, b.Text);
        return op == Operator.NotEqual ? Or(ordered, IsNaN(a), IsNaN(b)) : And(ordered, Not(IsNaN(a)), Not(IsNaN(b)));
    }

    public override Value Decode(SExpr value, ScalarType type) =>
        value.AsNumber() == NaNValue ? Value.Float(type, double.NaN) : base.Decode(value, type);

    public override SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        if (type.IsInteger() && a.Type.IsInteger())
        {
            return integers.Wrap(integers.Exact(op, type, a, b));
        }

        // Library functions may differ between this machine and the monitor's, so they are never folded.
        var isLibrary = op.IsLibraryFunction(type);
        if (!isLibrary && Known(a) is { } left && Known(b) is { } right)
        {
            return Constant(Operations.Apply(op, type, left, right));
        }

        (a, b) = (Share(a), Share(b));
        var range = MachineIntervals.Apply(op, type, a.Type, a.Range, b.Range);
        var text =
            type.IsInteger() ? Saturate(a, type)
            : isLibrary ? Library(op, a, b, range)
            : Ite(Or(IsNaN(a), IsNaN(b), MakesNaN(op, a, b)), NaN, Number(op, type, a, b, range));
        var result = new SmtTerm(Script.Define(SortOf(type), text), type, range);
        Script.Assert(type.IsFloat() ? InRange(result) : True);
        if (op is Operator.Add or Operator.Subtract)
        {
            var addend = op == Operator.Add ? b.Text : $"(- {b})";
            Script.Assert(Or(IsNaN(result), And(Moves(a.Text, addend, result), Moves(addend, a.Text, result))));
        }

        return op is Operator.Floor or Operator.Ceil or Operator.Remainder or Operator.Cast && type.IsFloat() ? Fixed(result) : result;
    }

    private static Value? Known(SmtTerm term) =>
        term.Range is { Single: { } only, MayBeNegativeZero: false }
            ? term.Type.IsFloat()
                ? only.Round(term.Type)
                : Value.Integer(term.Type, only.Numerator)
            : null;

    private static string IsNaN(SmtTerm a) => a.Range.MayBeNaN ? Equal(a.Text, NaN) : False;

    private static string Is(SmtTerm a, Rational value) => a.Range.Contains(value) ? Equal(a.Text, Real(value)) : False;

    private static string IsInfinite(SmtTerm a) => Or(Is(a, Interval.Infinity), Is(a, -Interval.Infinity));

    private static string IsNegative(SmtTerm a) => a.Range.MayBeNegative ? $"(< {a} 0.0)" : False;

    private static string InRange(SmtTerm a)
    {
        var finite = Interval.Of(a.Type);
        var bounds = new Interval(
            Rational.Max(a.Range.Low!.Value, finite.Low!.Value),
            Rational.Min(a.Range.High!.Value, finite.High!.Value)
        );
        return Or(Bounds(a.Text, bounds, real: true), IsInfinite(a), IsNaN(a));
    }

    // A sum lies on the side of one term that the other's sign says. It follows from monotonicity, and saves many rounds of asking for that.
    private static string Moves(string from, string by, SmtTerm sum) =>
        $"(and (=> (>= {by} 0.0) (>= {sum} {from})) (=> (<= {by} 0.0) (<= {sum} {from})))";

    private static string MakesNaN(Operator op, SmtTerm a, SmtTerm b) =>
        op switch
        {
            Operator.Add => And(IsInfinite(a), IsInfinite(b), Not(Equal(a.Text, b.Text))),
            Operator.Subtract => And(IsInfinite(a), IsInfinite(b), Equal(a.Text, b.Text)),
            Operator.Multiply => Or(And(IsInfinite(a), Is(b, 0)), And(Is(a, 0), IsInfinite(b))),
            Operator.Divide => Or(And(Is(a, 0), Is(b, 0)), And(IsInfinite(a), IsInfinite(b))),
            Operator.Remainder => Or(IsInfinite(a), Is(b, 0)),
            Operator.Sqrt => IsNegative(a),
            _ => False,
        };

    private SmtTerm Constant(Value value)
    {
        var isFloat = value.Type.IsFloat();
        products.Mark(value.IsFinite ? Rational.Of(value) : 0);
        if (isFloat && value.IsFinite)
        {
            RoundingOf(value.Type).Fix(value);
        }

        return new SmtTerm(
            isFloat && double.IsNaN(value.AsDouble) ? NaN : Smt.Number(Rational.Of(value), isFloat),
            value.Type,
            MachineIntervals.Of(value)
        );
    }

    private Rounding RoundingOf(ScalarType type) => type == ScalarType.Float32 ? single : @double;

    private SmtTerm Fixed(SmtTerm term)
    {
        RoundingOf(term.Type).Fix(term.Text);
        return term;
    }

    // The result where it is not NaN.
    private string Number(Operator op, ScalarType type, SmtTerm a, SmtTerm b, Interval range)
    {
        var exact = reals.Apply(op, a, b);

        // The exact term is computed from infinite and NaN operands too, and its rounding must exist there.
        var mayOverflow =
            range.MayBeInfinite
            || new[] { a.Range, b.Range }.Any(operand => operand.MayBeInfinite || operand.MayBeNaN)
            || (op == Operator.Divide && b.Range.Contains(0));
        string Rounded(bool mayUnderflow) => RoundingOf(type).Round(exact, mayOverflow, mayUnderflow);
        string Infinity(string flip) => Ite(Equal(IsNegative(a), flip), PlusInfinity, MinusInfinity);
        switch (op)
        {
            case Operator.Add or Operator.Subtract:
                return Ite(
                    IsInfinite(a),
                    a.Text,
                    Ite(IsInfinite(b), op == Operator.Add ? b.Text : $"(- {b})", Rounded(mayUnderflow: false))
                );
            case Operator.Multiply:
                return Ite(Or(IsInfinite(a), IsInfinite(b)), Infinity(IsNegative(b)), Rounded(mayUnderflow: true));
            case Operator.Divide:
                var negativeZero = b.Range.MayBeNegativeZero ? And(Is(b, 0), Script.Declare("Bool")) : False;
                return Ite(
                    Or(IsInfinite(a), Is(b, 0)),
                    Infinity(Or(IsNegative(b), negativeZero)),
                    Ite(IsInfinite(b), "0.0", Rounded(mayUnderflow: true))
                );
            case Operator.Sqrt:
                return Ite(IsInfinite(a), a.Text, Rounded(mayUnderflow: false));
            case Operator.Remainder:
                return Ite(IsInfinite(b), a.Text, exact);
            case Operator.Cast when a.Type.IsInteger():
                var limit = RoundingOf(type).GreatestExactInteger;
                return a.Range.Magnitude <= limit
                    ? exact
                    : Ite(Bounds(exact, new Interval(-limit, limit), real: true), exact, Rounded(mayUnderflow: false));
            case Operator.Cast when a.Type.Bits() > type.Bits():
                return Rounded(mayUnderflow: true);
            default:
                return exact;
        }
    }

    private string Saturate(SmtTerm a, ScalarType type) =>
        Ite(
            IsNaN(a),
            "0",
            Ite(
                $"(>= {a} {Real(type.Greatest())})",
                Int(type.Greatest()),
                Ite($"(<= {a} {Real(type.Least())})", Int(type.Least()), reals.Truncate(a.Text))
            )
        );

    private string Library(Operator op, SmtTerm a, SmtTerm b, Interval range)
    {
        // Power and arctan2 tell the zeros apart, so equal terms do not give them equal results.
        if (op == Operator.Power)
        {
            return Variable(a.Type, range).Text;
        }

        var facts = FunctionFacts.Of(op, a.Type)!;
        string Result() => Variable(a.Type, facts.Range).Text;
        var outside = a.Range.IsWithin(facts.Domain) ? False : Not(Bounds(a.Text, facts.Domain, real: true));
        return Ite(Or(IsNaN(a), IsNaN(b), outside), NaN, op == Operator.Arctan2 ? Result() : Script.Once($"{op} {a.Type} {a}", Result));
    }
}
