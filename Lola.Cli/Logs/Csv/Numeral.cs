namespace Lola.Cli.Logs.Csv;

/// <summary>A decimal number as people write it.</summary>
/// <param name="Plain">The number with a point, an ASCII sign and no thousands separators.</param>
/// <param name="Mark">The decimal mark that its spelling implies, if any.</param>
/// <param name="MayBeGrouped">Whether <paramref name="Mark"/> could be a thousands separator as well, as in <c>1,234</c>.</param>
internal sealed record Numeral(string Plain, char? Mark, bool MayBeGrouped)
{
    private const string OtherGroupMarks = " \u00A0\u202F\u2009'\u2019";

    /// <summary>Null if the text is no number, or none with the decimal mark that the user gave.</summary>
    public static Numeral? Read(ReadOnlySpan<char> text, char? givenMark)
    {
        var sign = text is ['-' or '\u2212', ..] ? "-" : "";
        text = text is ['-' or '\u2212' or '+', ..] ? text[1..] : text;
        var exponent = text.IndexOfAny('e', 'E') is >= 0 and var at ? text[at..] : [];
        var digits = text[..^exponent.Length];
        var power = PowerOf(exponent);
        var mark = MarkOf(digits);
        var point = (givenMark ?? mark) is { } sought ? digits.IndexOf(sought) : -1;
        var whole = point < 0 ? digits : digits[..point];
        var fraction = point < 0 ? [] : digits[(point + 1)..];
        if (
            whole.Length + fraction.Length == 0
            || power.IsEmpty
            || !IsDigits(power)
            || !IsDigits(fraction)
            || Ungroup(whole) is not { } ungrouped
        )
        {
            return null;
        }

        var mayBeGrouped = givenMark is null && exponent.IsEmpty && fraction.Length == 3 && whole is [not '0', ..] && whole.Length <= 3;
        return new(
            $"{sign}0{ungrouped}.{fraction}e{(exponent is [_, '-' or '\u2212', ..] ? "-" : "")}{power}",
            givenMark ?? mark,
            mayBeGrouped
        );
    }

    public static char Other(char mark) => mark == '.' ? ',' : '.';

    private static ReadOnlySpan<char> PowerOf(ReadOnlySpan<char> exponent) =>
        exponent switch
        {
            [] => "0",
            [_, '-' or '+' or '\u2212', ..] => exponent[2..],
            _ => exponent[1..],
        };

    // Of two marks the last is the decimal one, unless it is repeated.
    private static char? MarkOf(ReadOnlySpan<char> digits)
    {
        var last = digits.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return null;
        }

        return digits.Count(digits[last]) > 1 ? Other(digits[last]) : digits[last];
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static string? Ungroup(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return whole.ToString();
        }

        var groups = whole.ToString().Split(whole[first]);
        var isGrouped =
            (whole[first] is '.' or ',' || OtherGroupMarks.Contains(whole[first]))
            && first is >= 1 and <= 3
            && whole[0] != '0'
            && groups.Skip(1).All(group => group.Length == 3 && IsDigits(group));
        return isGrouped ? string.Concat(groups) : null;
    }
}
