using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Each operator's type rule, and the errors for breaking one.</summary>
internal sealed class TypeRules(SourceMap sources, List<Diagnostic> errors)
{
    private static readonly Operator[] OnDurations =
    [
        Operator.Negate,
        Operator.Add,
        Operator.Subtract,
        Operator.Abs,
        Operator.Min,
        Operator.Max,
    ];

    /// <summary>What an operator's operands may be; for <c>if</c>, its branches.</summary>
    public static TypeSet OperandsOf(Operator op) =>
        op.Facts().Operands switch
        {
            OperandKind.Any => TypeSet.Any,
            OperandKind.Bool => TypeSet.Bool,
            OperandKind.IntegerOrBool => TypeSet.Integer | TypeSet.Bool,
            OperandKind.Integer => TypeSet.Integer,
            OperandKind.Float => TypeSet.Float,
            OperandKind.Number when op.IsComparison() => TypeSet.Quantity | TypeSet.Enum,
            OperandKind.Number when op == Operator.Cast => TypeSet.Number | TypeSet.Enum,
            OperandKind.Number => OnDurations.Contains(op) ? TypeSet.Quantity : TypeSet.Number,
        };

    /// <summary>Checks an operation's operands and gives its type. <paramref name="name"/> is the operator as written.</summary>
    public TypeVariable Apply(Operator op, string name, SourceSpan span, IReadOnlyList<Bound> operands)
    {
        if (op == Operator.If)
        {
            Require(operands[0], TypeSet.Bool, $"The condition of '{name}'");
            RequireSame(operands[1], operands[2], span, $"The branches of '{name}' need one type");
            return operands[1].Type;
        }

        var advice = Misreading(op, name, operands);
        foreach (var operand in operands)
        {
            Require(operand, OperandsOf(op), $"An operand of '{name}'", advice);
        }

        if (operands.Count == 2 && !op.Facts().Shifts)
        {
            RequireSame(operands[0], operands[1], span, $"'{name}' needs operands of one type", advice);
        }

        if (op.IsComparison())
        {
            return TypeVariable.Of(ScalarType.Bool);
        }

        return op == Operator.Cast ? new TypeVariable(TypeSet.Number) : operands[0].Type;
    }

    public void Require(Bound value, TypeSet allowed, string role, string? advice = null)
    {
        if (!value.Type.Restrict(allowed))
        {
            var message = $"{role} must be {TypeVariable.Describe(allowed)}, but {Quote(value)} is {value.Type}.";
            throw Mismatch(value.Span, message, value.Type, new TypeVariable(allowed), advice);
        }
    }

    public void Require(Bound value, TypeVariable type, string role)
    {
        if (!type.Unify(value.Type))
        {
            throw Mismatch(value.Span, $"{role} is {type}, but {Quote(value)} is {value.Type}.", value.Type, type, null);
        }
    }

    public void RequireSame(Bound left, Bound right, SourceSpan span, string rule, string? advice = null)
    {
        if (!left.Type.Unify(right.Type))
        {
            throw Mismatch(
                span,
                $"{rule}, but {Quote(left)} is {left.Type} and {Quote(right)} is {right.Type}.",
                right.Type,
                left.Type,
                advice
            );
        }
    }

    public string Quote(Bound value) => $"'{sources.Excerpt(value.Span)}'";

    // Where an operator has another meaning or precedence than the writer thinks, a conversion would only hide the mistake.
    private static string? Misreading(Operator op, string name, IReadOnlyList<Bound> operands)
    {
        if (op == Operator.Not)
        {
            return " To negate a comparison, put it in parentheses: not (x > 3).";
        }

        if (op.Facts().Operands != OperandKind.IntegerOrBool)
        {
            return null;
        }

        if (operands.Any(operand => operand is BoundOperation comparison && comparison.Operator.IsComparison()))
        {
            return $" A comparison is done before '{name}', so add parentheses: (a {name} b) != 0.";
        }

        var isPower = op == Operator.BitXor && operands.Any(operand => (operand.Type.Allowed & ~TypeSet.Float) == TypeSet.None);
        return isPower ? " It is exclusive or. For a power write '**'." : null;
    }

    private Exception Mismatch(SourceSpan span, string message, TypeVariable actual, TypeVariable wanted, string? advice) =>
        errors.Count > 0 && (actual.IsUnknown || wanted.IsUnknown)
            ? new UndecidedException()
            : new DiagnosticException(LanguageCodes.TypeMismatch, span, message + (advice ?? Conversion(actual.Allowed, wanted.Allowed)));

    private static string Conversion(TypeSet actual, TypeSet wanted)
    {
        var isNumber = (actual & TypeSet.Number) != 0;
        var wantsNumber = (wanted & TypeSet.Number) != 0;
        return (actual, wanted) switch
        {
            _ when isNumber && wantsNumber => " Convert with cast(...).",
            (_, TypeSet.Bool) when isNumber => " Compare it to get a Bool, as in x != 0.",
            (TypeSet.Bool, _) when wantsNumber => " Get a number from a Bool with 'if b then 1 else 0'.",
            (_, TypeSet.Duration) when isNumber => " Give the number a unit, as in 3s, or get a number from a Duration with seconds(d).",
            (TypeSet.Duration, _) when wantsNumber => " Get a number from a Duration with seconds(d), or give the number a unit, as in 3s.",
            (_, TypeSet.Enum) when isNumber => " Name the member, or get its number with cast(...).",
            (TypeSet.Enum, _) when wantsNumber => " Get a member's number with cast(...).",
            (TypeSet.Array, _) => " Take an element with a[i], or go through all with [e for x in a].",
            _ => "",
        };
    }
}
