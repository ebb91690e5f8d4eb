using System.Globalization;
using System.Runtime.CompilerServices;
using Lola.Core.Kernel;

namespace Lola.Testing.Monitors;

/// <summary>Converts between the evaluator's values and a generated class's.</summary>
internal static class ClrValues
{
    /// <summary>Builds a scalar or a tuple from the next leaves.</summary>
    public static object Build(Type type, Queue<Value> leaves)
    {
        if (type.IsGenericType)
        {
            return Activator.CreateInstance(type, [.. type.GenericTypeArguments.Select(element => Build(element, leaves))]);
        }

        var value = leaves.Dequeue();
        object wide =
            value.Type.IsFloat() ? (object)value.AsDouble
            : value.Type == ScalarType.UInt64 ? (object)(ulong)value.Bits
            : value.Bits;
        return Convert.ChangeType(wide, type, CultureInfo.InvariantCulture);
    }

    /// <summary>The leaves, each with the type that it has in C#.</summary>
    public static IEnumerable<Value> Leaves(object value) =>
        value switch
        {
            ITuple tuple => Enumerable.Range(0, tuple.Length).SelectMany(i => Leaves(tuple[i])),
            bool b => [Value.Bool(b)],
            float f => [Value.Float(ScalarType.Float32, f)],
            double d => [Value.Float(ScalarType.Float64, d)],
            ulong u => [Value.Integer(ScalarType.UInt64, (long)u)],
            sbyte s => [Value.Integer(ScalarType.Int8, s)],
            byte b => [Value.Integer(ScalarType.UInt8, b)],
            _ => [Value.Integer(Enum.Parse<ScalarType>(value.GetType().Name), Convert.ToInt64(value, CultureInfo.InvariantCulture))],
        };
}
