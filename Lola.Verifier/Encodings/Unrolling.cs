using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Intervals;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Encodings;

/// <summary>
/// The terms of a specification's expressions at positions of one trace, built as they are asked for.
/// Definitions are stated whether or not their position exists: they only name values, and nothing reads
/// a missing position. So every real trace is a model, and that is all that proofs rest on.
/// </summary>
internal sealed class Unrolling
{
    // A wider range is known by its bounds only.
    private const int WidestFold = 5_000;
    private const int LongestUnnamedSum = 300;

    private readonly Dictionary<(Signal, int), SmtTerm> signals = [];
    private readonly Func<Signal, int, bool> isDefined;
    private readonly DemandOrder order;
    private readonly CancellationToken cancellation;

    /// <param name="problem">What is unrolled.</param>
    /// <param name="positions">Says which positions exist.</param>
    /// <param name="isDefined">Where an output equals its definition; elsewhere it is free.</param>
    /// <param name="cancellation">Stops the building of a large script.</param>
    public Unrolling(Problem problem, Func<Script, Positions> positions, Func<Signal, int, bool> isDefined, CancellationToken cancellation)
    {
        (Problem, Theory, this.isDefined, this.cancellation) = (problem, problem.NewTheory(), isDefined, cancellation);
        Positions = positions(Script);
        order = new DemandOrder(
            (signal, at) =>
                at >= Positions.Earliest && at <= Positions.Latest && isDefined(signal, at) && !signals.ContainsKey((signal, at)),
            Define
        );
    }

    public Problem Problem { get; }

    public Theory Theory { get; }

    public Positions Positions { get; }

    public Script Script => Theory.Script;

    /// <summary>Whether definitions come with the bounds that they imply. The simplex finds those only by trying every branch.</summary>
    public bool StatesBounds { get; init; } = true;

    /// <summary>Replaces the range of free values.</summary>
    public Func<Interval, Interval> Loosen { get; init; } = range => range;

    /// <summary>The formula that conditions hold at a position, if it exists.</summary>
    public string Holds(IEnumerable<Expr> conditions, int position) =>
        Smt.Implies(Positions.Exists(position), Smt.And([.. conditions.Select(condition => Encode(condition, position).Text)]));

    /// <summary>A signal's term at a position that may exist.</summary>
    public SmtTerm At(Signal signal, int position)
    {
        if (signal.Definition is not null && isDefined(signal, position))
        {
            order.Require(signal, position);
        }
        else if (!signals.ContainsKey((signal, position)))
        {
            signals[(signal, position)] = Variable(signal.Type, Loosen(Problem.RangeOf(signal)), NameOf(signal, position));
        }

        return signals[(signal, position)];
    }

    /// <summary>A signal's term, if anything has asked for it.</summary>
    public SmtTerm? Find(Signal signal, int position) => signals.GetValueOrDefault((signal, position));

    public Value Decode(SExpr value, ScalarType type) => type == ScalarType.Bool ? Value.Bool(value.IsTrue) : Theory.Decode(value, type);

    public SmtTerm Encode(Expr expr, int position) =>
        expr switch
        {
            Literal { Type: ScalarType.Bool } literal => SmtTerm.Bool(Smt.Bool(literal.Value.AsBool)),
            Literal literal => Theory.Constant(literal),
            Access access => Read(access, access.Offset, position, () => Encode(access.Default!, position)),
            Fold fold => Encode(fold, position),
            _ => Encode((Operation)expr, position),
        };

    // Users' names go into scripts only if they are plain ASCII.
    private static string NameOf(Signal signal, int position) =>
        FormattableString.Invariant($"{(signal.Name.All(char.IsAscii) ? signal.Name : $"s${signal.Index}")}@{position}");

    private static SmtTerm Choose(string condition, Func<SmtTerm> then, Func<SmtTerm> otherwise)
    {
        if (condition is Smt.True or Smt.False)
        {
            return condition == Smt.True ? then() : otherwise();
        }

        var (a, b) = (then(), otherwise());
        return new SmtTerm(Smt.Ite(condition, a.Text, b.Text), a.Type, a.Range.Join(b.Range));
    }

    private SmtTerm Variable(ScalarType type, Interval range, string? name) =>
        type == ScalarType.Bool ? SmtTerm.Bool(Script.Declare("Bool", name)) : Theory.Variable(type, range, name);

    private void Define(Signal signal, int position)
    {
        cancellation.ThrowIfCancellationRequested();
        var term = Encode(signal.Definition!, position);

        // A short sum stays unnamed: the simplex is quadratic in a chain of equations, and Z3 flattens nested sums for nothing.
        var isShortSum =
            term.Text.Length < LongestUnnamedSum
            && term.Text is ['(', '+' or '-', ..]
            && !term.Text.Contains("(ite", StringComparison.Ordinal);
        if (!isShortSum && !Theory.IsNumeral(term))
        {
            term = term with { Text = Script.Define(Theory.SortOf(signal.Type), term.Text, NameOf(signal, position)) };
            if (StatesBounds && Theory.IsArithmetic && term.Range.IsWithin(Interval.Modest) && !term.Range.MayBeNaN)
            {
                Script.Assert(Theory.Bounds(term.Text, term.Range, signal.Type.IsFloat()));
            }
        }

        signals[(signal, position)] = term;
    }

