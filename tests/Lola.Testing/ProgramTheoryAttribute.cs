using Xunit;

namespace Lola.Testing;

/// <summary>A theory that is skipped unless a program is on PATH.</summary>
public sealed class ProgramTheoryAttribute : TheoryAttribute
{
    public ProgramTheoryAttribute(string program)
    {
        Program = program;
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Skip = folders.Any(folder => File.Exists(Path.Combine(folder, program))) ? null : $"Needs {program} on PATH.";
    }

    public string Program { get; }
}
