using System.Buffers;

namespace Lola.Cli.Logs.Csv;

/// <summary>
/// Reads ISO 8601 dates and times, and clock times, to the nanosecond. The framework's parsers stop at 100 ns,
/// and guess at forms such as <c>03/04/2024</c>.
/// </summary>
internal ref struct CalendarTime
{
    private const long Second = (long)TimeUnit.S;
    private const long Minute = (long)TimeUnit.Min;
    private const long Hour = (long)TimeUnit.H;
    private const long Day = (long)TimeUnit.D;
    private const int LeapSecond = 60;

    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,");

    private ReadOnlySpan<char> rest;
    private Int128 total;
    private long resolution;

    /// <summary>Null if the text is neither.</summary>
    public static Stamp? Read(ReadOnlySpan<char> text)
    {
        var date = new CalendarTime { rest = text };
        var clock = date;
        return date.ReadDated() ?? clock.ReadClock();
    }

    private Stamp? ReadClock()
    {
        // A stopwatch's hours go past 24.
        var hourDigits = rest.IndexOf(':');
        var isRead = hourDigits is >= 1 and <= 6 && TakeTimeOfDay(hourDigits, int.MaxValue, isCompact: false);
        Skip('Z');
        return isRead && rest.IsEmpty ? new Stamp(total, StampKind.ClockTime, resolution) : null;
    }

    private Stamp? ReadDated()
    {
        var isCompact = rest is [_, _, _, _, _, _, _, _, 'T', ..];
        if (!TakeDate(isCompact))
        {
            return null;
        }

        var hasTime = Skip('T') || Skip('t') || Skip(' ');
        if (hasTime && !TakeTimeOfDay(rest is [_, ':', ..] ? 1 : 2, 23, isCompact))
        {
            return null;
        }

        var kind = rest.IsEmpty ? StampKind.DateWithoutZone : StampKind.DateWithZone;
        return rest.IsEmpty || (hasTime && TakeZone()) ? new Stamp(total, kind, resolution) : null;
    }

    private bool TakeDate(bool isCompact)
    {
        var separator = rest is [_, _, _, _, '/', ..] ? '/' : '-';
        if (
            !Take(4, 9999, out var year)
            || !(isCompact || Skip(separator))
            || !Take(2, 12, out var month)
            || !(isCompact || Skip(separator))
            || !Take(2, 31, out var day)
        )
        {
            return false;
        }

        if (year == 0 || month == 0 || day == 0 || day > DateTime.DaysInMonth(year, month))
        {
            return false;
        }

        var days = new DateOnly(year, month, day).DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;
        total = (Int128)days * Day;
        resolution = Day;
        return true;
    }

    private bool TakeTimeOfDay(int hourDigits, int lastHour, bool isCompact)
    {
        if (!Take(hourDigits, lastHour, out var hours) || !(isCompact || Skip(':')) || !Take(2, 59, out var minutes))
        {
            return false;
        }

        total += ((Int128)hours * Hour) + (minutes * Minute);
        resolution = Minute;
        var hasSeconds = isCompact ? rest is [>= '0' and <= '9', ..] : Skip(':');
        return !hasSeconds || TakeSeconds();
    }

    private bool TakeSeconds()
    {
        var length = rest.IndexOfAnyExcept(DigitsAndMarks) is >= 0 and var end ? end : rest.Length;
        var text = rest[..length];
        if (!Take(2, LeapSecond, out _) || text is [_, _, not ('.' or ','), ..] or [_, _, _])
        {
            return false;
        }

        var isRead = DecimalTime.TryCommon(text, text is [_, _, ',', ..] ? ',' : '.', TimeUnit.S, out var seconds);
        rest = rest[(length - 2)..];
        total += seconds.Nanoseconds;
        resolution = Math.Min(seconds.Resolution, Second);
        return isRead;
    }

    private bool TakeZone()
    {
        Skip(' ');
        if (rest is "Z" or "z" or "UTC" or "GMT")
        {
            return true;
        }

        var isAhead = Skip('+');
        if (!(isAhead || Skip('-') || Skip('\u2212')) || !Take(2, 23, out var hours))
        {
            return false;
        }

        var minutes = 0;
        var hasMinutes = Skip(':') || !rest.IsEmpty;
        if (hasMinutes && !Take(2, 59, out minutes))
        {
            return false;
        }

        var offset = (hours * Hour) + (minutes * Minute);
        total += isAhead ? -offset : offset;
        return rest.IsEmpty;
    }

    private bool Skip(char expected)
    {
        var isThere = rest.Length > 0 && rest[0] == expected;
        rest = isThere ? rest[1..] : rest;
        return isThere;
    }

    private bool Take(int digits, int greatest, out int number)
    {
        number = 0;
        if (rest.Length < digits || rest[..digits].ContainsAnyExceptInRange('0', '9'))
        {
            return false;
        }

        foreach (var digit in rest[..digits])
        {
            number = (number * 10) + (digit - '0');
        }

        rest = rest[digits..];
        return number <= greatest;
    }
}
