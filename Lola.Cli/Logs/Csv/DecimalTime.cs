using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs.Csv;

/// <summary>Reads a decimal number of some unit as nanoseconds. It is exact, and rounds digits below a nanosecond to the nearest.</summary>
internal static class DecimalTime
{
    private const int MostWholeDigits = 19;

    // No clock reaches this, and it leaves Int128 room for differences.
    private const double Greatest = 1e36;

    /// <summary>Digits, perhaps with a mark among them. False leaves the cell to <see cref="Read"/>, and is no verdict on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCommon(ReadOnlySpan<char> cell, char mark, TimeUnit unit, out Stamp stamp)
    {
        stamp = default;
        ulong whole = 0;
        var at = 0;
        for (; at < cell.Length && char.IsAsciiDigit(cell[at]); at++)
        {
            whole = (whole * 10) + (uint)(cell[at] - '0');
        }

        if (at is 0 or > MostWholeDigits || (at < cell.Length && cell[at] != mark))
        {
            return false;
        }

        var resolution = (ulong)unit;
        ulong fraction = 0;
        for (at++; at < cell.Length && char.IsAsciiDigit(cell[at]) && resolution % 10 == 0; at++)
        {
            resolution /= 10;
            fraction += resolution * (uint)(cell[at] - '0');
        }

        if (at < cell.Length)
        {
            if (resolution != 1 || cell[at..].ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }

            fraction += cell[at] >= '5' ? 1u : 0u;
        }

        var high = Math.BigMul(whole, (ulong)unit, out var low);
        stamp = new Stamp(new Int128(high, low) + fraction, StampKind.Number, (long)resolution);
        return true;
    }

    /// <summary>Null if the number is beyond any clock.</summary>
    public static Stamp? Read(Numeral numeral, TimeUnit unit)
    {
        // An exponent may be huge, so the size is looked at before the exact value.
        var size = Math.Abs(double.Parse(numeral.Plain, CultureInfo.InvariantCulture)) * (long)unit;
        if (size > Greatest)
        {
            return null;
        }

        var exact = size < 0.1 ? 0 : Rational.ParseDecimal(numeral.Plain) * (long)unit;
        var rounded = (exact.Abs() + new Rational(BigInteger.One, 2)).Floor() * exact.Sign;
        return new Stamp((Int128)rounded, StampKind.Number, ResolutionOf(numeral.Plain, unit));
    }

    private static long ResolutionOf(string plain, TimeUnit unit)
    {
        var exponent = plain.IndexOf('e');
        var decimals = exponent - plain.IndexOf('.') - 1;
        var power = double.Parse(plain.AsSpan(exponent + 1), CultureInfo.InvariantCulture) - decimals;
        return (long)Math.Clamp(Math.Round((long)unit * Math.Pow(10, power)), 1, (long)unit);
    }
}
