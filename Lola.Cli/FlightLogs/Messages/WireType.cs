using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Messages;

/// <summary>How a log stores a number. All three formats put the low byte first.</summary>
internal enum WireType : byte
{
    Bool,
    Char,
    UInt8,
    UInt16,
    UInt32,
    UInt64,
    Int8,
    Int16,
    Int32,
    Int64,
    Float16,
    Float32,
    Float64,
}

internal static class WireTypes
{
    /// <summary>The type of a C name, as ULog and MAVLink write them.</summary>
    public static WireType? OfC(string name) =>
        name switch
        {
            "bool" => WireType.Bool,
            "char" => WireType.Char,
            "uint8_t" => WireType.UInt8,
            "uint16_t" => WireType.UInt16,
            "uint32_t" => WireType.UInt32,
            "uint64_t" => WireType.UInt64,
            "int8_t" => WireType.Int8,
            "int16_t" => WireType.Int16,
            "int32_t" => WireType.Int32,
            "int64_t" => WireType.Int64,
            "float" => WireType.Float32,
            "double" => WireType.Float64,
            _ => null,
        };

    public static bool IsSigned(this WireType type) => type is >= WireType.Int8 and <= WireType.Int64;

    public static bool IsFloat(this WireType type) => type >= WireType.Float16;

    public static int Size(this WireType type) =>
        type switch
        {
            WireType.Bool or WireType.Char or WireType.UInt8 or WireType.Int8 => 1,
            WireType.UInt16 or WireType.Int16 or WireType.Float16 => 2,
            WireType.UInt32 or WireType.Int32 or WireType.Float32 => 4,
            WireType.UInt64 or WireType.Int64 or WireType.Float64 => 8,
        };

    /// <summary>The narrowest type of the language that holds every value.</summary>
    public static ScalarType ToScalar(this WireType type) =>
        type switch
        {
            WireType.Bool => ScalarType.Bool,
            WireType.Char or WireType.UInt8 => ScalarType.UInt8,
            WireType.UInt16 => ScalarType.UInt16,
            WireType.UInt32 => ScalarType.UInt32,
            WireType.UInt64 => ScalarType.UInt64,
            WireType.Int8 => ScalarType.Int8,
            WireType.Int16 => ScalarType.Int16,
            WireType.Int32 => ScalarType.Int32,
            WireType.Int64 => ScalarType.Int64,
            WireType.Float16 or WireType.Float32 => ScalarType.Float32,
            WireType.Float64 => ScalarType.Float64,
        };
}

/// <summary>The place of one number in a message.</summary>
internal readonly struct WireNumber(WireType type, int offset)
{
    private readonly int unusedBits = 64 - (8 * type.Size());

    public WireType Type { get; } = type;

    /// <summary>Its bits, extended by any sign. Bytes past the payload's end are zero, since MAVLink 2 leaves those out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Load(ReadOnlySpan<byte> payload)
    {
        var bits = offset + sizeof(long) <= payload.Length ? BinaryPrimitives.ReadInt64LittleEndian(payload[offset..]) : LoadTail(payload);
        return Type.IsSigned() ? (bits << unusedBits) >> unusedBits : (bits << unusedBits) >>> unusedBits;
    }

    private long LoadTail(ReadOnlySpan<byte> payload)
    {
        var bits = 0L;
        for (var index = payload.Length - 1; index >= offset; index--)
        {
            bits = (bits << 8) | payload[index];
        }

        return bits;
    }
}
