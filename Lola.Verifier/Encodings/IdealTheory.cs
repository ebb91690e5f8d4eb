using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>Ideal arithmetic: floats are reals and integers are unbounded.</summary>
internal sealed class IdealTheory : Theory
{
    private readonly Products products;
    private readonly IntegerTerms integers;
    private readonly RealTerms reals;
    private readonly RealFunctions functions;

    public IdealTheory(Script script, bool exactProducts, bool eagerCasts)
        : base(script)
    {
        products = new Products(script, exactProducts);
        var embedding = new Embedding(script, eagerCasts);
        (integers, reals, functions) = (
            new IntegerTerms(this, products),
            new RealTerms(script, products, embedding),
            new RealFunctions(script)
        );
        script.LazyFacts.AddRange([products, functions, embedding]);
    }

    public override Interval All(ScalarType type) => Interval.Unbounded;

    public override SmtTerm Constant(Literal literal)
    {
        products.Mark(literal.Exact);
        return new SmtTerm(Smt.Number(literal.Exact, literal.Type.IsFloat()), literal.Type, Interval.Exactly(literal.Exact));
    }

    public override SmtTerm Variable(ScalarType type, Interval range, string? name = null)
    {
        var variable = Script.Declare(SortOf(type), name);
        Script.Assert(Bounds(variable, range, type.IsFloat()));
        return new SmtTerm(variable, type, range);
    }

    public override string Compare(Operator op, SmtTerm a, SmtTerm b) => Smt.Compare(op, a.Text, b.Text);

    public override SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        if (type.IsFloat())
        {
            return OnReals(op, type, a, b);
        }

        var result = a.Type.IsInteger()
            ? integers.Exact(op, type, a, b)
            : new SmtTerm(reals.Truncate(Share(a).Text), type, IdealIntervals.Apply(op, type, a.Range, b.Range));
        if (type.Bits() < 64 && !result.Range.IsWithin(Interval.Of(type)))
        {
            result = Share(result);
            Script.Hazards.Add(Smt.Not(Bounds(result.Text, Interval.Of(type), real: false)));
        }

        return result;
    }

    private SmtTerm OnReals(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        var range = IdealIntervals.Apply(op, type, a.Range, b.Range);
        if (range.Single is { } only)
        {
            return new SmtTerm(Smt.Real(only), type, range);
        }

        if (op is not (Operator.Add or Operator.Subtract or Operator.Negate))
        {
            (a, b) = (Share(a), Share(b));
        }

        if (op == Operator.Power && IdealIntervals.SmallExponent(b.Range) is { } exponent)
        {
            return Enumerable.Repeat(a, exponent).Aggregate((product, factor) => OnReals(Operator.Multiply, type, product, factor));
        }

        var text =
            op == Operator.Power || FunctionFacts.Of(op, type) is not null ? functions.Apply(op, a.Text, b.Text) : reals.Apply(op, a, b);
        var defined =
            (op.Divides() && !b.Range.Contains(0)) || (op == Operator.Sqrt && !a.Range.MayBeNegative)
                ? Smt.True
                : RealFunctions.Domain(op, a.Text, b.Text);
        if (defined != Smt.True)
        {
            // Any value at all, and not even the same one twice: the monitor's NaN differs from itself.
            Script.Hazards.Add(Smt.Not(defined));
            text = Smt.Ite(defined, text, Script.Declare("Real"));
        }

        return new SmtTerm(text, type, range);
    }
}
