using System.Text;
using Lola.Generator.Pipeline.Stamps;

namespace Lola.Build.Proofs;

/// <summary>Identifies what a verdict depends on. Time stamps cannot: a file may be replaced by an older one.</summary>
internal static class Fingerprint
{
    private static readonly string[] Libraries = ["Lola.Core.dll", "Lola.Verifier.dll"];

    public static string OfFile(string path) => ContentHash.Of(File.OpenRead(path));

    /// <summary>The tool's code, and the choice of Z3.</summary>
    public static string OfToolchain(string toolPath, string z3Path)
    {
        var parts = new StringBuilder(OfFile(toolPath));
        foreach (var library in Libraries)
        {
            parts.Append(OfFile(Path.Combine(Path.GetDirectoryName(toolPath), library)));
        }

        var z3 = z3Path.Length > 0 ? z3Path : Environment.GetEnvironmentVariable("LOLA_Z3");
        parts.Append(z3);
        if (File.Exists(z3))
        {
            // Z3 is too large to hash in every build, and a proof by the Z3 that was there before still holds.
            parts.Append(new FileInfo(z3).Length);
        }

        return ContentHash.Of(parts.ToString());
    }
}
