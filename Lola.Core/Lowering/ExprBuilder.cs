using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Lowering;

/// <summary>Builds the kernel's expressions for one place in the text.</summary>
internal readonly record struct ExprBuilder(SourceSpan Span)
{
    public Literal Bool(bool value) => new(Value.Bool(value), Span);

    public Literal Zero(ScalarType type) => new(Value.Zero(type), Span);

    public Literal Number(ScalarType type, long value) => new(type.IsFloat() ? Value.Float(type, value) : Value.Integer(type, value), Span);

    /// <summary>A signal's latest value, this step's included.</summary>
    public Access Latest(Signal signal) => new(signal, 0, null, Span);

    /// <summary>One of a signal's values before this step.</summary>
    public Access Before(Signal signal, Expr fallback, int distance = 1) => new(signal, -distance, fallback, Span);

    public Operation Apply(Operator op, params Expr[] operands) =>
        new(op, op.IsComparison() ? ScalarType.Bool : operands[0].Type, Span, operands);

    /// <summary>Applies an operator to a value and a number of that value's type.</summary>
    public Operation Apply(Operator op, Expr left, long right) => Apply(op, left, Number(left.Type, right));

    public Operation Add(Expr left, Expr right) => Apply(Operator.Add, left, right);

    public Operation Subtract(Expr left, Expr right) => Apply(Operator.Subtract, left, right);

    public Operation Multiply(Expr left, Expr right) => Apply(Operator.Multiply, left, right);

    public Operation Divide(Expr left, Expr right) => Apply(Operator.Divide, left, right);

    public Operation Not(Expr condition) => Apply(Operator.Not, condition);

    public Operation And(Expr left, Expr right) => Apply(Operator.And, left, right);

    public Operation Or(Expr left, Expr right) => Apply(Operator.Or, left, right);

    public Operation If(Expr condition, Expr then, Expr otherwise) => new(Operator.If, then.Type, Span, condition, then, otherwise);

    public Expr[] If(Expr condition, IEnumerable<Expr> then, IEnumerable<Expr> otherwise)
    {
        var builder = this;
        return [.. then.Zip(otherwise, (first, second) => builder.If(condition, first, second))];
    }

    public Expr Cast(Expr value, ScalarType type) => value.Type == type ? value : new Operation(Operator.Cast, type, Span, value);

    public Expr[] Latest(IEnumerable<Signal> signals)
    {
        var builder = this;
        return [.. signals.Select(signal => builder.Latest(signal))];
    }

    public Expr[] Before(IEnumerable<Signal> signals, IEnumerable<Expr> fallbacks, int distance = 1)
    {
        var builder = this;
        return [.. signals.Zip(fallbacks, (signal, fallback) => builder.Before(signal, fallback, distance))];
    }
}
