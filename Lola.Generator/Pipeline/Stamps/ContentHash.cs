using System.Security.Cryptography;
using System.Text;

namespace Lola.Generator.Pipeline.Stamps;

/// <summary>SHA-256, in hexadecimal.</summary>
internal static class ContentHash
{
    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(byte[] bytes) => Of(new MemoryStream(bytes));

    /// <summary>Reads the stream in blocks, since a file may be of any size, and closes it.</summary>
    public static string Of(Stream content)
    {
        using (content)
        {
            using var sha = SHA256.Create();
            return BitConverter.ToString(sha.ComputeHash(content)).Replace("-", "");
        }
    }
}
