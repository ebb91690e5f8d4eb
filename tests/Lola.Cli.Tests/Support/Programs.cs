namespace Lola.Cli.Tests.Support;

internal static class Programs
{
    /// <summary>Null if it is not on PATH.</summary>
    public static string Find(string name) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}

/// <summary>A fact that is skipped without Linux and a program on PATH.</summary>
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string program) => Skip = OperatingSystem.IsLinux() && Programs.Find(program) is not null ? null : $"Needs Linux and {program} on PATH.";
}
