using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>What each operator computes. Generated monitors and machine-arithmetic proofs are tested against this.</summary>
internal static class Operations
{
    /// <summary>Applies any operator but <see cref="Operator.If"/> to evaluated operands; a unary one ignores <paramref name="b"/>.</summary>
    public static Value Apply(Operator op, ScalarType result, Value a, Value b = default)
    {
        if (op == Operator.Cast)
        {
            return Conversions.Cast(a, result);
        }

        if (op.IsComparison())
        {
            return Value.Bool(Compare(op, a, b));
        }

        return a.Type == ScalarType.Bool ? Value.Bool(OnBools(op, a.AsBool, b.AsBool))
            : a.Type.IsFloat() ? Value.Float(result, OnFloats(op, a.AsDouble, b.AsDouble))
            : Value.Integer(result, OnIntegers(op, a, b));
    }

    /// <summary>The result of <c>and</c>, <c>or</c> or an implication, if its first operand decides it.</summary>
    public static Value? ShortCircuit(Operator op, Value first)
    {
        if (op == Operator.And && !first.AsBool)
        {
            return first;
        }

        var holds = (op == Operator.Or && first.AsBool) || (op == Operator.Implies && !first.AsBool);
        return holds ? Value.Bool(true) : null;
    }

    /// <summary>Folds the values at some offsets from the left, and asks for none that cannot matter. A comparison is of all neighbours.</summary>
    public static Value Fold(Operator op, int from, int to, Func<int, Value> valueAt)
    {
        var left = valueAt(from);
        for (var offset = from + 1; offset <= to && ShortCircuit(op, left) is null; offset++)
        {
            var right = valueAt(offset);
            if (op.IsComparison() && !Compare(op, left, right))
            {
                return Value.Bool(false);
            }

            left = op.IsComparison() ? right : Apply(op, left.Type, left, right);
        }

        return op.IsComparison() ? Value.Bool(true) : left;
    }

    /// <summary>Orders the numbers of one type as <see cref="Rank"/> does.</summary>
    public static long SortKey(Value value)
    {
        if (!value.Type.IsFloat())
        {
            return value.Type == ScalarType.UInt64 ? value.Bits ^ long.MinValue : value.Bits;
        }

        var ordered = value.Bits < 0 ? value.Bits ^ long.MaxValue : value.Bits;
        return double.IsNaN(value.AsDouble) ? long.MaxValue : ordered;
    }

    public static bool Compare(Operator op, Value a, Value b)
    {
        if (a.Type.IsFloat() && (double.IsNaN(a.AsDouble) || double.IsNaN(b.AsDouble)))
        {
            return op == Operator.NotEqual;
        }

        var order =
            a.Type.IsFloat() ? a.AsDouble.CompareTo(b.AsDouble)
            : a.Type.IsUnsigned() ? ((ulong)a.Bits).CompareTo((ulong)b.Bits)
            : a.Bits.CompareTo(b.Bits);
        return op switch
        {
            Operator.Equal => order == 0,
            Operator.NotEqual => order != 0,
            Operator.Less => order < 0,
            Operator.LessOrEqual => order <= 0,
            Operator.Greater => order > 0,
            Operator.GreaterOrEqual => order >= 0,
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };
    }

    private static bool OnBools(Operator op, bool a, bool b) =>
        op switch
        {
            Operator.Not => !a,
            Operator.And or Operator.BitAnd => a && b,
            Operator.Or or Operator.BitOr => a || b,
            Operator.Implies => !a || b,
            Operator.BitXor => a != b,
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    // Computed in 64 bits; the caller wraps to the declared width.
    private static long OnIntegers(Operator op, Value left, Value right)
    {
        var (a, b, signed) = (left.Bits, right.Bits, left.Type.IsSigned());
        var shiftsAllOut = (ulong)b >= (ulong)left.Type.Bits();
        return op switch
        {
            Operator.Negate => -a,
            Operator.Abs => signed && a < 0 ? -a : a,
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply => a * b,
            Operator.Divide => b == 0 ? 0
            : !signed ? (long)((ulong)a / (ulong)b)
            : b == -1 ? -a
            : a / b,
            Operator.Remainder => b == 0 ? a
            : !signed ? (long)((ulong)a % (ulong)b)
            : b == -1 ? 0
            : a % b,
            Operator.Power => signed && b < 0 && a is not (1 or -1) ? 0 : Power(a, (ulong)b),
            Operator.Min => Compare(Operator.Less, left, right) ? a : b,
            Operator.Max => Compare(Operator.Greater, left, right) ? a : b,
            Operator.BitNot => ~a,
            Operator.BitAnd => a & b,
            Operator.BitOr => a | b,
            Operator.BitXor => a ^ b,
            Operator.ShiftLeft => shiftsAllOut ? 0 : a << (int)b,
            Operator.ShiftRight when signed => a >> (shiftsAllOut ? 63 : (int)b),
            Operator.ShiftRight => shiftsAllOut ? 0 : a >>> (int)b,
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };
    }

    private static long Power(long factor, ulong exponent)
    {
        long product = 1;
        for (; exponent != 0; exponent >>= 1, factor *= factor)
        {
            product *= (exponent & 1) != 0 ? factor : 1;
        }

        return product;
    }

    // Float32 is computed in double and rounded by the caller. For + - * / and sqrt that equals
    // single-precision arithmetic, since a double has more than twice the digits.
    private static double OnFloats(Operator op, double a, double b) =>
        op switch
        {
            Operator.Negate => -a,
            Operator.Abs => Math.Abs(a),
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply => a * b,
            Operator.Divide => a / b,
            Operator.Remainder => a % b,
            Operator.Power => Math.Pow(a, b),
            Operator.Min => Min(a, b),
            Operator.Max => -Min(-a, -b),
            Operator.Sqrt => Math.Sqrt(a),
            Operator.Sin => Math.Sin(a),
            Operator.Cos => Math.Cos(a),
            Operator.Tan => Math.Tan(a),
            Operator.Arcsin => Math.Asin(a),
            Operator.Arccos => Math.Acos(a),
            Operator.Arctan => Math.Atan(a),
            Operator.Arctan2 => Math.Atan2(a, b),
            Operator.Exp => Math.Exp(a),
            Operator.Ln => Math.Log(a),
            Operator.Floor => Math.Floor(a),
            Operator.Ceil => Math.Ceiling(a),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    // IEEE 754's minimum: NaN wins, and -0 is less than +0. Math.Min differs between runtimes on zeros.
    private static double Min(double a, double b) => double.IsNaN(a) || a < b || (a == b && BitConverter.DoubleToInt64Bits(a) < 0) ? a : b;
}
