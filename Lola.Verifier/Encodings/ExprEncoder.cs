using Lola.Core.Kernel;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

/// <summary>The term of an expression at a position of an unrolling.</summary>
internal sealed class ExprEncoder(Unrolling unrolling) : IExprVisitor<int, SmtTerm>
{
    /// <summary>A read of more positions is known by its bounds only.</summary>
    public const int WidestRead = 5_000;

    public Unrolling Unrolling => unrolling;

    public Theory Theory => unrolling.Theory;

    public SmtTerm Visit(Literal literal, int position) =>
        literal.Type == ScalarType.Bool ? SmtTerm.Bool(Smt.Bool(literal.Value.AsBool)) : Theory.Constant(literal);

    public SmtTerm Visit(Access access, int position) =>
        Element(access.Signal, access.Offset, position, () => access.Default!.Accept(this, position));

    public SmtTerm Visit(Fold fold, int position) => new FoldEncoding(this, fold, position).Encode();

    public SmtTerm Visit(Recall recall, int position) => AnyElement(recall, position);

    public SmtTerm Visit(Rank rank, int position) => AnyElement(rank, position);

    public SmtTerm Visit(Operation operation, int position)
    {
        SmtTerm Operand(int index) => operation.Children[index].Accept(this, position);
        var op = operation.Operator;
        if (op is Operator.Min or Operator.Max)
        {
            return Extreme(op, [.. ExtremeTerms.Operands(operation).Select(operand => operand.Accept(this, position))]);
        }

        var first = Operand(0);
        if (op == Operator.If)
        {
            return Choose(first.Text, () => Operand(1), () => Operand(2));
        }

        if ((op == Operator.And && first.Text == Smt.False) || (op == Operator.Or && first.Text == Smt.True))
        {
            return first;
        }

        return Apply(op, operation.Type, first, operation.Children.Count > 1 ? Operand(1) : first);
    }

    /// <summary>A signal at an offset from a position, or else the fallback.</summary>
    public SmtTerm Element(Signal signal, int offset, int position, Func<SmtTerm> fallback)
    {
        var exists = offset == 0 ? Smt.True : unrolling.Positions.Exists(position + offset);
        return Choose(exists, () => unrolling.At(signal, position + offset), fallback);
    }

    /// <summary>The least or the greatest of some numbers, which is the same in any order.</summary>
    public SmtTerm Extreme(Operator op, List<SmtTerm> operands) =>
        ExtremeTerms.Of(Theory, op, operands) ?? operands.Aggregate((a, b) => Apply(op, a.Type, a, b));

    public SmtTerm Variable(ScalarType type, Interval range, string? name = null) =>
        type == ScalarType.Bool ? SmtTerm.Bool(Theory.Script.Declare("Bool", name)) : Theory.Variable(type, range, name);

    /// <summary>Any operator but <c>if</c>; a unary one gets its operand twice.</summary>
    public SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        if (a.Type == ScalarType.Bool)
        {
            return SmtTerm.Bool(Connect(op.AsConnective(), a.Text, b.Text));
        }

        if (op.IsComparison())
        {
            return SmtTerm.Bool(a.Range.Compare(op, b.Range) is { } known ? Smt.Bool(known) : Theory.Compare(op, a, b));
        }

        return Theory.Apply(op, type, a, b);
    }

    private static string Connect(Connective connective, string a, string b) =>
        connective switch
        {
            Connective.Not => Smt.Not(a),
            Connective.And => Smt.And(a, b),
            Connective.Or => Smt.Or(a, b),
            Connective.Implies => Smt.Implies(a, b),
            Connective.Same => Smt.Equal(a, b),
            Connective.Different => Smt.Not(Smt.Equal(a, b)),
        };

    private static SmtTerm Choose(string condition, Func<SmtTerm> then, Func<SmtTerm> otherwise)
    {
        if (condition is Smt.True or Smt.False)
        {
            return condition == Smt.True ? then() : otherwise();
        }

        var a = then();
        var b = otherwise();
        return new SmtTerm(Smt.Ite(condition, a.Text, b.Text), a.Type, a.Range.Join(b.Range));
    }

    // One of the values that a read spans, or its default. The solver is not told which.
    private SmtTerm AnyElement(Read read, int position)
    {
        Theory.Script.IsApproximate = true;
        var fallback = read.Default is null ? unrolling.At(read.Signal, position) : read.Default.Accept(this, position);
        if (read.To - read.From > WidestRead)
        {
            return Variable(read.Type, unrolling.Problem.RangeOf(read.Signal).Join(fallback.Range));
        }

        var chosen = Theory.Share(fallback);
        for (var offset = read.From; offset <= read.To; offset++)
        {
            var other = chosen;
            var element = Element(read.Signal, offset, position, () => other);
            chosen = Theory.Share(Choose(Theory.Script.Declare("Bool"), () => element, () => other));
        }

        return chosen;
    }
}
