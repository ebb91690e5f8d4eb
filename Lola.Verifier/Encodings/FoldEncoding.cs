using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>The term of one fold at one position. Where many of its offsets are sure to be missing, the default is not repeated for each.</summary>
internal sealed class FoldEncoding
{
    // Under the operators that ignore repeats, and under comparisons of neighbours, two defaults are as good as more.
    private const int DefaultsThatMatter = 2;
    private const int LongestUnnamedPart = 5_000;

    private readonly ExprEncoder encoder;
    private readonly Fold fold;
    private readonly int position;
    private readonly Lazy<SmtTerm> fallback;

    // The first and the last offset that may exist. They cross if none may.
    private readonly int first;
    private readonly int last;

    public FoldEncoding(ExprEncoder encoder, Fold fold, int position)
    {
        this.encoder = encoder;
        this.fold = fold;
        this.position = position;
        fallback = new Lazy<SmtTerm>(() => encoder.Theory.Share(fold.Default!.Accept(encoder, position)));
        first = (int)Math.Max(fold.From, (long)encoder.Unrolling.Positions.Earliest - position);
        last = (int)Math.Min(fold.To, (long)encoder.Unrolling.Positions.Latest - position);
    }

    private bool IsIdeal => encoder.Unrolling.Problem.Kind == TheoryKind.Ideal;

    private int Length => fold.To - fold.From + 1;

    public SmtTerm Encode()
    {
        var op = fold.Operator;
        var missing = Length - Math.Max(0, last - first + 1);
        var sumsInAnyOrder = op == Operator.Add && (fold.Type.IsInteger() || IsIdeal);
        if (sumsInAnyOrder && missing > DefaultsThatMatter)
        {
            return Elements(first, last) is { } present ? Combine([.. present, SumOfDefaults(missing)]) : Approximation();
        }

        var ignoresRepeats = op is Operator.And or Operator.Or or Operator.Min or Operator.Max || op.IsComparison();
        var elements = ignoresRepeats ? ElementsWithFewDefaults() : Elements(fold.From, fold.To);
        return elements is null ? Approximation() : Combine(elements);
    }

    // At least two elements are kept, also where no offset may exist.
    private List<SmtTerm>? ElementsWithFewDefaults()
    {
        var from = Math.Clamp(first - DefaultsThatMatter, fold.From, fold.To - 1);
        var to = Math.Clamp(last + DefaultsThatMatter, fold.From + 1, fold.To);
        return Elements(from, to);
    }

    // Null if they are too many.
    private List<SmtTerm>? Elements(int from, int to)
    {
        var offsets = Enumerable.Range(from, Math.Max(0, to - from + 1));
        return to - from > ExprEncoder.WidestRead
            ? null
            : [.. offsets.Select(offset => encoder.Element(fold.Signal, offset, position, () => fallback.Value))];
    }

    private SmtTerm SumOfDefaults(int count)
    {
        var value = fold.Type.IsFloat() ? Value.Float(fold.Type, count) : Value.Integer(fold.Type, count);
        return encoder.Apply(Operator.Multiply, fold.Type, fallback.Value, encoder.Theory.Constant(new Literal(value, count, default)));
    }

    private SmtTerm Combine(List<SmtTerm> elements)
    {
        var op = fold.Operator;
        if (op.IsComparison())
        {
            var neighbours = elements.Zip(elements.Skip(1), (a, b) => encoder.Apply(op, ScalarType.Bool, a, b).Text);
            return SmtTerm.Bool(Smt.And([.. neighbours]));
        }

        if (op is Operator.And or Operator.Or)
        {
            var conditions = elements.Select(element => element.Text);
            return SmtTerm.Bool(op == Operator.And ? Smt.And(conditions) : Smt.Or(conditions));
        }

        if (op is Operator.Min or Operator.Max)
        {
            return encoder.Extreme(op, elements);
        }

        SmtTerm Shortened(SmtTerm part) => part.Text.Length > LongestUnnamedPart ? encoder.Theory.Share(part) : part;
        return elements.Aggregate((part, element) => encoder.Apply(op, fold.Type, Shortened(part), element));
    }

    private SmtTerm Approximation()
    {
        encoder.Theory.Script.IsApproximate = true;
        return encoder.Variable(fold.Type, Bounds());
    }

    private Interval Bounds()
    {
        var element = encoder.Unrolling.Problem.RangeOf(fold.Signal).Join(fallback.Value.Range);
        if (fold.Operator is Operator.Min or Operator.Max)
        {
            return element;
        }

        return fold.Operator == Operator.Add && IsIdeal
            ? IdealIntervals.Apply(Operator.Multiply, fold.Type, element, Interval.Exactly(Length))
            : encoder.Theory.All(fold.Type);
    }
}
