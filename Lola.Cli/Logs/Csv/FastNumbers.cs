using System.Runtime.CompilerServices;
using csFastFloat;

namespace Lola.Cli.Logs.Csv;

/// <summary>The spellings that nearly every cell has. False leaves a cell to the careful path, and is no verdict on it.</summary>
internal static class FastNumbers
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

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
    public static bool TryFloat(ReadOnlySpan<char> cell, char mark, bool single, out double value) =>
        TryShortDecimal(cell, mark, single, out value) || (!IsPaddedHexadecimal(cell) && TryAnyDecimal(cell, mark, single, out value));

    /// <summary>Whether a cell is like <c>000002E1</c>, which only seems to have an exponent. Programs write zero as <c>0e0</c>.</summary>
    public static bool IsPaddedHexadecimal(ReadOnlySpan<char> cell) =>
        cell is ['0', not ('.' or 'e'), ..] and not "0E0" && Spellings.IsExponentOrHexadecimal(cell);

    // Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShortDecimal(ReadOnlySpan<char> cell, char mark, bool single, out double value)
    {
        value = 0;
        if (cell.Length is 0 or > 15)
        {
            return false;
        }

        var sign = cell[0] == '-' ? 1 : 0;
        var point = -1;
        long digits = 0;
        for (var i = sign; (uint)i < (uint)cell.Length; i++)
        {
            var digit = (uint)(cell[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (cell[i] == mark && point < 0 && i > sign)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        var bits = BitConverter.DoubleToInt64Bits(digits / PowersOfTen[point < 0 ? 0 : cell.Length - point - 1]) | ((long)sign << 63);
        value = single ? (float)BitConverter.Int64BitsToDouble(bits) : BitConverter.Int64BitsToDouble(bits);

        // Rounding a second time is right unless the first landed halfway between two singles.
        return cell.Length > sign && !(single && (bits & 0x1FFF_FFFF) == 0x1000_0000);
    }

    private static bool TryAnyDecimal(ReadOnlySpan<char> cell, char mark, bool single, out double value)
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
