using System.Globalization;

namespace Lola.Core.Syntax;

/// <summary>Names a character that is not part of the language, and what to type in its place.</summary>
internal static class StrayCharacters
{
    public static (string Message, string? Substitute) Explain(string character)
    {
        var code = $"U+{(character.Length == 2 ? char.ConvertToUtf32(character, 0) : character[0]):X4}";
        var invisible =
            char.GetUnicodeCategory(character, 0) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate;
        return character switch
        {
            "“" or "”" or "„" or "‘" or "’" or "«" or "»" => ($"'{character}' ({code}) is a typographic quote. Retype it as \".", "\""),
            "−" => ($"'{character}' ({code}) is a typographic minus sign. Retype it as '-'.", "-"),
            "–" or "—" or "‐" or "‑" or "‒" => ($"'{character}' ({code}) is a typographic dash, not a minus sign. Retype it as '-'.", "-"),
            "×" or "·" or "∗" => ($"'{character}' ({code}) is a typographic multiplication sign. Retype it as '*'.", "*"),
            "'" => ("A message stands between double quotes. Replace ' with \".", "\""),
            ";" => ("Declarations do not end in ';'. Remove it.", ""),
            "#" => ("'#' does not start a comment. Use '//'.", "//"),
            "?" => ("There is no '?' operator. Write 'if c then a else b'.", null),
            "$" => ("A message with values starts with $\", as in $\"too fast: {speed}\".", null),
            "\0" or "\uFFFD" => ($"Unexpected character {code}: the file is not text in a known encoding. Save it as UTF-8.", null),
            _ when invisible => ($"Unexpected invisible character {code}. Remove it.", ""),
            _ => ($"Unexpected character '{character}' ({code}). Remove it.", ""),
        };
    }
}
