namespace Lola.Cli.Editor.Documents;

/// <summary>Converts between paths and <c>file:</c> URIs. <see cref="Uri"/> misreads the <c>c%3A</c> that VS Code writes for a drive.</summary>
internal static class FileUris
{
    private const string Scheme = "file:";

    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full path; null if the URI names no file.</summary>
    public static string? PathOf(string uri)
    {
        if (!uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var path = Uri.UnescapeDataString(uri[Scheme.Length..]);
        path = path.StartsWith("///", StringComparison.Ordinal) ? path[2..] : path;
        path = OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path;
        return path.Length == 0 || path.Contains('\0') ? null : Path.GetFullPath(path);
    }

    public static string Of(string path)
    {
        var escaped = string.Join('/', path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return escaped switch
        {
            ['/', '/', ..] => Scheme + escaped,
            ['/', ..] => $"{Scheme}//{escaped}",
            _ => $"{Scheme}///{escaped}",
        };
    }
}
