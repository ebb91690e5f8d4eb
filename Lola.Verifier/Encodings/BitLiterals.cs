using System.Globalization;
using Lola.Core.Kernel;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Encodings;

/// <summary>Writes and reads SMT-LIB's literals for bit-vectors and IEEE floats.</summary>
internal static class BitLiterals
{
    public static string Spell(Value value)
    {
        if (value.Type.IsInteger())
        {
            return "#x" + value.Bits.ToString("x16", CultureInfo.InvariantCulture)[^(value.Type.Bits() / 4)..];
        }

        return value.Type == ScalarType.Float32
            ? $"((_ to_fp 8 24) #x{BitConverter.SingleToUInt32Bits((float)value.AsDouble):x8})"
            : $"((_ to_fp 11 53) #x{value.Bits:x16})";
    }

    public static string Spell(ScalarType type, Rational number) =>
        Spell(type.IsFloat() ? number.Round(type) : Value.Integer(type, number.Numerator));

    public static Value Read(SExpr value, ScalarType type) =>
        type.IsInteger() ? Value.Integer(type, (long)ReadBits(value)) : Value.Float(type, ReadFloat(value, type));

    private static double ReadFloat(SExpr value, ScalarType type)
    {
        if (value is { Head: "fp", Items: [_, var sign, var exponent, var fraction] })
        {
            return type == ScalarType.Float32
                ? BitConverter.UInt32BitsToSingle((uint)((ReadBits(sign) << 31) | (ReadBits(exponent) << 23) | ReadBits(fraction)))
                : BitConverter.UInt64BitsToDouble((ReadBits(sign) << 63) | (ReadBits(exponent) << 52) | ReadBits(fraction));
        }

        return value.Items.ElementAtOrDefault(1)?.Atom switch
        {
            "+zero" => 0.0,
            "-zero" => -0.0,
            "+oo" => double.PositiveInfinity,
            "-oo" => double.NegativeInfinity,
            "NaN" => double.NaN,
            _ => throw SolverFailedException.Unreadable(value.ToString()),
        };
    }

    private static ulong ReadBits(SExpr bits) =>
        bits.Atom switch
        {
            ['#', 'x', .. var digits] when ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var number) => number,
            ['#', 'b', .. var digits] when ulong.TryParse(digits, NumberStyles.AllowBinarySpecifier, null, out var number) => number,
            _ => throw SolverFailedException.Unreadable(bits.ToString()),
        };
}
