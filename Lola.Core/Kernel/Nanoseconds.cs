using System.Globalization;
using System.Numerics;

namespace Lola.Core.Kernel;

/// <summary>Writes times and durations.</summary>
internal static class Nanoseconds
{
    public const long PerSecond = 1_000_000_000;

    private static readonly (string Unit, long Size)[] Units =
    [
        ("h", 3_600 * PerSecond),
        ("min", 60 * PerSecond),
        ("s", PerSecond),
        ("ms", 1_000_000),
        ("us", 1_000),
        ("ns", 1),
    ];

    /// <summary>Exact seconds, as logs have them: <c>2.0</c>, <c>0.333333333</c>.</summary>
    public static string ToSeconds(long nanoseconds)
    {
        var whole = BigInteger.DivRem(BigInteger.Abs(nanoseconds), PerSecond, out var rest);
        var fraction = rest.IsZero ? "0" : rest.ToString("D9", CultureInfo.InvariantCulture).TrimEnd('0');
        return $"{(nanoseconds < 0 ? "-" : "")}{whole.ToString(CultureInfo.InvariantCulture)}.{fraction}";
    }

    /// <summary>As a specification would have it, in the largest unit that keeps it whole: <c>1500ms</c>.</summary>
    public static string ToLiteral(long nanoseconds)
    {
        var (unit, size) = Units.First(unit => nanoseconds % unit.Size == 0);
        return nanoseconds == 0 ? "0s" : (nanoseconds / size).ToString(CultureInfo.InvariantCulture) + unit;
    }
}
