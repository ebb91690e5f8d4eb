using System.Globalization;
using System.Text;

namespace Lola.Core.Kernel;

/// <summary>A scalar in a message.</summary>
/// <param name="Value">Its value in a step that gives the message. It cannot fault in another step.</param>
/// <param name="Format">A .NET format that is known to fit the type, or null.</param>
internal sealed record MessageValue(Expr Value, StreamType Type, string? Format)
{
    /// <summary>A number as .NET writes it in the invariant culture, a Duration as a double of seconds, and the rest as logs do.</summary>
    public string Show(Value value)
    {
        if (Type.Shape == TypeShape.Enum || value.Type == ScalarType.Bool)
        {
            return Type.Show(value);
        }

        var number = Type.Shape == TypeShape.Duration ? value.Bits / 1e9 : Box(value);
        return number.ToString(Format ?? (number is float or double ? "R" : null), CultureInfo.InvariantCulture);
    }

    private static IFormattable Box(Value value) =>
        value.Type switch
        {
            ScalarType.Int8 => (sbyte)value.Bits,
            ScalarType.Int16 => (short)value.Bits,
            ScalarType.Int32 => (int)value.Bits,
            ScalarType.Int64 or ScalarType.Bool => value.Bits,
            ScalarType.UInt8 or ScalarType.UInt16 or ScalarType.UInt32 or ScalarType.UInt64 => (ulong)value.Bits,
            ScalarType.Float32 => (float)value.AsDouble,
            ScalarType.Float64 => (IFormattable)value.AsDouble,
        };
}

/// <summary>A message with values: one text before each value, and one after the last.</summary>
internal sealed record MessageTemplate(IReadOnlyList<string> Texts, IReadOnlyList<MessageValue> Values)
{
    public string Render(IReadOnlyList<Value> values)
    {
        var text = new StringBuilder(Texts[0]);
        for (var i = 0; i < Values.Count; i++)
        {
            text.Append(Values[i].Show(values[i])).Append(Texts[i + 1]);
        }

        return text.ToString();
    }
}
