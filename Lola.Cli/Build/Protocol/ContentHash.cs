using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Lola.Cli.Build.Protocol;

[SuppressMessage("Performance", "CA1850", Justification = "The task compiles this file for netstandard2.0, which has no static HashData.")]
[SuppressMessage("Performance", "CA1872", Justification = "Nor has it ToHexString.")]
internal static class ContentHash
{
    public static string Of(byte[] bytes)
    {
        using var sha = SHA256.Create();
        return BitConverter.ToString(sha.ComputeHash(bytes)).Replace("-", "");
    }
}
