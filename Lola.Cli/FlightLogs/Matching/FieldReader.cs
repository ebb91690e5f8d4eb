using System.Globalization;
using System.Runtime.CompilerServices;
using Lola.Cli.FlightLogs.Messages;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs.Matching;

internal enum FieldOutcome
{
    Number,
    NaN,

    /// <summary>The signal's type cannot hold the value.</summary>
    Misfit,
}

/// <summary>Reads one number of a message as one signal of an input.</summary>
internal sealed class FieldReader
{
    // The least magnitudes that a signed and an unsigned 64-bit integer cannot hold.
    private const double TwoTo63 = 9_223_372_036_854_775_808.0;
    private const double TwoTo64 = 2 * TwoTo63;

    private readonly WireNumber number;
    private readonly int divisor;
    private readonly ScalarType target;
    private readonly long least;
    private readonly long greatest = 1;

    // The usual cases, which keep their bits or only widen.
    private readonly bool isPlainInteger;
    private readonly bool isPlainFloat;

    /// <param name="field">What is stored.</param>
    /// <param name="offset">Of this number, from the start of the payload.</param>
    /// <param name="target">What is declared.</param>
    public FieldReader(MessageField field, int offset, ScalarType target)
    {
        number = new WireNumber(field.Wire, offset);
        divisor = field.Divisor;
        this.target = target;
        Stored = field.Scalar;
        isPlainInteger = target.IsInteger() && Stored.IsInteger() && Stored != ScalarType.UInt64;
        isPlainFloat = field.Wire.IsFloat() && (target == Stored || target == ScalarType.Float64);
        if (target.IsInteger())
        {
            least = (long)target.Least();
            greatest = target == ScalarType.UInt64 ? long.MaxValue : (long)target.Greatest();
        }
    }

    /// <summary>The type that holds every value of the field.</summary>
    public ScalarType Stored { get; }

    /// <summary>Gives the value as <see cref="Value.Bits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldOutcome Read(ReadOnlySpan<byte> payload, out long bits)
    {
        var stored = number.Load(payload);
        if (isPlainInteger)
        {
            bits = stored;
            return stored >= least && stored <= greatest ? FieldOutcome.Number : FieldOutcome.Misfit;
        }

        if (isPlainFloat && FloatOf(stored) is var value and not double.NaN)
        {
            bits = BitConverter.DoubleToInt64Bits(value);
            return FieldOutcome.Number;
        }

        return Convert(stored, out bits);
    }

    /// <summary>The value as the log has it.</summary>
    public string Show(ReadOnlySpan<byte> payload)
    {
        var stored = number.Load(payload);
        if (Stored.IsFloat())
        {
            return Value.Float(Stored, divisor == 1 ? FloatOf(stored) : (double)stored / divisor).ToString();
        }

        return number.Type.IsSigned()
            ? stored.ToString(CultureInfo.InvariantCulture)
            : ((ulong)stored).ToString(CultureInfo.InvariantCulture);
    }

    private FieldOutcome Convert(long stored, out long bits)
    {
        if (number.Type.IsFloat())
        {
            return FromFloat(FloatOf(stored), out bits);
        }

        var fits = divisor == 1 ? FromInteger(stored, out bits) : FromScaled(stored, out bits);
        return fits ? FieldOutcome.Number : FieldOutcome.Misfit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FloatOf(long stored) =>
        number.Type switch
        {
            WireType.Float32 => BitConverter.Int32BitsToSingle((int)stored),
            WireType.Float16 => (double)BitConverter.Int16BitsToHalf((short)stored),
            _ => BitConverter.Int64BitsToDouble(stored),
        };

    private FieldOutcome FromFloat(double value, out long bits)
    {
        if (double.IsNaN(value))
        {
            bits = BitConverter.DoubleToInt64Bits(double.NaN);
            return FieldOutcome.NaN;
        }

        bits = BitConverter.DoubleToInt64Bits(value);
        var fits = target.IsFloat() ? target == ScalarType.Float64 || (float)value == value : FromWhole(value, out bits);
        return fits ? FieldOutcome.Number : FieldOutcome.Misfit;
    }

    // A Float32 holds a decimal such as 0.07 if it tells it from its neighbours, 0.06 and 0.08.
    private bool FromScaled(long stored, out long bits)
    {
        var value = (double)stored / divisor;
        if (target != ScalarType.Float32)
        {
            return FromFloat(value, out bits) == FieldOutcome.Number;
        }

        double rounded = (float)value;
        bits = BitConverter.DoubleToInt64Bits(rounded);
        return Math.Round(rounded * divisor) == stored;
    }

    private bool FromWhole(double value, out long bits)
    {
        if (target == ScalarType.UInt64 && value is >= TwoTo63 and < TwoTo64)
        {
            bits = (long)(ulong)value;
            return true;
        }

        bits = (long)value;
        return value is >= -TwoTo63 and < TwoTo63 && bits == value && bits >= least && bits <= greatest;
    }

    private bool FromInteger(long stored, out long bits)
    {
        var isAboveInt64 = stored < 0 && number.Type == WireType.UInt64;
        if (target.IsFloat())
        {
            var value = isAboveInt64 ? (ulong)stored : (double)stored;
            bits = BitConverter.DoubleToInt64Bits(value);
            return target == ScalarType.Float64 || HasFewDigits(isAboveInt64 || stored >= 0 ? (ulong)stored : unchecked((ulong)-stored));
        }

        // In C, every byte but 0 is true.
        bits = number.Type == WireType.Bool && target == ScalarType.Bool ? Math.Min(stored, 1) : stored;
        return isAboveInt64 ? target == ScalarType.UInt64 : bits >= least && bits <= greatest;
    }

    // A Float32 has 24 binary digits.
    private static bool HasFewDigits(ulong magnitude) => magnitude == 0 || magnitude >> (int)ulong.TrailingZeroCount(magnitude) < 1 << 24;
}
