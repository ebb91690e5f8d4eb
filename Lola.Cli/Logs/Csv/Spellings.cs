using System.Globalization;
using System.Numerics;
using Lola.Core.Kernel;

namespace Lola.Cli.Logs.Csv;

/// <summary>The values that a cell may hold besides decimal numbers. Each function gives null for any other text.</summary>
internal static class Spellings
{
    // Spreadsheets save a Bool in the user's language.
    private static readonly string[] TrueWords = ["true", "yes", "on", "t", "y", "wahr", "vrai", "verdadero", "vero"];
    private static readonly string[] FalseWords = ["false", "no", "off", "f", "n", "falsch", "faux", "falso"];
    private static readonly string[] NaNWords = ["nan", "nan(ind)"];
    private static readonly string[] InfinityWords = ["inf", "infinity", "∞"];
    private static readonly string[] HoleWords = ["", "#", "-", "n/a", "#n/a"];

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsHole(ReadOnlySpan<char> text) => IsAmong(text, HoleWords);

    /// <summary>Whether a cell looks like data, not like a column's name. One letter is a name, unless a Bool is expected.</summary>
    public static bool IsValue(string text, bool expectsBool = false) =>
        Numeral.Read(text, null) is not null
        || Hexadecimal(text) is not null
        || NonFinite(text) is not null
        || ((expectsBool || text.Length > 1) && Truth(text) is not null);

    public static BigInteger? Hexadecimal(ReadOnlySpan<char> text) => text is ['0', 'x' or 'X', ..] ? BareHexadecimal(text[2..]) : null;

    public static BigInteger? BareHexadecimal(ReadOnlySpan<char> text) =>
        !text.IsEmpty && BigInteger.TryParse($"0{text}", NumberStyles.AllowHexSpecifier, null, out var number) ? number : null;

    /// <summary>Whether the text is digits, an E and digits: a number with an exponent, and a hexadecimal one too.</summary>
    public static bool IsExponentOrHexadecimal(ReadOnlySpan<char> text)
    {
        var letter = text.IndexOfAnyExceptInRange('0', '9');
        return letter > 0 && text[letter..] is ['e' or 'E', _, ..] && !text[(letter + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    public static bool? Truth(ReadOnlySpan<char> text)
    {
        var isTrue = IsAmong(text, TrueWords);
        return isTrue || IsAmong(text, FalseWords) ? isTrue : null;
    }

    public static double? NonFinite(ReadOnlySpan<char> text)
    {
        var word = text is ['-' or '\u2212' or '+', ..] ? text[1..] : text;
        if (IsAmong(word, InfinityWords))
        {
            return text[0] is '-' or '\u2212' ? double.NegativeInfinity : double.PositiveInfinity;
        }

        return IsAmong(word, NaNWords) ? double.NaN : null;
    }

    /// <summary><c>Idle</c> or <c>Mode.Idle</c>. Case counts only where two members differ in nothing else.</summary>
    public static int? Member(ReadOnlySpan<char> text, StreamType type)
    {
        var isQualified = text.StartsWith(type.Name, StringComparison.Ordinal) && text[type.Name!.Length..] is ['.', ..];
        var name = isQualified ? text[(type.Name!.Length + 1)..] : text;
        int? similar = null;
        var similarCount = 0;
        for (var index = 0; index < type.Members.Count; index++)
        {
            var member = type.Members[index];
            if (name.SequenceEqual(member.Name))
            {
                return member.Value;
            }

            if (name.Equals(member.Name, StringComparison.OrdinalIgnoreCase))
            {
                similar = member.Value;
                similarCount++;
            }
        }

        return similarCount == 1 ? similar : null;
    }

    private static bool IsAmong(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
