using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Invariants;

/// <summary>Builds the small conditions and quantities of which candidates are made, each with its text.</summary>
internal static class Conditions
{
    public static ConditionInvariant Negate(ConditionInvariant fact) =>
        new(Exprs.Not(fact.Condition), fact.Condition is Access ? $"!{fact.Text}" : $"!({fact.Text})");

    public static ConditionInvariant Holds(Signal flag) => new(Exprs.Now(flag), flag.Name);

    public static ConditionInvariant Implies(Expr premise, Expr conclusion) =>
        new(Exprs.Test(premise, Operator.Implies, conclusion), $"{Spell(premise)} -> {Spell(conclusion)}");

    public static ConditionInvariant Compare(Expr left, Operator op, Expr right) =>
        new(Exprs.Test(left, op, right), $"{Spell(left)} {Symbol(op.AsRelation())} {Spell(right)}");

    public static Quantity QuantityOf(Signal signal) => new([Exprs.Now(signal)], signal.Name);

    /// <summary>It wraps in machine arithmetic.</summary>
    public static Quantity Difference(Signal a, Signal b) =>
        new([new Operation(Operator.Subtract, a.Type, default, Exprs.Now(a), Exprs.Now(b))], $"({a.Name} - {b.Name})");

    private static string Symbol(Relation relation) =>
        relation switch
        {
            Relation.Equal => "=",
            Relation.NotEqual => "!=",
            Relation.Less => "<",
            Relation.LessOrEqual => "<=",
            Relation.Greater => ">",
            Relation.GreaterOrEqual => ">=",
        };

    private static string Spell(Expr operand) =>
        operand switch
        {
            Access { Offset: 0 } access => access.Signal.Name,
            Access access => FormattableString.Invariant($"{access.Signal.Name}[{access.Offset}, {Spell(access.Default!)}]"),
            Literal literal => literal.Value.ToString(),
            Operation { Operator: Operator.Remainder, Children: [var a, var b] } => $"{Spell(a)} % {Spell(b)}",
            _ => throw new ArgumentException("No candidate has such an operand.", nameof(operand)),
        };
}
