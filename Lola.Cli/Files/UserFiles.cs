using Lola.Cli.Shell;

namespace Lola.Cli.Files;

/// <summary>Opens the files that the user names. A failure is a <see cref="UsageException"/> that says why.</summary>
internal static class UserFiles
{
    /// <summary>Opens a file, even one that a logger is still writing.</summary>
    public static FileStream Open(string path) =>
        Attempt("read", path, () =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
        );

    /// <summary>Creates or replaces a file, and the folders above it.</summary>
    public static FileStream Create(string path) => Attempt("write", path, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            return new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read);
        });

    public static StreamWriter CreateText(string path) => new(Create(path)) { NewLine = "\n" };

    /// <summary>Refuses a report that would replace an input, or anything but a page, as in <c>verify --report *.lola</c>.</summary>
    public static void CheckApart(string? output, IEnumerable<string> inputs)
    {
        bool HoldsOtherData(string path) =>
            Path.GetExtension(path).ToUpperInvariant() switch
            {
                ".LOLA" or ".CSV" => true,
                ".HTML" or ".HTM" => false,
                _ => new FileInfo(path).Length > 0 && !StartsAsPage(path),
            };
        if (
            File.Exists(output)
            && (HoldsOtherData(output) || inputs.Any(input => File.Exists(input) && Path.GetFullPath(input) == Path.GetFullPath(output)))
        )
        {
            throw new UsageException($"The report would replace '{output}'. Give --report a name that ends in .html.");
        }
    }

    private static bool StartsAsPage(string path)
    {
        using var file = Open(path);
        return !file.CanSeek || file.ReadByte() is '<' or -1;
    }

    private static FileStream Attempt(string verb, string path, Func<FileStream> open)
    {
        try
        {
            return open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException or DirectoryNotFoundException when verb == "read" => "there is no such file",
                UnauthorizedAccessException => "permission is denied",
                ArgumentException => "that is not a file name",
                _ => failure.Message.TrimEnd('.'),
            };
            throw new UsageException($"Cannot {verb} '{path}': {cause}.");
        }
    }
}
