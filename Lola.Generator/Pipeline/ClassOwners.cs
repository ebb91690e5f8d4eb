using Lola.Generator.Naming;

namespace Lola.Generator.Pipeline;

/// <summary>The file that gets a class, and the name of the C# file that holds it.</summary>
internal sealed record ClassOwner(string Path, string HintName);

/// <summary>Gives each class to the first file, by path, that asks for it.</summary>
internal static class ClassOwners
{
    public static Dictionary<string, ClassOwner> Of(IEnumerable<(string FullName, string Path)> claims)
    {
        var owners = new Dictionary<string, ClassOwner>();

        // Hint names ignore case, and one clash would make the compiler drop every monitor.
        var hints = new NamePool([]);
        foreach (var (name, path) in claims.OrderBy(claim => claim.Path, StringComparer.Ordinal))
        {
            if (!owners.ContainsKey(name))
            {
                var suffix = hints.Claim(name.ToUpperInvariant()).Substring(name.Length);
                owners[name] = new(path, $"{name}{suffix}.g.cs");
            }
        }

        return owners;
    }
}
