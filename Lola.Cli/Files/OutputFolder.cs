namespace Lola.Cli.Files;

/// <summary>Gives out file names in one folder that every file system accepts and tells apart.</summary>
/// <param name="directory">Null for a new temporary folder, made when the first name is needed.</param>
internal sealed class OutputFolder(string? directory)
{
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Such as <c>out/fuel.a5.csv</c>, and <c>out/fuel.a5-2.csv</c> when that is taken.</summary>
    public string NewPath(string specificationPath, string label, string extension)
    {
        var stem = $"{Safe(Path.GetFileNameWithoutExtension(specificationPath))}.{Safe(label)}";
        var name = stem;
        for (var copy = 2; !taken.Add(name + extension); copy++)
        {
            name = $"{stem}-{copy}";
        }

        directory ??= Directory.CreateTempSubdirectory("lola-").FullName;
        return Path.Combine(directory, name + extension);
    }

    // Two parts of this size stay below the 255 bytes that a name may have.
    private static string Safe(string text)
    {
        var length = 110;
        var safe = string.Concat(text.Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' ? c : '_'));
        return string.Concat(safe.TakeWhile(c => (length -= char.IsAscii(c) ? 1 : 3) >= 0));
    }
}
