using Lola.Core.Analysis;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Semantics;
using Lola.Core.Syntax;
using Lola.Core.Text;

namespace Lola.Core.Lowering;

/// <summary>Lowers an expression of a clause to one kernel expression for each scalar of its type.</summary>
internal sealed class BoundLowering(StreamTable streams, Clocks? clocks, WindowLowering windows) : IBoundVisitor<Clause, Expr[]>
{
    private readonly Dictionary<Symbol, Expr[]> constants = [];
    private readonly Dictionary<Bound, Expr[]> lowered = [];
    private long made;
    private long writtenOut;

    /// <summary>Constants must be lowered before what reads them.</summary>
    public Expr[] LowerConstant(Symbol constant) => constants[constant] = LowerWhole(constant.Clauses[0].Body, constant.Clauses[0]);

    /// <summary>Lowers a filter, a body or a message's value, and counts it against the limits.</summary>
    /// <param name="clause">The user's clause that it is part of.</param>
    public Expr[] LowerWhole(Bound bound, Clause clause)
    {
        var leaves = Lower(bound, clause);
        lowered.Clear();
        writtenOut += leaves.Sum(leaf => (long)leaf.Size);
        if (writtenOut > Limits.ExpressionNodes)
        {
            throw Binder.TooLarge(bound.Site);
        }

        return leaves.Any(leaf => leaf.Height > Limits.ExpressionHeight) ? throw ExprSyntax.TooHigh(bound.Site) : leaves;
    }

    public Expr[] Visit(BoundLiteral literal, Clause clause) => [new Literal(literal.Value, literal.Exact, literal.Site)];

    public Expr[] Visit(BoundName name, Clause clause) =>
        name.Symbol.IsStream ? new ExprBuilder(name.Site).Latest(SignalsOf(name)) : Relocate(constants[name.Symbol], name.Site);

    public Expr[] Visit(BoundComposite composite, Clause clause) => [.. composite.Children.SelectMany(element => Lower(element, clause))];

    public Expr[] Visit(BoundElement element, Clause clause)
    {
        if (element.Stream is not null)
        {
            return new ExprBuilder(element.Site).Latest(SignalsOf(element));
        }

        return element.Whole is BoundName constant
            ? Relocate(Slice(constants[constant.Symbol], element), element.Site)
            : Slice(Lower(element.Whole, clause), element);
    }

    public Expr[] Visit(BoundOperation operation, Clause clause)
    {
        var op = operation.Operator;
        var build = new ExprBuilder(operation.Site);
        var operands = operation.Children.Select(operand => Lower(operand, clause)).ToList();
        if (op == Operator.If)
        {
            return build.If(operands[0][0], operands[1], operands[2]);
        }

        if (op is Operator.Equal or Operator.NotEqual)
        {
            List<Expr> pairs = [.. operands[0].Zip(operands[1], (left, right) => build.Apply(op, left, right))];
            return [Chains.Fold(pairs, (left, right) => op == Operator.Equal ? build.And(left, right) : build.Or(left, right))];
        }

        return [new Operation(op, operation.Type.Scalar, operation.Site, [.. operands.Select(operand => operand[0])])];
    }

    public Expr[] Visit(BoundNow now, Clause clause) => [new ExprBuilder(now.Site).Latest(clocks!.Now)];

    public Expr[] Visit(BoundOffset offset, Clause clause)
    {
        var defaults = DefaultsOf(offset, clause);
        Expr Read(Signal signal, int leaf)
        {
            if (offset.From < offset.To)
            {
                return new Fold(signal, offset.From, offset.To, defaults![leaf], offset.Fold!.Value, offset.Site);
            }

            // One value has no neighbour to differ from.
            if (offset.Fold?.IsComparison() == true)
            {
                return new Literal(Value.Bool(true), offset.Site);
            }

            return new Access(signal, offset.From, offset.From == 0 ? null : defaults![leaf], offset.Site);
        }

        return [.. SignalsOf(offset.Target).Select(Read)];
    }

    public Expr[] Visit(BoundSample sample, Clause clause)
    {
        var build = new ExprBuilder(sample.Site);
        var signals = SignalsOf(sample.Target);
        var clock = signals[0].Clock!;
        var defaults = DefaultsOf(sample, clause)!;
        var sharesStep = ModelAnalysis.CanShareStep(clause.Owner, sample.Target.Stream!);
        return sample.Kind switch
        {
            SampleKind.Hold => sharesStep ? Hold(signals, defaults, build) : build.Before(signals, defaults),
            SampleKind.Get => sharesStep ? build.If(build.Latest(clock), build.Latest(signals), defaults) : defaults,
            SampleKind.IsFresh => [sharesStep ? build.Latest(clock) : build.Bool(false)],
            SampleKind.Age => [clocks!.Age(clock, sharesStep, build)],
        };
    }

    public Expr[] Visit(BoundWindow window, Clause clause)
    {
        var sharesStep = window.IsSynchronous || ModelAnalysis.CanShareStep(clause.Owner, window.Target.Stream!);
        return windows.Lower(
            new WindowRead(window, SignalsOf(window.Target), clause.Pacing?.OnlyPeriod, sharesStep),
            DefaultsOf(window, clause)
        );
    }

    // Messages about a constant's use point at the use.
    private static Expr[] Relocate(IEnumerable<Expr> leaves, SourceSpan span) =>
        [
            .. leaves.Select(leaf =>
                leaf is Operation operation
                    ? new Operation(operation.Operator, leaf.Type, span, [.. leaf.Children])
                    : Relocate((Literal)leaf, span)
            ),
        ];

    private static Expr Relocate(Literal literal, SourceSpan span) => new Literal(literal.Value, literal.Exact, span);

    private static T[] Slice<T>(IReadOnlyList<T> whole, BoundElement element)
    {
        var start = element.Start;
        return [.. Enumerable.Range(start, element.Type.Resolve().Width).Select(leaf => whole[leaf])];
    }

    // A signal is zero before its first value, so that default needs no test.
    private Expr[] Hold(IReadOnlyList<Signal> signals, Expr[] defaults, ExprBuilder build) =>
        defaults.All(fallback => fallback is Literal { Value.Bits: 0, Exact.Sign: 0 })
            ? build.Latest(signals)
            : build.If(clocks!.HasHeld(signals[0].Clock!, includesThisStep: true, build), build.Latest(signals), defaults);

    private Expr[]? DefaultsOf(BoundRead read, Clause clause) => read.Default is null ? null : Lower(read.Default, clause);

    private IReadOnlyList<Signal> SignalsOf(Bound stream) =>
        stream is BoundElement element ? Slice(SignalsOf(element.Whole), element) : streams[stream.Stream!].Signals;

    // Arguments, and the middle operands of a comparison chain, are met more than once.
    private Expr[] Lower(Bound bound, Clause clause)
    {
        if (!lowered.TryGetValue(bound, out var leaves))
        {
            lowered[bound] = leaves = bound.Accept(this, clause);
            made += leaves.Length;
        }

        return made > Limits.ExpressionNodes ? throw Binder.TooLarge(bound.Site) : leaves;
    }
}
