using System.Globalization;
using System.Numerics;

namespace Lola.Core.Kernel;

/// <summary>A scalar as the running monitor holds it. Equality is by bits, and all NaNs are one value.</summary>
internal readonly record struct Value
{
    private Value(ScalarType type, long bits)
    {
        Type = type;
        Bits = bits;
    }

    public ScalarType Type { get; }

    /// <summary>0 or 1; an integer, extended by its sign if it has one; or the bits of a float as a double.</summary>
    public long Bits { get; }

    public bool AsBool => Bits != 0;

    public double AsDouble => BitConverter.Int64BitsToDouble(Bits);

    public BigInteger AsInteger => Type == ScalarType.UInt64 ? new BigInteger(unchecked((ulong)Bits)) : new BigInteger(Bits);

    /// <summary>False for NaN and the infinities only.</summary>
    public bool IsFinite => !Type.IsFloat() || !(double.IsNaN(AsDouble) || double.IsInfinity(AsDouble));

    /// <summary>True of false, 0, and both zeros of a float.</summary>
    public bool IsZero => Type.IsFloat() ? AsDouble == 0 : Bits == 0;

    public static Value Zero(ScalarType type) => new(type, 0);

    public static Value Bool(bool value) => new(ScalarType.Bool, value ? 1 : 0);

    /// <summary>Wraps to the type's width.</summary>
    public static Value Integer(ScalarType type, long bits)
    {
        var unused = 64 - type.Bits();
        return new(type, type.IsSigned() ? (bits << unused) >> unused : (bits << unused) >>> unused);
    }

    /// <summary>Wraps to the type's width.</summary>
    public static Value Integer(ScalarType type, BigInteger value) => Integer(type, unchecked((long)(ulong)(value & ulong.MaxValue)));

    /// <summary>Rounds to the type's precision.</summary>
    public static Value Float(ScalarType type, double value)
    {
        var rounded = type == ScalarType.Float32 ? (float)value : value;
        return new(type, BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : rounded));
    }

    /// <summary>The shortest text that reads back as this value, as trace files have it: <c>true</c>, <c>-3</c>, <c>1.0</c>, <c>NaN</c>.</summary>
    public override string ToString()
    {
        if (Type == ScalarType.Bool)
        {
            return AsBool ? "true" : "false";
        }

        if (!Type.IsFloat())
        {
            return AsInteger.ToString(CultureInfo.InvariantCulture);
        }

        if (IsZero)
        {
            return Bits < 0 ? "-0.0" : "0.0";
        }

        var text =
            Type == ScalarType.Float32
                ? ((float)AsDouble).ToString("R", CultureInfo.InvariantCulture)
                : AsDouble.ToString("R", CultureInfo.InvariantCulture);
        return IsFinite && text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text;
    }
}
