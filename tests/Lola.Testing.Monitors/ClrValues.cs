using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Lola.Core.Kernel;

namespace Lola.Testing.Monitors;

/// <summary>Converts between the evaluator's values and a generated class's.</summary>
internal static class ClrValues
{
    /// <summary>A value as a TimeSpan can carry it, if it is a Duration.</summary>
    public static Value InTicks(Signal signal, Value value) =>
        signal.Declared.Shape == TypeShape.Duration ? Value.Integer(ScalarType.Int64, value.Bits / 100 * 100) : value;

    /// <summary>Builds a value from the next leaves. For a span it gives an array.</summary>
    public static object Build(Type type, Queue<Value> leaves)
    {
        if (type.IsByRefLike)
        {
            return BuildArray(type.GenericTypeArguments[0], leaves);
        }

        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return Build(inner, leaves);
        }

        if (type.IsPrimitive || type.IsEnum || type == typeof(TimeSpan))
        {
            return BuildScalar(type, leaves.Dequeue());
        }

        var whole = Activator.CreateInstance(type);
        foreach (var field in FieldsOf(type))
        {
            field.SetValue(whole, Build(field.FieldType, leaves));
        }

        return whole;
    }

    /// <summary>The leaves, each with the type that it has in C#.</summary>
    public static IEnumerable<Value> Leaves(object value) =>
        value switch
        {
            ITuple tuple => Enumerable.Range(0, tuple.Length).SelectMany(i => Leaves(tuple[i])),
            Array array => array.Cast<object>().SelectMany(Leaves),
            Enum member => [Value.Integer(ScalarType.Int32, Convert.ToInt64(member, CultureInfo.InvariantCulture))],
            TimeSpan duration => [Value.Integer(ScalarType.Int64, duration.Ticks * 100)],
            bool b => [Value.Bool(b)],
            float f => [Value.Float(ScalarType.Float32, f)],
            double d => [Value.Float(ScalarType.Float64, d)],
            ulong u => [Value.Integer(ScalarType.UInt64, (long)u)],
            sbyte s => [Value.Integer(ScalarType.Int8, s)],
            byte b => [Value.Integer(ScalarType.UInt8, b)],
            IConvertible whole => [Value.Integer(Enum.Parse<ScalarType>(value.GetType().Name), whole.ToInt64(null))],
            _ => FieldsOf(value.GetType()).SelectMany(field => Leaves(field.GetValue(value))),
        };

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).OrderBy(field => field.MetadataToken);

    private static Array BuildArray(Type element, Queue<Value> leaves)
    {
        var elements = new List<object>();
        while (leaves.Count > 0)
        {
            elements.Add(Build(element, leaves));
        }

        var array = Array.CreateInstance(element, elements.Count);
        Array.Copy(elements.ToArray(), array, elements.Count);
        return array;
    }

    private static object BuildScalar(Type type, Value value) =>
        value.Type switch
        {
            _ when type.IsEnum => Enum.ToObject(type, value.Bits),
            _ when type == typeof(TimeSpan) => new TimeSpan(value.Bits / 100),
            ScalarType.Float32 => (float)value.AsDouble,
            ScalarType.Float64 => value.AsDouble,
            ScalarType.UInt64 => (ulong)value.Bits,
            _ => Convert.ChangeType(value.Bits, type, CultureInfo.InvariantCulture),
        };
}
