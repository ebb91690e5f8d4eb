using System.Runtime.InteropServices;

namespace Lola.Build.Tests.Support;

/// <summary>A fact that needs a shell, signals or the linux-x64 parts of the packages.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() =>
        Skip = OperatingSystem.IsLinux() && RuntimeInformation.OSArchitecture == Architecture.X64 ? null : "Needs linux-x64.";
}
