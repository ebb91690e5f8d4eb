using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Lola.Cli.Build.Protocol;

[SuppressMessage("Performance", "CA1872", Justification = "The task compiles this file for netstandard2.0, which has no ToHexString.")]
internal static class ContentHash
{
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
