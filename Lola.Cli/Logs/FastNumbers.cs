using System.Runtime.CompilerServices;
using csFastFloat;

namespace Lola.Cli.Logs;

/// <summary>The spellings that nearly every cell has. False leaves a cell to the careful path, and is no verdict on it.</summary>
internal static class FastNumbers
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryInteger(ReadOnlySpan<char> cell, char mark, out long value)
    {
        value = 0;
        var negative = cell is ['-', ..];
        var digits = negative ? cell[1..] : cell;
        if (digits.Length is 0 or > 19)
        {
            return false;
        }

        ulong total = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            var digit = (uint)(digits[i] - '0');
            if (digit > 9)
            {
                if (i == 0 || digits[i] != mark || digits[(i + 1)..].ContainsAnyExcept('0'))
                {
                    return false;
                }

                break;
            }

            total = (total * 10) + digit;
        }

        value = negative ? -(long)total : (long)total;
        return total <= long.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFloat(ReadOnlySpan<char> cell, char mark, bool single, out double value)
    {
        int used;
        bool parsed;
        if (single)
        {
            parsed = FastFloatParser.TryParseFloat(cell, out used, out var narrow, decimal_separator: mark);
            value = narrow;
        }
        else
        {
            parsed = FastDoubleParser.TryParseDouble(cell, out used, out value, decimal_separator: mark);
        }

        return parsed && used == cell.Length && double.IsFinite(value);
    }
}
