using System.Text;
using Lola.Core.Text;
using Microsoft.CodeAnalysis;

namespace Lola.Generator.Pipeline;

/// <summary>Gives a file the text that <see cref="SourceDecoder"/> gives the verifier, so that the class is the one that was proved.</summary>
internal static class AdditionalTextReader
{
    /// <summary>Null if the file cannot be read, which the compiler reports.</summary>
    public static string? Read(AdditionalText file, CancellationToken cancellation)
    {
        if (file.GetText(cancellation) is not { } source)
        {
            return null;
        }

        var text = source.ToString();
        var isUnicode = source.Encoding is null or UTF8Encoding or UnicodeEncoding or UTF32Encoding;
        return isUnicode && text.IndexOf('\0') < 0 ? text : DecodeAgain(text, source.Encoding ?? Encoding.UTF8);
    }

    // The compiler does not know UTF-16 without a mark, and its code page varies by host: undo its guess.
    // An editor's unsaved text may not fit the file's encoding, and is right as it stands.
    private static string DecodeAgain(string text, Encoding guessed)
    {
        var encoding = (Encoding)guessed.Clone();
        encoding.EncoderFallback = EncoderFallback.ReplacementFallback;
        var bytes = encoding.GetBytes(text);
        var mark = encoding is UnicodeEncoding ? encoding.GetPreamble() : [];
        return encoding.GetString(bytes) == text ? SourceDecoder.Decode([.. mark, .. bytes]) : text;
    }
}
