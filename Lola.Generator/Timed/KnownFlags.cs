using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.Timed;

/// <summary>
/// The Bools whose value follows from the kind of a step alone, as the clocks of other inputs do in a row with one input.
/// A visit gives null unless the expression always has that value, and cannot fault.
/// </summary>
internal sealed class KnownFlags : IExprVisitor<bool?>
{
    private readonly bool?[] values;

    /// <param name="given">The value of a hidden input, where the kind of step fixes it.</param>
    public KnownFlags(Specification specification, IReadOnlyList<Declaration> order, Func<Signal, bool?> given)
    {
        values = new bool?[specification.Signals.Count];
        foreach (var declaration in order)
        {
            if (declaration is StreamDeclaration { Clock: null, Signals: [{ Type: ScalarType.Bool } signal] })
            {
                values[signal.Index] = signal.Definition is null ? given(signal) : signal.Definition.Accept(this);
            }
        }
    }

    public bool? this[Signal signal] => values[signal.Index];

    /// <summary>Whether such a step may compute a declaration.</summary>
    public bool Reaches(Declaration declaration) => declaration.Clock is null || this[declaration.Clock] != false;

    /// <summary>The clock, if the step must test it.</summary>
    public Signal? GuardOf(Signal? clock) => clock is null || this[clock] == true ? null : clock;

    public bool? Visit(Literal literal) => literal.Type == ScalarType.Bool ? literal.Value.AsBool : null;

    // Clocks are made with these operators. Knowing nothing of another costs a test at run time, and is never wrong.
    public bool? Visit(Operation operation) =>
        operation.Operator switch
        {
            Operator.Not => !operation.Children[0].Accept(this),
            Operator.And => Connect(operation, decisive: false),
            Operator.Or => Connect(operation, decisive: true),
            Operator.If when operation.Children[0].Accept(this) is { } condition => operation.Children[condition ? 1 : 2].Accept(this),
            _ => null,
        };

    public bool? Visit(Access access) => access.Offset == 0 ? this[access.Signal] : null;

    public bool? Visit(Fold fold) => null;

    public bool? Visit(Recall recall) => null;

    public bool? Visit(Rank rank) => null;

    private bool? Connect(Operation operation, bool decisive)
    {
        var left = operation.Children[0].Accept(this);
        if (left == decisive)
        {
            return decisive;
        }

        var right = operation.Children[1].Accept(this);
        if (left is not null)
        {
            return right;
        }

        return right == decisive && !operation.Children[0].Descendants().Any(Constants.MayFault) ? decisive : null;
    }
}
