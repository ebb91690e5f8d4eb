namespace Lola.Cli.Monitoring;

/// <summary>The operations that compiled code calls, because no instruction computes them for all operands.</summary>
internal static class Primitives
{
    private const double TwoToThe63 = 9223372036854775808.0;

    public static long Divide(long a, long b) =>
        b switch
        {
            0 => 0,
            -1 => -a,
            _ => a / b,
        };

    public static long DivideUnsigned(long a, long b) => b == 0 ? 0 : (long)((ulong)a / (ulong)b);

    public static long Remainder(long a, long b) =>
        b switch
        {
            0 => a,
            -1 => 0,
            _ => a % b,
        };

    public static long RemainderUnsigned(long a, long b) => b == 0 ? a : (long)((ulong)a % (ulong)b);

    public static long Abs(long a) => a < 0 ? -a : a;

    // Narrow values are extended to 64 bits and wrapped afterwards, so 64 serves as every type's width.
    public static long ShiftLeft(long a, long count) => (ulong)count < 64 ? a << (int)count : 0;

    public static long ShiftRight(long a, long count) => a >> ((ulong)count < 64 ? (int)count : 63);

    public static long ShiftRightUnsigned(long a, long count) => (ulong)count < 64 ? a >>> (int)count : 0;

    public static long Saturate(double value, long least, long greatest) =>
        value switch
        {
            double.NaN => 0,
            _ when value <= least => least,
            _ when value >= greatest => greatest,
            _ => (long)value,
        };

    public static long SaturateUnsigned(double value) =>
        value switch
        {
            >= 2 * TwoToThe63 => -1,
            >= TwoToThe63 => (long)(value - TwoToThe63) | long.MinValue,
            > 0 => (long)value,
            _ => 0,
        };

    // Dropped bits are kept as one sticky bit, so that the value is rounded once.
    public static double UnsignedToDouble(long a) => a >= 0 ? a : 2.0 * ((a >>> 1) | (a & 1));

    public static double UnsignedToSingle(long a)
    {
        var sticky = (a & 2047) == 0 ? 0L : 1L;
        return (float)(a >>> 53 == 0 ? a : 2048.0 * ((a >>> 11) | sticky));
    }

    public static double SignedToSingle(long a) => a < 0 ? -UnsignedToSingle(-a) : UnsignedToSingle(a);
}
