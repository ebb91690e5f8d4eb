using System.Globalization;
using System.Text;

namespace Lola.Generator.Naming;

/// <summary>Makes C# identifiers of the names of streams, files and folders.</summary>
internal static class Identifiers
{
    // Metadata allows 1,023 bytes of UTF-8 for a name, with our prefixes and suffixes.
    private const int MaxBytes = 900;

    // Roslyn's own list is out of reach: the lola tool runs this code without it.
    private static readonly HashSet<string> Keywords =
    [
        .. """
            abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
            enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
            namespace new null object operator out override params private protected public readonly ref return sbyte sealed short
            sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual
            void volatile while __arglist __makeref __reftype __refvalue
            await when with and or not var dynamic record file required scoped extension partial async global nameof
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    /// <summary>Whether a name is a keyword, everywhere or in some places.</summary>
    public static bool IsKeyword(string name) => Keywords.Contains(name);

    public static string Escape(string name) => IsKeyword(name) ? "@" + name : name;

    public static bool IsValid(string name) => name.Length > 0 && name == Sanitize(name);

    /// <summary>Replaces what an identifier cannot hold by underscores, as IDEs do with a folder's name.</summary>
    public static string Sanitize(string name) => WithValidStart(new string([.. name.Select(c => IsPart(c) ? c : '_')]));

    /// <summary><c>fuel_level</c> becomes <c>FuelLevel</c>.</summary>
    public static string Pascal(string name, string ifEmpty = "Value")
    {
        var result = new StringBuilder();
        var startsWord = true;
        var bytes = 0;
        for (var i = 0; i < name.Length && bytes < MaxBytes; i += char.IsSurrogatePair(name, i) ? 2 : 1)
        {
            var piece = PieceAt(name, i, startsWord);
            result.Append(piece);
            bytes += Encoding.UTF8.GetByteCount(piece);
            startsWord = piece.Length == 0;
        }

        return result.Length == 0 ? ifEmpty : WithValidStart(result.ToString());
    }

    /// <summary><c>fuel_level</c> becomes <c>fuelLevel</c>, and <c>GPS_fix</c> becomes <c>gpsFix</c>.</summary>
    public static string Camel(string name)
    {
        var pascal = Pascal(name);
        var capitals = Math.Min(pascal.Length, Math.Max(1, name.TrimStart('_').TakeWhile(char.IsUpper).Count()));
        var lastStartsWord = capitals > 1 && capitals < pascal.Length && char.IsLower(pascal[capitals]);
        var lowered = lastStartsWord ? capitals - 1 : capitals;
        return pascal.Substring(0, lowered).ToLowerInvariant() + pascal.Substring(lowered);
    }

    /// <summary>What stands for one character; empty if it only parts words.</summary>
    private static string PieceAt(string name, int index, bool startsWord)
    {
        if (char.IsSurrogatePair(name, index))
        {
            return "U" + char.ConvertToUtf32(name, index).ToString("X", CultureInfo.InvariantCulture);
        }

        var letter = startsWord ? char.ToUpperInvariant(name[index]) : name[index];
        return IsPart(name[index]) ? letter.ToString() : "";
    }

    private static string WithValidStart(string name) => IsStart(name[0]) || name[0] == '_' ? name : "_" + name;

    private static bool IsStart(char c) => char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.LetterNumber;

    private static bool IsPart(char c) =>
        IsStart(c)
        || char.IsDigit(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
