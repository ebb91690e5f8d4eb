using System.Globalization;
using System.Numerics;
using Lola.Core.Diagnostics;
using Lola.Core.Kernel;

namespace Lola.Core.Syntax;

/// <summary>Reads numbers, with their units.</summary>
internal static class NumberLexer
{
    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    /// <param name="isIndex">After a dot, digits are a tuple's index: t.0.1 holds no fraction.</param>
    public static Token Read(TextCursor cursor, bool isIndex)
    {
        var start = cursor.At;
        var kind = TokenKind.Integer;
        var exponent = 0.0;
        if (!SkipPrefixed(cursor, 'x', Uri.IsHexDigit) && !SkipPrefixed(cursor, 'b', c => c is '0' or '1'))
        {
            SkipDigits(cursor, IsDigit);
            var hasFraction = !isIndex && SkipFraction(cursor);
            var hasExponent = !isIndex && SkipExponent(cursor, out exponent);
            kind = hasFraction || hasExponent ? TokenKind.Decimal : TokenKind.Integer;
        }

        var digits = cursor.Since(start).Replace("_", "");
        var end = cursor.At;
        var suffix = cursor.ReadWord();
        var isPlain = suffix.Length == 0 || Vocabulary.Keywords.Contains(suffix);
        if (isPlain)
        {
            cursor.At = end;
        }

        if (Math.Max(digits.Length, exponent) > Limits.NumberLength)
        {
            return cursor.Invalid(
                start,
                LanguageCodes.LimitExceeded,
                $"A number's length and its exponent may be {Limits.NumberLength} at most."
            );
        }

        return isPlain ? cursor.Make(kind, digits, start) : WithUnit(cursor, start, digits, suffix);
    }

    /// <summary>The number as written, without its unit.</summary>
    public static Rational ValueOf(Token number)
    {
        if (number.Text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            return BigInteger.Parse("0" + number.Text.Substring(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        }

        return number.Text.StartsWith("0b", StringComparison.OrdinalIgnoreCase)
            ? number.Text.Skip(2).Aggregate(BigInteger.Zero, (value, digit) => (value * 2) + (digit - '0'))
            : Rational.ParseDecimal(number.Text);
    }

    private static Token WithUnit(TextCursor cursor, int start, string digits, string unit)
    {
        if (Vocabulary.DurationUnits.ContainsKey(unit))
        {
            return cursor.Make(TokenKind.Duration, digits, start) with { Unit = unit };
        }

        if (Vocabulary.RateUnits.ContainsKey(unit))
        {
            return cursor.Make(TokenKind.Rate, digits, start) with { Unit = unit };
        }

        const string message = "A number's only suffix is a unit (ns us ms s min h d, mHz Hz kHz), and a name cannot start with a digit.";
        return cursor.Invalid(start, LanguageCodes.Syntax, message);
    }

    private static bool SkipPrefixed(TextCursor cursor, char letter, Func<char, bool> isDigit)
    {
        if (cursor.Peek() != '0' || char.ToLowerInvariant(cursor.Peek(1)) != letter || !isDigit(cursor.Peek(2)))
        {
            return false;
        }

        cursor.At += 2;
        SkipDigits(cursor, isDigit);
        return true;
    }

    private static void SkipDigits(TextCursor cursor, Func<char, bool> isDigit)
    {
        while (isDigit(cursor.Peek()))
        {
            cursor.At += cursor.Peek(1) == '_' && isDigit(cursor.Peek(2)) ? 2 : 1;
        }
    }

    private static bool SkipFraction(TextCursor cursor)
    {
        if (cursor.Peek() != '.' || cursor.Peek(1) == '.')
        {
            return false;
        }

        cursor.At++;
        SkipDigits(cursor, IsDigit);
        return true;
    }

    private static bool SkipExponent(TextCursor cursor, out double magnitude)
    {
        magnitude = 0;
        var marks = cursor.Peek(1) is '+' or '-' ? 2 : 1;
        if (cursor.Peek() is not ('e' or 'E') || !IsDigit(cursor.Peek(marks)))
        {
            return false;
        }

        for (cursor.At += marks; IsDigit(cursor.Peek()); cursor.At++)
        {
            magnitude = (magnitude * 10) + (cursor.Peek() - '0');
        }

        return true;
    }
}
