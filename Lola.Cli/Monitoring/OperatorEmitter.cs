using System.Reflection.Emit;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>
/// The instructions of each strict operator, whose operands are on the stack. There a Bool is an int32, an
/// integer an int64 that is wrapped to its type, and a float a double that is rounded to its type.
/// </summary>
internal static class OperatorEmitter
{
    public static void Apply(this ILGenerator il, Operator op, ScalarType operand, ScalarType result)
    {
        if (op.IsComparison())
        {
            Compare(il, op, operand);
            return;
        }

        if (op == Operator.Cast)
        {
            Cast(il, operand, result);
        }
        else if (InstructionOf(op, operand) is { } instruction)
        {
            il.Emit(instruction);
        }
        else if (op == Operator.Not)
        {
            Not(il);
        }
        else if (operand.IsFloat())
        {
            il.Call(OnFloats(op));
        }
        else if (op == Operator.Power)
        {
            il.Emit(OpCodes.Ldc_I4, (int)operand);
            il.Call(Power);
        }
        else if (op != Operator.Abs || operand.IsSigned())
        {
            il.Call(OnIntegers(op, operand.IsSigned()));
        }

        Narrow(il, result);
    }

    public static void Call(this ILGenerator il, Delegate function) => il.Emit(OpCodes.Call, function.Method);

    private static OpCode? InstructionOf(Operator op, ScalarType operand) =>
        op switch
        {
            Operator.BitAnd => OpCodes.And,
            Operator.BitOr => OpCodes.Or,
            Operator.BitXor => OpCodes.Xor,
            Operator.BitNot => OpCodes.Not,
            Operator.Negate => OpCodes.Neg,
            Operator.Add => OpCodes.Add,
            Operator.Subtract => OpCodes.Sub,
            Operator.Multiply => OpCodes.Mul,
            Operator.Divide when operand.IsFloat() => OpCodes.Div,
            Operator.Remainder when operand.IsFloat() => OpCodes.Rem,
            _ => null,
        };

    private static Delegate OnIntegers(Operator op, bool signed) =>
        op switch
        {
            Operator.Divide => signed ? Primitives.Divide : Primitives.DivideUnsigned,
            Operator.Remainder => signed ? Primitives.Remainder : Primitives.RemainderUnsigned,
            Operator.ShiftLeft => Primitives.ShiftLeft,
            Operator.ShiftRight => signed ? Primitives.ShiftRight : Primitives.ShiftRightUnsigned,
            Operator.Abs => Primitives.Abs,
            Operator.Min => signed ? Binary<long>(Math.Min) : Binary<ulong>(Math.Min),
            Operator.Max => signed ? Binary<long>(Math.Max) : Binary<ulong>(Math.Max),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    private static Delegate OnFloats(Operator op) =>
        op switch
        {
            Operator.Power => Math.Pow,
            Operator.Abs => Unary(Math.Abs),
            Operator.Min => Binary<double>(Math.Min),
            Operator.Max => Binary<double>(Math.Max),
            Operator.Sqrt => Math.Sqrt,
            Operator.Sin => Math.Sin,
            Operator.Cos => Math.Cos,
            Operator.Tan => Math.Tan,
            Operator.Arcsin => Math.Asin,
            Operator.Arccos => Math.Acos,
            Operator.Arctan => Math.Atan,
            Operator.Arctan2 => Math.Atan2,
            Operator.Exp => Math.Exp,
            Operator.Ln => Unary(Math.Log),
            Operator.Floor => Unary(Math.Floor),
            Operator.Ceil => Unary(Math.Ceiling),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    private static Delegate Unary(Func<double, double> overload) => overload;

    private static Delegate Binary<T>(Func<T, T, T> overload) => overload;

    private static long Power(long a, long b, ScalarType type) =>
        Operations.Apply(Operator.Power, type, Value.Integer(type, a), Value.Integer(type, b)).Bits;

    // The "un" forms compare integers as unsigned, and are true of NaN; negated, they are false of it.
    private static void Compare(ILGenerator il, Operator op, ScalarType type)
    {
        var negated = op is Operator.NotEqual or Operator.LessOrEqual or Operator.GreaterOrEqual;
        var unordered = type.IsUnsigned() || (type.IsFloat() && negated);
        il.Emit(
            op switch
            {
                Operator.Less or Operator.GreaterOrEqual => unordered ? OpCodes.Clt_Un : OpCodes.Clt,
                Operator.Greater or Operator.LessOrEqual => unordered ? OpCodes.Cgt_Un : OpCodes.Cgt,
                _ => OpCodes.Ceq,
            }
        );
        if (negated)
        {
            Not(il);
        }
    }

    private static void Not(ILGenerator il)
    {
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Ceq);
    }

    private static void Cast(ILGenerator il, ScalarType from, ScalarType to)
    {
        if (from.IsFloat() == to.IsFloat())
        {
            return;
        }

        if (to == ScalarType.UInt64)
        {
            il.Call(Primitives.SaturateUnsigned);
        }
        else if (from.IsFloat())
        {
            il.Emit(OpCodes.Ldc_I8, (long)to.Least());
            il.Emit(OpCodes.Ldc_I8, (long)to.Greatest());
            il.Call(Primitives.Saturate);
        }
        else if (to == ScalarType.Float32)
        {
            il.Call(from.IsSigned() ? Primitives.SignedToSingle : Primitives.UnsignedToSingle);
        }
        else if (from == ScalarType.UInt64)
        {
            il.Call(Primitives.UnsignedToDouble);
        }
        else
        {
            il.Emit(OpCodes.Conv_R8);
        }
    }

    private static void Narrow(ILGenerator il, ScalarType type)
    {
        if (type == ScalarType.Bool || type.Bits() == 64)
        {
            return;
        }

        il.Emit(
            type switch
            {
                ScalarType.Int8 => OpCodes.Conv_I1,
                ScalarType.Int16 => OpCodes.Conv_I2,
                ScalarType.Int32 => OpCodes.Conv_I4,
                ScalarType.UInt8 => OpCodes.Conv_U1,
                ScalarType.UInt16 => OpCodes.Conv_U2,
                ScalarType.UInt32 => OpCodes.Conv_U4,
                _ => OpCodes.Conv_R4,
            }
        );
        il.Emit(
            type.IsFloat() ? OpCodes.Conv_R8
            : type.IsSigned() ? OpCodes.Conv_I8
            : OpCodes.Conv_U8
        );
    }
}
