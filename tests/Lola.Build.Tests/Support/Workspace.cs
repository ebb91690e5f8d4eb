namespace Lola.Build.Tests.Support;

/// <summary>A temporary folder outside the repository. Its path has spaces and letters beyond ASCII.</summary>
internal sealed class Workspace : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("lola Prüfung İı ").FullName;

    /// <summary>Added to the environment of every command.</summary>
    public List<string> Environment { get; } = [];

    public string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public string Write(string relative, string text)
    {
        var path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>As a restored backup or an unpacked archive would.</summary>
    public void WriteWithOldTime(string relative, string text) =>
        File.SetLastWriteTimeUtc(Write(relative, text), new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));

    public string WriteScript(string relative, string text)
    {
        var path = Write(relative, $"#!/bin/sh\n{text}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }

    public string[] FileNames(string relative) =>
        [.. Directory.GetFiles(PathOf(relative), "*", SearchOption.AllDirectories).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public Shell Start(params string[] arguments) => new(Root, "dotnet", arguments, Environment);

    public Run Dotnet(params string[] arguments)
    {
        using var shell = Start(arguments);
        return shell.Wait();
    }

    /// <summary>Builds, and shows each diagnostic when it is logged but not again in a summary.</summary>
    public Run Build(params string[] arguments) => Dotnet(["msbuild", "-v:m", "-m", "-clp:NoSummary", .. arguments]);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
