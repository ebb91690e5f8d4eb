using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>An expression of a model's kernel, with operators, so that facts read as they would on paper.</summary>
internal sealed record Formula(Expr Expr)
{
    public static Formula True => Exprs.Bool(true);

    public static Formula False => Exprs.Bool(false);

    public ScalarType Type => Expr.Type;

    public static implicit operator Formula(Expr expr) => new(expr);

    public static implicit operator Formula(Signal signal) => new(Exprs.Now(signal));

    public static Formula operator !(Formula a) => Exprs.Not(a.Expr);

    public static Formula operator &(Formula a, Formula b) => a.Apply(Operator.And, b);

    public static Formula operator |(Formula a, Formula b) => a.Apply(Operator.Or, b);

    public static Formula operator +(Formula a, Formula b) => a.Apply(Operator.Add, b);

    public static Formula operator +(Formula a, long b) => a + a.Like(b);

    public static Formula operator -(Formula a, Formula b) => a.Apply(Operator.Subtract, b);

    public static Formula operator -(Formula a, long b) => a - a.Like(b);

    public static Formula operator *(Formula a, Formula b) => a.Apply(Operator.Multiply, b);

    public static Formula operator *(Formula a, long b) => a * a.Like(b);

    public static Formula operator /(Formula a, long b) => a.Apply(Operator.Divide, a.Like(b));

    public static Formula operator <(Formula a, Formula b) => a.Apply(Operator.Less, b);

    public static Formula operator <(Formula a, long b) => a < a.Like(b);

    public static Formula operator <=(Formula a, Formula b) => a.Apply(Operator.LessOrEqual, b);

    public static Formula operator <=(Formula a, long b) => a <= a.Like(b);

    public static Formula operator >(Formula a, Formula b) => a.Apply(Operator.Greater, b);

    public static Formula operator >(Formula a, long b) => a > a.Like(b);

    public static Formula operator >=(Formula a, Formula b) => a.Apply(Operator.GreaterOrEqual, b);

    public static Formula operator >=(Formula a, long b) => a >= a.Like(b);

    public static Literal Number(ScalarType type, long number) =>
        Exprs.Number(type, number) ?? throw new ArgumentOutOfRangeException(nameof(number), number, $"{type} cannot hold it.");

    public static Literal Zero(ScalarType type) => new(Value.Zero(type));

    public static Formula If(Formula condition, Formula then, Formula otherwise) =>
        new Operation(Operator.If, then.Type, default, condition.Expr, then.Expr, otherwise.Expr);

    /// <summary>A signal's value in the step before; in the first step, <paramref name="atFirst"/> or else zero.</summary>
    public static Formula Before(Signal signal, Literal? atFirst = null) => new Access(signal, -1, atFirst ?? Zero(signal.Type), default);

    public static Formula Any(IEnumerable<Formula> conditions) => Join([.. conditions], Operator.Or, False);

    public static Formula All(IEnumerable<Formula> conditions) => Join([.. conditions], Operator.And, True);

    public Formula Is(Formula other) => Apply(Operator.Equal, other);

    public Formula Is(long number) => Is(Like(number));

    public Formula Implies(Formula other) => Apply(Operator.Implies, other);

    public Formula Min(Formula other) => Apply(Operator.Min, other);

    public Formula Max(Formula other) => Apply(Operator.Max, other);

    public Formula As(ScalarType type) => type == Type ? this : new Operation(Operator.Cast, type, default, Expr);

    public Formula Like(long number) => Number(Type, number);

    public Formula Apply(Operator op, Formula other) =>
        new Operation(op, op.IsComparison() ? ScalarType.Bool : Type, default, Expr, other.Expr);

    // By halves, which keeps the expression low.
    private static Formula Join(List<Formula> parts, Operator op, Formula none) =>
        parts switch
        {
            [] => none,
            [var only] => only,
            _ => Join(parts[..(parts.Count / 2)], op, none).Apply(op, Join(parts[(parts.Count / 2)..], op, none)),
        };
}
