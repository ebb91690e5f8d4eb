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
        return encoding is UTF8Encoding && skipped == 0 ? DecodeSingleBytes(bytes) : encoding.GetString(bytes, skipped, bytes.Length - skipped);
    }

    private static string DecodeSingleBytes(byte[] bytes)
    {
        try
        {
            return StrictUtf8.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return new string(Array.ConvertAll(bytes, b => b is >= 0x80 and < 0xA0 ? Windows1252[b - 0x80] : (char)b));
        }
    }
}
