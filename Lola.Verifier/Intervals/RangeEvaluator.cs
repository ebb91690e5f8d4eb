using Lola.Core.Kernel;

namespace Lola.Verifier.Intervals;

/// <summary>
/// Bounds a number, given bounds on the signals that it reads. Conditions are ignored: an <c>if</c> may give either branch.
/// Null stands for no value yet, in the first rounds on a cycle.
/// </summary>
internal sealed class RangeEvaluator(Func<Signal, Interval?> rangeOf, bool machine) : IExprVisitor<Interval?>
{
    private const int LongestFold = 1_000;

    /// <summary>Set when the monitor's integers may differ from unbounded ones.</summary>
    public bool SawWrap { get; private set; }

    public Interval? Of(Expr number) => number.Accept(this);

    public Interval? OfOutput(Signal output)
    {
        if (output.Stream.Window is not { } window)
        {
            return Of(output.Definition!);
        }

        SawWrap = true;
        var values = window.Target.Type == ScalarType.Bool ? Interval.Unbounded : rangeOf(window.Target);
        return values is null ? null : new WindowBounds(window, output.Type, machine).Of(values);
    }

    public Interval? Visit(Literal literal) => machine ? MachineIntervals.Of(literal.Value) : Interval.Exactly(literal.Exact);

    public Interval? Visit(Access access) => Element(access);

    public Interval? Visit(Recall recall) => Element(recall);

    public Interval? Visit(Rank rank) => Element(rank);

    public Interval? Visit(Operation operation)
    {
        var operands = operation.Children;
        if (operation.Operator == Operator.If)
        {
            return Interval.Join(Of(operands[1]), Of(operands[2]));
        }

        var a = Of(operands[0]);
        var b = operands.Count > 1 ? Of(operands[1]) : a;
        return a is null || b is null ? null : Apply(operation.Operator, operation.Type, operands[0].Type, a, b);
    }

    public Interval? Visit(Fold fold)
    {
        var element = Element(fold);
        var count = fold.To - fold.From + 1;
        if (element is null || fold.Operator is Operator.Min or Operator.Max)
        {
            return element;
        }

        if (fold.Operator == Operator.Add && (fold.Type.IsInteger() || !machine))
        {
            return Apply(Operator.Multiply, fold.Type, fold.Type, element, Interval.Exactly(count));
        }

        if (count > LongestFold)
        {
            SawWrap = true;
            return machine ? MachineIntervals.All(fold.Type) : Interval.Unbounded;
        }

        return Enumerable.Repeat(element, count).Aggregate((a, b) => Apply(fold.Operator, fold.Type, fold.Type, a, b));
    }

    // One of the signal's values, or the default.
    private Interval? Element(Read read) => Interval.Join(rangeOf(read.Signal), read.Default is null ? null : Of(read.Default));

    private Interval Apply(Operator op, ScalarType type, ScalarType operandType, Interval a, Interval b)
    {
        if (!machine)
        {
            return IdealIntervals.Apply(op, type, a, b);
        }

        SawWrap = SawWrap || (type.IsInteger() && operandType.IsInteger() && MachineIntervals.MayWrap(op, type, a, b));
        return MachineIntervals.Apply(op, type, operandType, a, b);
    }
}
