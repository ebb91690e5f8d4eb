using System.Reflection.Emit;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Computes some declarations at step <paramref name="step"/>, when the trace has <paramref name="length"/> positions so far.</summary>
internal delegate void StepPart(long step, long length);

/// <summary>
/// The method of one <see cref="StepPart"/> as it is written. On its stack a Bool is an int32, an integer an int64 that is
/// wrapped to its type, and a float a double that is rounded to its type.
/// </summary>
internal sealed class StepCode
{
    private readonly List<object> objects = [];
    private readonly DynamicMethod method = new(
        "Step",
        null,
        [typeof(object[]), typeof(long), typeof(long)],
        typeof(StepCode).Module,
        skipVisibility: true
    );

    public StepCode()
    {
        IL = method.GetILGenerator();
        Position = IL.DeclareLocal(typeof(long));
    }

    public ILGenerator IL { get; }

    /// <summary>The position at which the current declaration is computed.</summary>
    public LocalBuilder Position { get; }

    public StepPart Finish()
    {
        IL.Emit(OpCodes.Ret);
        return method.CreateDelegate<StepPart>(objects.ToArray());
    }

    public void PushStep() => IL.Emit(OpCodes.Ldarg_1);

    public void PushLength() => IL.Emit(OpCodes.Ldarg_2);

    public void PushPosition() => IL.Emit(OpCodes.Ldloc, Position);

    public void Push(long number) => IL.Emit(OpCodes.Ldc_I8, number);

    public void Push(Value value)
    {
        if (value.Type == ScalarType.Bool)
        {
            IL.Emit(OpCodes.Ldc_I4, (int)value.Bits);
        }
        else if (value.Type.IsFloat())
        {
            IL.Emit(OpCodes.Ldc_R8, value.AsDouble);
        }
        else
        {
            Push(value.Bits);
        }
    }

    public void PushObject(object item)
    {
        IL.Emit(OpCodes.Ldarg_0);
        IL.Emit(OpCodes.Ldc_I4, objects.Count);
        IL.Emit(OpCodes.Ldelem_Ref);
        IL.Emit(OpCodes.Castclass, item.GetType());
        objects.Add(item);
    }

    /// <summary>Calls an instance method, whose object lies below its arguments.</summary>
    public void Call<T>(string name) => IL.Emit(OpCodes.Callvirt, typeof(T).GetMethod(name)!);

    /// <summary>Replaces an address in pinned memory with the value there.</summary>
    public void Load(ScalarType type)
    {
        IL.Emit(OpCodes.Conv_U);
        IL.Emit(type.IsFloat() ? OpCodes.Ldind_R8 : OpCodes.Ldind_I8);
        if (type == ScalarType.Bool)
        {
            IL.Emit(OpCodes.Conv_I4);
        }
    }

    /// <summary>Stores a value at the address in pinned memory that is on the stack.</summary>
    public void Store(ScalarType type, Action pushValue)
    {
        IL.Emit(OpCodes.Conv_U);
        pushValue();
        if (type == ScalarType.Bool)
        {
            IL.Emit(OpCodes.Conv_I8);
        }

        IL.Emit(type.IsFloat() ? OpCodes.Stind_R8 : OpCodes.Stind_I8);
    }

    /// <summary>Replaces an index with the address of its slot. The mask keeps that inside the ring, whatever the index is.</summary>
    public void ToAddress(Ring ring)
    {
        PushField(ring.Mask, ring.HeaderAddress + sizeof(long));
        IL.Emit(OpCodes.And);
        IL.Emit(OpCodes.Ldc_I4_3);
        IL.Emit(OpCodes.Shl);
        PushField(ring.Address, ring.HeaderAddress);
        IL.Emit(OpCodes.Add);
    }

    /// <summary>Replaces a value with its <see cref="Value.Bits"/>.</summary>
    public void ToBits(ScalarType type)
    {
        if (type.IsFloat())
        {
            IL.Call(BitConverter.DoubleToInt64Bits);
        }
        else
        {
            IL.Emit(OpCodes.Conv_I8);
        }
    }

    public void FromBits(ScalarType type)
    {
        if (type.IsFloat())
        {
            IL.Call(BitConverter.Int64BitsToDouble);
        }
        else if (type == ScalarType.Bool)
        {
            IL.Emit(OpCodes.Conv_I4);
        }
    }

    /// <summary>Takes the second way if the branch jumps on what is on the stack, and else the first.</summary>
    public void Choose(OpCode branch, Action first, Action second)
    {
        var otherwise = IL.DefineLabel();
        var end = IL.DefineLabel();
        IL.Emit(branch, otherwise);
        first();
        IL.Emit(OpCodes.Br, end);
        IL.MarkLabel(otherwise);
        second();
        IL.MarkLabel(end);
    }

    /// <summary>Runs <paramref name="body"/> if the Bool on the stack is <paramref name="value"/>.</summary>
    public void When(bool value, Action body)
    {
        var end = IL.DefineLabel();
        IL.Emit(value ? OpCodes.Brfalse : OpCodes.Brtrue, end);
        body();
        IL.MarkLabel(end);
    }

    private void PushField(long fixedValue, long? address)
    {
        Push(address ?? fixedValue);
        if (address is not null)
        {
            Load(ScalarType.Int64);
        }
    }
}
