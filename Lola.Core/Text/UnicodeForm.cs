using System.Text;

namespace Lola.Core.Text;

/// <summary>Tells the encoding of a specification or a log from its first bytes.</summary>
internal static class UnicodeForm
{
    /// <summary>UTF-16 or UTF-32 where the bytes show it, and otherwise UTF-8. The preamble is the mark to skip, if it is there.</summary>
    public static Encoding Of(byte[] start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),

            // Without a mark, the zero half of a first letter gives UTF-16 away.
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
}
