using System.Text;
using Lola.Core.Text;

namespace Lola.Cli.Formatting;

/// <summary>How a file holds its text, so that it can be written back the same way.</summary>
internal sealed record FileEncoding(Encoding Encoding, bool HasMark)
{
    private const int Windows1252 = 1252;

    /// <summary>Null if no one encoding gives these bytes for this text.</summary>
    public static FileEncoding? Of(byte[] bytes, string text)
    {
        var unicode = UnicodeForm.Of(bytes);
        return Candidates().FirstOrDefault(candidate => candidate.Encode(text).AsSpan().SequenceEqual(bytes));

        IEnumerable<FileEncoding> Candidates()
        {
            yield return new FileEncoding(unicode, HasMark: false);
            yield return new FileEncoding(unicode, HasMark: true);
            yield return new FileEncoding(CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!, HasMark: false);
        }
    }

    public byte[] Encode(string text) => [.. HasMark ? Encoding.GetPreamble() : [], .. Encoding.GetBytes(text)];
}
