using System.Numerics;

namespace Lola.Core.Kernel;

internal enum ScalarType : byte
{
    Bool,
    Int8,
    Int16,
    Int32,
    Int64,
    UInt8,
    UInt16,
    UInt32,
    UInt64,
    Float32,
    Float64,
}

internal static class ScalarTypes
{
    public static bool IsSigned(this ScalarType type) => type is >= ScalarType.Int8 and <= ScalarType.Int64;

    public static bool IsUnsigned(this ScalarType type) => type is >= ScalarType.UInt8 and <= ScalarType.UInt64;

    public static bool IsInteger(this ScalarType type) => type is >= ScalarType.Int8 and <= ScalarType.UInt64;

    public static bool IsFloat(this ScalarType type) => type is ScalarType.Float32 or ScalarType.Float64;

    /// <summary>The width in memory; 8 for Bool.</summary>
    public static int Bits(this ScalarType type) =>
        type switch
        {
            ScalarType.Bool or ScalarType.Int8 or ScalarType.UInt8 => 8,
            ScalarType.Int16 or ScalarType.UInt16 => 16,
            ScalarType.Int32 or ScalarType.UInt32 or ScalarType.Float32 => 32,
            _ => 64,
        };

    /// <summary>The least value of an integer type.</summary>
    public static BigInteger Least(this ScalarType type) => type.IsSigned() ? -(BigInteger.One << (type.Bits() - 1)) : 0;

    /// <summary>The greatest value of an integer type.</summary>
    public static BigInteger Greatest(this ScalarType type) => (BigInteger.One << (type.Bits() - (type.IsSigned() ? 1 : 0))) - 1;
}
