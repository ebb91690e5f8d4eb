using System.Globalization;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs;

/// <summary>What <see cref="Nanoseconds.ToSeconds"/> gives, without allocating.</summary>
internal static class Seconds
{
    /// <summary>The room that <see cref="Format"/> needs.</summary>
    public const int LongestText = 21;

    private const int Decimals = 9;

    public static Span<char> Format(long nanoseconds, Span<char> room)
    {
        var length = 0;
        if (nanoseconds < 0)
        {
            room[length++] = '-';
        }

        var size = (ulong)(nanoseconds < 0 ? -nanoseconds : nanoseconds);
        var (whole, fraction) = Math.DivRem(size, (ulong)Nanoseconds.PerSecond);
        whole.TryFormat(room[length..], out var digits, default, CultureInfo.InvariantCulture);
        var point = length + digits;

        // A leading 1 keeps the fraction's zeros, and the point then takes its place.
        (fraction + Nanoseconds.PerSecond).TryFormat(room[point..], out _, default, CultureInfo.InvariantCulture);
        room[point] = '.';
        var decimals = room.Slice(point + 1, Decimals).TrimEnd('0').Length;
        return room[..(point + 1 + Math.Max(decimals, 1))];
    }
}
