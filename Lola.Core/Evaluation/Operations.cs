using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>What each operator computes. Generated monitors and machine-arithmetic proofs are tested against this.</summary>
internal static class Operations
{
    /// <summary>Applies any operator but <see cref="Operator.If"/> to evaluated operands; a unary one ignores <paramref name="b"/>.</summary>
    /// <remarks>
    /// Integers are computed in 64 bits and wrapped to their width. Float32 is computed in double and rounded:
    /// for + - * / and sqrt that equals single-precision arithmetic, since a double has more than twice the digits.
    /// </remarks>
    public static Value Apply(Operator op, ScalarType result, Value a, Value b = default)
    {
        Value Float(double value) => Value.Float(result, value);
        Value Integer(long value) => Value.Integer(result, value);

        var isFloat = a.Type.IsFloat();
        return op switch
        {
            Operator.If => throw new ArgumentOutOfRangeException(nameof(op)),
            Operator.Not => Value.Bool(!a.AsBool),
            Operator.Implies => Value.Bool(!a.AsBool || b.AsBool),
            Operator.And or Operator.BitAnd => Integer(a.Bits & b.Bits),
            Operator.Or or Operator.BitOr => Integer(a.Bits | b.Bits),
            Operator.BitXor => Integer(a.Bits ^ b.Bits),
            Operator.BitNot => Integer(~a.Bits),
            Operator.Equal => Value.Bool(Order(a, b) == 0),
            Operator.NotEqual => Value.Bool(Order(a, b) != 0),
            Operator.Less => Value.Bool(Order(a, b) < 0),
            Operator.LessOrEqual => Value.Bool(Order(a, b) <= 0),
            Operator.Greater => Value.Bool(Order(a, b) > 0),
            Operator.GreaterOrEqual => Value.Bool(Order(a, b) >= 0),
            Operator.ShiftLeft => Integer(ShiftsAllOut(a, b) ? 0 : a.Bits << (int)b.Bits),
            Operator.ShiftRight => Integer(ShiftRight(a, b)),
            Operator.Negate => isFloat ? Float(-a.AsDouble) : Integer(-a.Bits),
            Operator.Add => isFloat ? Float(a.AsDouble + b.AsDouble) : Integer(a.Bits + b.Bits),
            Operator.Subtract => isFloat ? Float(a.AsDouble - b.AsDouble) : Integer(a.Bits - b.Bits),
            Operator.Multiply => isFloat ? Float(a.AsDouble * b.AsDouble) : Integer(a.Bits * b.Bits),
            Operator.Divide => isFloat ? Float(a.AsDouble / b.AsDouble) : Integer(Quotient(a, b)),
            Operator.Remainder => isFloat ? Float(a.AsDouble % b.AsDouble) : Integer(a.Bits - (Quotient(a, b) * b.Bits)),
            Operator.Power => isFloat ? Float(Math.Pow(a.AsDouble, b.AsDouble)) : Integer(Power(a, b)),
            Operator.Abs when isFloat => Float(Math.Abs(a.AsDouble)),
            Operator.Abs => a.Type.IsSigned() && a.Bits < 0 ? Integer(-a.Bits) : a,
            Operator.Min when isFloat => Float(Min(a.AsDouble, b.AsDouble)),
            Operator.Min => Order(a, b) < 0 ? a : b,
            Operator.Max when isFloat => Float(-Min(-a.AsDouble, -b.AsDouble)),
            Operator.Max => Order(a, b) > 0 ? a : b,
            Operator.Cast => Conversions.Cast(a, result),
            Operator.Sqrt => Float(Math.Sqrt(a.AsDouble)),
            Operator.Sin => Float(Math.Sin(a.AsDouble)),
            Operator.Cos => Float(Math.Cos(a.AsDouble)),
            Operator.Tan => Float(Math.Tan(a.AsDouble)),
            Operator.Arcsin => Float(Math.Asin(a.AsDouble)),
            Operator.Arccos => Float(Math.Acos(a.AsDouble)),
            Operator.Arctan => Float(Math.Atan(a.AsDouble)),
            Operator.Arctan2 => Float(Math.Atan2(a.AsDouble, b.AsDouble)),
            Operator.Exp => Float(Math.Exp(a.AsDouble)),
            Operator.Ln => Float(Math.Log(a.AsDouble)),
            Operator.Floor => Float(Math.Floor(a.AsDouble)),
            Operator.Ceil => Float(Math.Ceiling(a.AsDouble)),
        };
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

    public static bool Compare(Operator op, Value a, Value b) => Apply(op, ScalarType.Bool, a, b).AsBool;

    // Null if either is NaN, which makes every comparison but != false.
    private static int? Order(Value a, Value b)
    {
        if (a.Type.IsFloat())
        {
            return double.IsNaN(a.AsDouble) || double.IsNaN(b.AsDouble) ? null : a.AsDouble.CompareTo(b.AsDouble);
        }

        return a.Type.IsUnsigned() ? ((ulong)a.Bits).CompareTo((ulong)b.Bits) : a.Bits.CompareTo(b.Bits);
    }

    private static bool ShiftsAllOut(Value value, Value count) => (ulong)count.Bits >= (ulong)value.Type.Bits();

    private static long ShiftRight(Value value, Value count)
    {
        if (value.Type.IsSigned())
        {
            return value.Bits >> (ShiftsAllOut(value, count) ? 63 : (int)count.Bits);
        }

        return ShiftsAllOut(value, count) ? 0 : value.Bits >>> (int)count.Bits;
    }

    private static long Quotient(Value dividend, Value divisor) =>
        divisor.Bits switch
        {
            0 => 0,
            _ when !dividend.Type.IsSigned() => (long)((ulong)dividend.Bits / (ulong)divisor.Bits),
            -1 => -dividend.Bits,
            _ => dividend.Bits / divisor.Bits,
        };

    private static long Power(Value number, Value exponent)
    {
        var factor = number.Bits;
        if (number.Type.IsSigned() && exponent.Bits < 0 && factor is not (1 or -1))
        {
            return 0;
        }

        long product = 1;
        for (var rest = (ulong)exponent.Bits; rest != 0; rest >>= 1)
        {
            product *= (rest & 1) != 0 ? factor : 1;
            factor *= factor;
        }

        return product;
    }

    // IEEE 754's minimum: NaN wins, and -0 is less than +0. Math.Min differs between runtimes on zeros.
    private static double Min(double a, double b) => double.IsNaN(a) || a < b || (a == b && BitConverter.DoubleToInt64Bits(a) < 0) ? a : b;
}
