using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>Ideal arithmetic: floats are reals and integers are unbounded.</summary>
internal sealed class IdealTheory : Theory
{
    private readonly Landmarks landmarks = new();
    private readonly IntegerTerms integers;
    private readonly RealTerms reals;
    private readonly RealFunctions functions;

    public IdealTheory(Script script, bool exactProducts, bool eagerCasts)
        : base(script)
    {
        var products = new Products(script, landmarks, exactProducts);
        var embedding = new Embedding(script, landmarks, eagerCasts);
        var cells = new FunctionCells(landmarks);
        integers = new IntegerTerms(this, products);
        reals = new RealTerms(script, products, embedding);
        functions = new RealFunctions(script, cells);
        script.LazyFacts.AddRange([products, functions, cells, embedding]);
    }

    public override Interval All(ScalarType type) => Interval.Unbounded;

    public override SmtTerm Constant(Literal literal)
    {
        landmarks.Note(literal.Exact);
        return new SmtTerm(Smt.Number(literal.Exact, literal.Type.IsFloat()), literal.Type, Interval.Exactly(literal.Exact));
    }

    public override SmtTerm Variable(ScalarType type, Interval range, string? name = null)
    {
        var variable = Script.Declare(SortOf(type), name);
        Script.Assert(Bounds(variable, range, type.IsFloat()));
        return new SmtTerm(variable, type, range);
    }

    public override string Compare(Operator op, SmtTerm a, SmtTerm b) => Smt.Compare(op.AsRelation(), a.Text, b.Text);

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

    private static string Domain(Operator op, SmtTerm a, SmtTerm b)
    {
        if (op.Divides())
        {
            return b.Range.Contains(0) ? Smt.Not(Smt.Equal(b.Text, "0.0")) : Smt.True;
        }

        return op == Operator.Sqrt && a.Range.MayBeNegative ? $"(>= {a} 0.0)" : Smt.True;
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
            a = Share(a);
            b = Share(b);
        }

        if (op == Operator.Power && IdealIntervals.SmallExponent(b.Range) is { } exponent)
        {
            var power = Enumerable.Repeat(a, exponent).Aggregate((product, factor) => OnReals(Operator.Multiply, type, product, factor));
            return power with { Range = power.Range.Meet(range) };
        }

        var text = op.AsLibraryFunction(type) is { } function
            ? WhereDefined(RealFunctions.Domain(function, a), functions.Apply(function, a, b))
            : WhereDefined(Domain(op, a, b), reals.Apply(op.AsFloatOperator(), a, b));
        return new SmtTerm(text, type, range);
    }

    // Elsewhere it is any value at all, and not even the same one twice: the monitor's NaN differs from itself.
    private string WhereDefined(string domain, string value)
    {
        if (domain == Smt.True)
        {
            return value;
        }

        Script.Hazards.Add(Smt.Not(domain));
        return Smt.Ite(domain, value, Script.Declare("Real"));
    }
}