    private SmtTerm Read(Read read, int offset, int position, Func<SmtTerm> fallback) =>
        Choose(offset == 0 ? Smt.True : Positions.Exists(position + offset), () => At(read.Signal, position + offset), fallback);

    private SmtTerm Encode(Operation operation, int position)
    {
        var operands = operation.Children;
        var first = Encode(operands[0], position);
        SmtTerm Operand(int index) => Encode(operands[index], position);
        return operation.Operator switch
        {
            Operator.If => Choose(first.Text, () => Operand(1), () => Operand(2)),
            Operator.And when first.Text == Smt.False => first,
            Operator.Or when first.Text == Smt.True => first,
            var op => Apply(op, operation.Type, first, operands.Count > 1 ? Operand(1) : first),
        };
    }

    private SmtTerm Encode(Fold fold, int position)
    {
        var op = fold.Operator;
        var fallback = new Lazy<SmtTerm>(() => Theory.Share(Encode(fold.Default!, position)));

        // Defaults that are certain need not be repeated: twice is as good as more often, or a product does it.
        var (first, last) = (
            (int)Math.Max(fold.From, (long)Positions.Earliest - position),
            (int)Math.Min(fold.To, (long)Positions.Latest - position)
        );
        var missing = fold.To - fold.From + 1 - Math.Max(0, last - first + 1);
        var sumsExactly = op == Operator.Add && (fold.Type.IsInteger() || Problem.Kind == TheoryKind.Ideal) && missing > 2;
        var (from, to) =
            sumsExactly ? (first, Math.Max(last, first - 1))
            : op is Operator.Add or Operator.Subtract or Operator.Multiply ? (fold.From, fold.To)
            : (Math.Max(fold.From, Math.Min(first - 2, fold.To - 1)), Math.Min(fold.To, Math.Max(last + 2, fold.From + 1)));
        if (to - from > WidestFold)
        {
            Script.IsApproximate = true;
            return Variable(fold.Type, BoundsOf(fold, fallback.Value), null);
        }

        var elements = Enumerable.Range(from, to - from + 1).Select(offset => Read(fold, offset, position, () => fallback.Value)).ToList();
        if (sumsExactly)
        {
            var count = fold.Type.IsFloat()
                ? new Literal(Value.Float(fold.Type, missing), missing, default)
                : new Literal(Value.Integer(fold.Type, missing), missing, default);
            elements.Add(Apply(Operator.Multiply, fold.Type, fallback.Value, Theory.Constant(count)));
        }

        return op.IsComparison()
                ? SmtTerm.Bool(Smt.And([.. elements.Zip(elements.Skip(1), (a, b) => Apply(op, ScalarType.Bool, a, b).Text)]))
            : op is Operator.And or Operator.Or
                ? SmtTerm.Bool(
                    op == Operator.And ? Smt.And(elements.Select(term => term.Text)) : Smt.Or(elements.Select(term => term.Text))
                )
            : elements.Aggregate((a, b) => Apply(op, fold.Type, a.Text.Length > WidestFold ? Theory.Share(a) : a, b));
    }

    private Interval BoundsOf(Fold fold, SmtTerm fallback)
    {
        var element = Problem.RangeOf(fold.Signal).Join(fallback.Range);
        return fold.Operator is Operator.Min or Operator.Max ? element
            : fold.Operator == Operator.Add && Problem.Kind == TheoryKind.Ideal
                ? IdealIntervals.Apply(Operator.Multiply, fold.Type, element, Interval.Exactly(fold.To - fold.From + 1))
            : Theory.All(fold.Type);
    }

    private SmtTerm Apply(Operator op, ScalarType type, SmtTerm a, SmtTerm b)
    {
        if (a.Type != ScalarType.Bool)
        {
            return !op.IsComparison()
                ? Theory.Apply(op, type, a, b)
                : SmtTerm.Bool(a.Range.Compare(op, b.Range) is { } known ? Smt.Bool(known) : Theory.Compare(op, a, b));
        }

        return SmtTerm.Bool(
            op switch
            {
                Operator.Not => Smt.Not(a.Text),
                Operator.And or Operator.BitAnd => Smt.And(a.Text, b.Text),
                Operator.Or or Operator.BitOr => Smt.Or(a.Text, b.Text),
                Operator.Implies => Smt.Implies(a.Text, b.Text),
                Operator.Equal => Smt.Equal(a.Text, b.Text),
                Operator.NotEqual or Operator.BitXor => Smt.Not(Smt.Equal(a.Text, b.Text)),
                _ => throw new ArgumentOutOfRangeException(nameof(op)),
            }
        );
    }
}
