using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Core.Semantics;

/// <summary>Each operator's type rule, and the errors for breaking one.</summary>
internal sealed class TypeRules(SourceFile source)
{
    public static int ArityOf(Operator op) =>
        op switch
        {
            Operator.If => 3,
            Operator.Min or Operator.Max or Operator.Arctan2 => 2,
            Operator.Not or Operator.BitNot or Operator.Negate or Operator.Abs or Operator.Cast or >= Operator.Sqrt => 1,
            _ => 2,
        };

    /// <summary>What an operator's operands may be; for <c>if</c>, its branches.</summary>
    public static TypeSet OperandsOf(Operator op) =>
        op switch
        {
            Operator.If or Operator.Equal or Operator.NotEqual => TypeSet.Any,
            Operator.And or Operator.Or or Operator.Implies or Operator.Not => TypeSet.Bool,
            Operator.BitAnd or Operator.BitOr or Operator.BitXor => TypeSet.Integer | TypeSet.Bool,
            Operator.BitNot or Operator.ShiftLeft or Operator.ShiftRight => TypeSet.Integer,
            >= Operator.Sqrt => TypeSet.Float,
            _ => TypeSet.Number,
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

        if (operands.Count == 2 && op is not (Operator.ShiftLeft or Operator.ShiftRight))
        {
            RequireSame(operands[0], operands[1], span, $"'{name}' needs operands of one type", advice);
        }

        return op.IsComparison() ? TypeVariable.Of(ScalarType.Bool)
            : op == Operator.Cast ? new TypeVariable(TypeSet.Number)
            : operands[0].Type;
    }

    public void Require(Bound value, TypeSet allowed, string role, string? advice = null)
    {
        if (!value.Type.Restrict(allowed))
        {
            throw Mismatch(
                value.Span,
                $"{role} must be {TypeVariable.Describe(allowed)}, but {Quote(value)} is {value.Type}.",
                value.Type.Allowed,
                allowed,
                advice
            );
        }
    }

    public void Require(Bound value, TypeVariable type, string role)
    {
        if (!type.Unify(value.Type))
        {
            throw Mismatch(value.Span, $"{role} is {type}, but {Quote(value)} is {value.Type}.", value.Type.Allowed, type.Allowed);
        }
    }

    public void RequireSame(Bound left, Bound right, SourceSpan span, string rule, string? advice = null)
    {
        if (!left.Type.Unify(right.Type))
        {
            throw Mismatch(
                span,
                $"{rule}, but {Quote(left)} is {left.Type} and {Quote(right)} is {right.Type}.",
                right.Type.Allowed,
                left.Type.Allowed,
                advice
            );
        }
    }

    /// <summary>Types <c>tuple.n</c>; false while the tuple's own type is unknown.</summary>
    public bool TryProject(BoundElement element)
    {
        Require(element.Tuple, TypeSet.Tuple, $"The value before '.{element.Index}'");
        if (element.Tuple.Type.Elements is not { } elements)
        {
            return false;
        }

        if (element.Index >= elements.Count)
        {
            throw new DiagnosticException(
                LanguageCodes.TypeMismatch,
                element.Span,
                $"{Quote(element.Tuple)} is {element.Tuple.Type}, so its elements are .0 to .{elements.Count - 1}."
            );
        }

        Require(element, elements[element.Index], "The tuple's element");
        return true;
    }

    // Where an operator has another meaning or precedence than the writer thinks, a conversion would only hide the mistake.
    private static string? Misreading(Operator op, string name, IReadOnlyList<Bound> operands) =>
        op switch
        {
            Operator.Not => " To negate a comparison, put it in parentheses: not (x > 3).",
            Operator.BitAnd
            or Operator.BitOr
            or Operator.BitXor when operands.Any(operand => operand is BoundOperation comparison && comparison.Operator.IsComparison()) =>
                $" A comparison is done before '{name}', so add parentheses: (a {name} b) != 0.",
            Operator.BitXor when operands.Any(operand => (operand.Type.Allowed & ~TypeSet.Float) == TypeSet.None) =>
                " It is exclusive or. For a power write '**'.",
            _ => null,
        };

    private static DiagnosticException Mismatch(SourceSpan span, string message, TypeSet actual, TypeSet wanted, string? advice = null)
    {
        var (isNumber, wantsNumber) = ((actual & TypeSet.Number) != 0, (wanted & TypeSet.Number) != 0);
        advice ??=
            isNumber && wantsNumber ? " Convert with cast(...)."
            : isNumber && wanted == TypeSet.Bool ? " Compare it to get a Bool, as in x != 0."
            : actual == TypeSet.Bool && wantsNumber ? " Get a number from a Bool with 'if b then 1 else 0'."
            : "";
        return new DiagnosticException(LanguageCodes.TypeMismatch, span, message + advice);
    }

    private string Quote(Bound value) => $"'{source.Excerpt(value.Span, 40)}'";
}
