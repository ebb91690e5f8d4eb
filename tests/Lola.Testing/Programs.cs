using Xunit;

namespace Lola.Testing;

internal static class Programs
{
    /// <summary>Null if it is not on PATH.</summary>
    public static string Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    /// <summary>Null when the program is there.</summary>
    public static string SkipReason(string name) => Find(name) is null ? $"Needs {name} on PATH." : null;
}

/// <summary>A fact that is skipped unless this is Linux and a program is on PATH.</summary>
public sealed class LinuxProgramFactAttribute : FactAttribute
{
    public LinuxProgramFactAttribute(string program)
    {
        Program = program;
        Skip = OperatingSystem.IsLinux() ? Programs.SkipReason(program) : "Needs Linux.";
    }

    public string Program { get; }
}

/// <summary>A theory that is skipped unless a program is on PATH.</summary>
public sealed class ProgramTheoryAttribute : TheoryAttribute
{
    public ProgramTheoryAttribute(string program)
    {
        Program = program;
        Skip = Programs.SkipReason(program);
    }

    public string Program { get; }
}
