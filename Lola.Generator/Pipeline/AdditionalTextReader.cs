using System.Text;
using Lola.Core.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Lola.Generator.Pipeline;

/// <summary>
/// Gives a file the text that <see cref="SourceDecoder"/> gives the verifier, so that the class is the one that was proved.
/// The compiler's own decoding varies by host and loses characters, so its text serves only for an editor's unsaved changes.
/// </summary>
internal static class AdditionalTextReader
{
    /// <summary>Null if the file cannot be read, which the compiler reports.</summary>
    public static string? Read(AdditionalText file, CancellationToken cancellation)
    {
        var bytes = ReadSaved(file.Path);

        // The compiler takes a file with an early zero byte, such as UTF-16 without a mark, for a binary file, and fails the build.
        if (bytes is [_, 0, ..] or [0, _, ..])
        {
            return SourceDecoder.Decode(bytes);
        }

        var text = file.GetText(cancellation);
        return bytes is not null && text is not null && IsMadeOf(text, bytes) ? SourceDecoder.Decode(bytes) : text?.ToString();
    }

    private static bool IsMadeOf(SourceText text, byte[] bytes) =>
        text.GetChecksum().SequenceEqual(SourceText.From(bytes, bytes.Length, Encoding.UTF8, text.ChecksumAlgorithm).GetChecksum());

    private static byte[]? ReadSaved(string path)
    {
        try
        {
#pragma warning disable RS1035 // The compiler has no API for a file's bytes. It tracks this file, so the result cannot go stale.
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
#pragma warning restore RS1035
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
