using System.Globalization;

namespace Lola.Cli.Logs;

/// <summary>Nanoseconds as exact decimal seconds: <c>0.0</c>, <c>1.25</c>, <c>-0.000000001</c>.</summary>
internal static class Seconds
{
    public const long Nanoseconds = 1_000_000_000;

    /// <summary>The room that <see cref="Format"/> needs.</summary>
    public const int LongestText = 21;

    private const int Decimals = 9;

    public static string Text(long nanoseconds) => Format(nanoseconds, stackalloc char[LongestText]).ToString();

    public static Span<char> Format(long nanoseconds, Span<char> room)
    {
        var length = 0;
        if (nanoseconds < 0)
        {
            room[length++] = '-';
        }

        var size = (ulong)(nanoseconds < 0 ? -nanoseconds : nanoseconds);
        var (whole, fraction) = Math.DivRem(size, Nanoseconds);
        whole.TryFormat(room[length..], out var digits, default, CultureInfo.InvariantCulture);
        var point = length + digits;

        // A leading 1 keeps the fraction's zeros, and the point then takes its place.
        (fraction + Nanoseconds).TryFormat(room[point..], out _, default, CultureInfo.InvariantCulture);
        room[point] = '.';
        var decimals = room.Slice(point + 1, Decimals).TrimEnd('0').Length;
        return room[..(point + 1 + Math.Max(decimals, 1))];
    }
}
