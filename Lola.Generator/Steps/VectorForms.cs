using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>
/// Each node's C# on vectors; null unless vector instructions give exactly what scalar ones do, without a fault or another event.
/// </summary>
/// <param name="variableOf">The vector with a signal's values; null if there is none.</param>
internal sealed class VectorForms(Func<Signal, string?> variableOf, Func<Value, string> repeat) : IExprVisitor<Form?>
{
    public const string Vector = "global::System.Numerics.Vector";

    public Form? Visit(Literal literal) => literal.Type.IsFloat() ? new Form(repeat(literal.Value)) : null;

    public Form? Visit(Operation operation) =>
        operation.Operator switch
        {
            Operator.Add => Form.Infix("+", Tightness.Additive),
            Operator.Subtract => Form.Infix("-", Tightness.Additive),
            Operator.Multiply => Form.Infix("*", Tightness.Multiplicative),
            Operator.Divide => Constants.MayFault(operation) ? null : Form.Infix("/", Tightness.Multiplicative),

            // Some runtimes negate a vector by subtracting it from zero, which loses the sign of a zero.
            Operator.Negate => operation.Type.IsFloat() ? Times(Value.Float(operation.Type, -1)) : null,
            Operator.Abs => new($"{Vector}.Abs({{0}})"),
            Operator.Sqrt => new($"{Vector}.SquareRoot({{0}})"),
            Operator.If or Operator.And or Operator.Or or Operator.Implies or Operator.Not => null,
            Operator.Equal or Operator.NotEqual or Operator.Less or Operator.LessOrEqual or Operator.Greater or Operator.GreaterOrEqual =>
                null,
            Operator.BitAnd or Operator.BitOr or Operator.BitXor or Operator.BitNot or Operator.ShiftLeft or Operator.ShiftRight => null,
            Operator.Remainder or Operator.Power or Operator.Min or Operator.Max or Operator.Cast or Operator.Floor or Operator.Ceil =>
                null,
            Operator.Sin or Operator.Cos or Operator.Tan or Operator.Arcsin or Operator.Arccos or Operator.Arctan or Operator.Arctan2 =>
                null,
            Operator.Exp or Operator.Ln => null,
        };

    public Form? Visit(Access access) =>
        access is { Offset: 0, Default: null } && variableOf(access.Signal) is { } name ? new Form(name) : null;

    public Form? Visit(Fold fold) => null;

    public Form? Visit(Recall recall) => null;

    public Form? Visit(Rank rank) => null;

    private Form Times(Value factor) => new($"{{0}} * {repeat(factor)}", Tightness.Multiplicative, Tightness.Unary);
}
