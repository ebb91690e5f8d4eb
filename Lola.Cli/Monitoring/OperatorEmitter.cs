using System.Reflection.Emit;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>The instructions of each strict operator, whose operands are on the stack as <see cref="StepCode"/> describes.</summary>
internal static class OperatorEmitter
{
    public static void Apply(this ILGenerator il, Operator op, ScalarType operand, ScalarType result)
    {
        CodeOf(op, operand, result)(il);
        if (NarrowingTo(result) is var (narrow, widen))
        {
            il.Emit(narrow);
            il.Emit(widen);
        }
    }

    public static void Call(this ILGenerator il, Delegate function) => il.Emit(OpCodes.Call, function.Method);

    private static Action<ILGenerator> CodeOf(Operator op, ScalarType operand, ScalarType result)
    {
        var isFloat = operand.IsFloat();
        var isSigned = operand.IsSigned();

        // The "un" forms compare integers as unsigned, and are true of NaN; negated, they are false of it.
        return op switch
        {
            Operator.If or Operator.And or Operator.Or or Operator.Implies => throw new ArgumentException($"{op} is lazy.", nameof(op)),
            Operator.Not => Not,
            Operator.Equal => Instruction(OpCodes.Ceq),
            Operator.NotEqual => Instruction(OpCodes.Ceq) + Not,
            Operator.Less => Instruction(operand.IsUnsigned() ? OpCodes.Clt_Un : OpCodes.Clt),
            Operator.Greater => Instruction(operand.IsUnsigned() ? OpCodes.Cgt_Un : OpCodes.Cgt),
            Operator.LessOrEqual => Instruction(isFloat || operand.IsUnsigned() ? OpCodes.Cgt_Un : OpCodes.Cgt) + Not,
            Operator.GreaterOrEqual => Instruction(isFloat || operand.IsUnsigned() ? OpCodes.Clt_Un : OpCodes.Clt) + Not,
            Operator.BitAnd => Instruction(OpCodes.And),
            Operator.BitOr => Instruction(OpCodes.Or),
            Operator.BitXor => Instruction(OpCodes.Xor),
            Operator.BitNot => Instruction(OpCodes.Not),
            Operator.ShiftLeft => Calling(Primitives.ShiftLeft),
            Operator.ShiftRight => Calling(isSigned ? Primitives.ShiftRight : Primitives.ShiftRightUnsigned),
            Operator.Negate => Instruction(OpCodes.Neg),
            Operator.Add => Instruction(OpCodes.Add),
            Operator.Subtract => Instruction(OpCodes.Sub),
            Operator.Multiply => Instruction(OpCodes.Mul),
            Operator.Divide when isFloat => Instruction(OpCodes.Div),
            Operator.Divide => Calling(isSigned ? Primitives.Divide : Primitives.DivideUnsigned),
            Operator.Remainder when isFloat => Instruction(OpCodes.Rem),
            Operator.Remainder => Calling(isSigned ? Primitives.Remainder : Primitives.RemainderUnsigned),
            Operator.Power when isFloat => Calling(Math.Pow),
            Operator.Power => (il => il.Emit(OpCodes.Ldc_I4, (int)operand)) + Calling(Power),
            Operator.Abs when isFloat => Calling(Unary(Math.Abs)),
            Operator.Abs => isSigned ? Calling(Primitives.Abs) : Instruction(OpCodes.Nop),
            Operator.Min when isFloat => Calling(Binary<double>(Math.Min)),
            Operator.Min => Calling(isSigned ? Binary<long>(Math.Min) : Binary<ulong>(Math.Min)),
            Operator.Max when isFloat => Calling(Binary<double>(Math.Max)),
            Operator.Max => Calling(isSigned ? Binary<long>(Math.Max) : Binary<ulong>(Math.Max)),
            Operator.Cast => il => Cast(il, operand, result),
            Operator.Sqrt => Calling(Math.Sqrt),
            Operator.Sin => Calling(Math.Sin),
            Operator.Cos => Calling(Math.Cos),
            Operator.Tan => Calling(Math.Tan),
            Operator.Arcsin => Calling(Math.Asin),
            Operator.Arccos => Calling(Math.Acos),
            Operator.Arctan => Calling(Math.Atan),
            Operator.Arctan2 => Calling(Math.Atan2),
            Operator.Exp => Calling(Math.Exp),
            Operator.Ln => Calling(Unary(Math.Log)),
            Operator.Floor => Calling(Unary(Math.Floor)),
            Operator.Ceil => Calling(Unary(Math.Ceiling)),
        };
    }

    private static Action<ILGenerator> Instruction(OpCode instruction) => il => il.Emit(instruction);

    private static Action<ILGenerator> Calling(Delegate function) => il => il.Call(function);

    private static Delegate Unary(Func<double, double> overload) => overload;

    private static Delegate Binary<T>(Func<T, T, T> overload) => overload;

    private static long Power(long a, long b, ScalarType type) =>
        Operations.Apply(Operator.Power, type, Value.Integer(type, a), Value.Integer(type, b)).Bits;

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

    private static (OpCode Narrow, OpCode Widen)? NarrowingTo(ScalarType type) =>
        type switch
        {
            ScalarType.Bool or ScalarType.Int64 or ScalarType.UInt64 or ScalarType.Float64 => null,
            ScalarType.Int8 => (OpCodes.Conv_I1, OpCodes.Conv_I8),
            ScalarType.Int16 => (OpCodes.Conv_I2, OpCodes.Conv_I8),
            ScalarType.Int32 => (OpCodes.Conv_I4, OpCodes.Conv_I8),
            ScalarType.UInt8 => (OpCodes.Conv_U1, OpCodes.Conv_U8),
            ScalarType.UInt16 => (OpCodes.Conv_U2, OpCodes.Conv_U8),
            ScalarType.UInt32 => (OpCodes.Conv_U4, OpCodes.Conv_U8),
            ScalarType.Float32 => (OpCodes.Conv_R4, OpCodes.Conv_R8),
        };
}
