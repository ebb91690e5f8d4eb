using System.Globalization;
using System.Text;
using Lola.Core.Kernel;

namespace Lola.Generator.Terms;

/// <summary>Types and literals as C# writes them.</summary>
internal static class CSharp
{
    public const string Math = "global::System.Math";

    public const string Invariant = "global::System.Globalization.CultureInfo.InvariantCulture";

    public static string Keyword(this ScalarType type) =>
        type switch
        {
            ScalarType.Bool => "bool",
            ScalarType.Int8 => "sbyte",
            ScalarType.Int16 => "short",
            ScalarType.Int32 => "int",
            ScalarType.Int64 => "long",
            ScalarType.UInt8 => "byte",
            ScalarType.UInt16 => "ushort",
            ScalarType.UInt32 => "uint",
            ScalarType.UInt64 => "ulong",
            ScalarType.Float32 => "float",
            ScalarType.Float64 => "double",
        };

    /// <summary>A span, or an array on a target without spans.</summary>
    public static string ReadOnlySpan(string element, bool hasSpans) =>
        hasSpans ? $"global::System.ReadOnlySpan<{element}>" : element + "[]";

    public static string Int32(int value) => Literal(Value.Integer(ScalarType.Int32, value));

    /// <summary>A number that is not negative, plus a term. It binds as a sum does.</summary>
    public static string Sum(long number, string term)
    {
        if (long.TryParse(term, NumberStyles.None, CultureInfo.InvariantCulture, out var other))
        {
            return $"{number + other}";
        }

        return number == 0 ? term : $"{number} + {term}";
    }

    /// <summary>A scalar as the <c>long</c> that <see cref="Value.Bits"/> is. It needs an <c>unchecked</c> context.</summary>
    public static string ToBits(ScalarType type, string value)
    {
        if (type == ScalarType.Bool)
        {
            return $"{value} ? 1L : 0L";
        }

        return type.IsFloat() ? $"global::System.BitConverter.DoubleToInt64Bits({value})" : $"(long)({value})";
    }

    /// <summary>The reverse of <see cref="ToBits"/>.</summary>
    public static string FromBits(ScalarType type, string bits)
    {
        if (type == ScalarType.Bool)
        {
            return $"{bits} != 0";
        }

        return $"({type.Keyword()}){(type.IsFloat() ? $"global::System.BitConverter.Int64BitsToDouble({bits})" : bits)}";
    }

    /// <summary>A literal of exactly the value's type.</summary>
    public static string Literal(Value value)
    {
        if (value.Type.IsInteger() && value.AsInteger == value.Type.Greatest())
        {
            return value.Type.Keyword() + ".MaxValue";
        }

        return value.Type.IsSigned() && value.AsInteger == value.Type.Least() ? value.Type.Keyword() + ".MinValue" : Digits(value);
    }

    private static string Digits(Value value) =>
        value.Type switch
        {
            ScalarType.Bool or ScalarType.Int32 => value.ToString(),
            ScalarType.Int64 => value + "L",
            ScalarType.UInt32 => value + "U",
            ScalarType.UInt64 => value + "UL",
            ScalarType.Float32 or ScalarType.Float64 => Float(value),
            ScalarType.Int8 or ScalarType.Int16 or ScalarType.UInt8 or ScalarType.UInt16 => $"({value.Type.Keyword()}){value}",
        };

    public static string Mask(ScalarType type, ulong bits) => $"0x{bits:X}{(type == ScalarType.UInt64 ? "UL" : "U")}";

    public static string String(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (var c in text)
        {
            literal.Append(
                c switch
                {
                    '"' or '\\' => "\\" + c,
                    '\n' => "\\n",
                    _ => IsPrintable(c) ? c.ToString() : $"\\u{(int)c:X4}",
                }
            );
        }

        return literal.Append('"').ToString();
    }

    /// <summary>Text that stays on its line and shows all that it holds.</summary>
    public static string Comment(string text)
    {
        if (text.All(c => c is >= ' ' and <= '~'))
        {
            return text.TrimEnd();
        }

        var line = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                line.Append(text, i++, 2);
            }
            else
            {
                line.Append(IsPrintable(text[i]) ? text[i] : ' ');
            }
        }

        return line.ToString().TrimEnd();
    }

    private static bool IsPrintable(char c) =>
        char.GetUnicodeCategory(c)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate
                or UnicodeCategory.OtherNotAssigned
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
            );

    private static string Float(Value value)
    {
        var number = value.AsDouble;
        if (double.IsNaN(number))
        {
            return $"{value.Type.Keyword()}.NaN";
        }

        if (double.IsInfinity(number))
        {
            return $"{value.Type.Keyword()}.{(number > 0 ? "Positive" : "Negative")}Infinity";
        }

        // On .NET Framework, where Visual Studio runs this, the shortest form does not always read back.
        var text = value.ToString();
        var readsBack = value.IsZero || Rational.ParseDecimal(text).Round(value.Type) == value;
        var digits = readsBack ? text : number.ToString("E16", CultureInfo.InvariantCulture);
        return value.Type == ScalarType.Float32 ? digits + "f" : digits;
    }
}
