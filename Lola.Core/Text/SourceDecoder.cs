using System.Text;

namespace Lola.Core.Text;

/// <summary>Turns the bytes of a specification into text: UTF-8, UTF-16 or UTF-32, else Windows-1252.</summary>
internal static class SourceDecoder
{
    // Windows-1252 differs from Latin-1 in 0x80 to 0x9F only, and netstandard2.0 has no code pages.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    public static string Decode(byte[] bytes)
    {
        var encoding = UnicodeForm.Of(bytes);
        var mark = encoding.GetPreamble();
        var skipped = bytes.Take(mark.Length).SequenceEqual(mark) ? mark.Length : 0;
        return encoding is UTF8Encoding && skipped == 0
            ? DecodeSingleBytes(bytes)
            : encoding.GetString(bytes, skipped, bytes.Length - skipped);
    }

    // An editor may have added lines in Windows-1252 to a file in UTF-8. But a line of the one can pass for the other, so the majority decides.
    private static string DecodeSingleBytes(byte[] bytes)
    {
        try
        {
            return StrictUtf8.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            var legacy = new string(Array.ConvertAll(bytes, b => b is >= 0x80 and < 0xA0 ? Windows1252[b - 0x80] : (char)b));
            var lines = Encoding
                .UTF8.GetString(bytes)
                .Split('\n')
                .Zip(legacy.Split('\n'), (utf8, single) => (Utf8: utf8, Legacy: single, IsUtf8: utf8.IndexOf('\uFFFD') < 0))
                .ToList();
            var isMostlyUtf8 = lines.Count(line => line.IsUtf8 && line.Utf8 != line.Legacy) >= lines.Count(line => !line.IsUtf8);
            return isMostlyUtf8 ? string.Join("\n", lines.Select(line => line.IsUtf8 ? line.Utf8 : line.Legacy)) : legacy;
        }
    }
}
