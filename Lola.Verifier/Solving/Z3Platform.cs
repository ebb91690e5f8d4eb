using System.Runtime.InteropServices;

namespace Lola.Verifier.Solving;

/// <summary>What Z3 is called on an operating system, where it is installed there, and how.</summary>
/// <param name="System">As a runtime identifier has it.</param>
/// <param name="LibraryName">The file's name in the package.</param>
/// <param name="ProgramName">The file's name on the search path.</param>
/// <param name="InstallCommand">What a user types to get Z3.</param>
/// <param name="InstalledLibraries">Names that the system's loader resolves, and paths in folders that it does not search.</param>
internal sealed record Z3Platform(
    string System,
    string LibraryName,
    string ProgramName,
    string InstallCommand,
    IReadOnlyList<string> InstalledLibraries
)
{
    public static Z3Platform Windows { get; } =
        new("win", "libz3.dll", "z3.exe", "choco install z3", ["libz3.dll"])
        {
            VisualCppLibraries = ["msvcp140.dll", "vcruntime140.dll", "vcruntime140_1.dll"],
        };

    // An IDE that starts from the Dock has no Homebrew on its PATH, so the program would not be found.
    public static Z3Platform MacOS { get; } =
        new("osx", "libz3.dylib", "z3", "brew install z3", ["libz3.dylib", "/opt/homebrew/lib/libz3.dylib", "/usr/local/lib/libz3.dylib"]);

    public static Z3Platform Linux { get; } =
        new(
            "linux",
            "libz3.so",
            "z3",
            "sudo apt-get install libz3-4",
            ["libz3.so.4", "libz3.so", "/home/linuxbrew/.linuxbrew/lib/libz3.so"]
        );

    public static Z3Platform Current
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return Windows;
            }

            return OperatingSystem.IsMacOS() ? MacOS : Linux;
        }
    }

    /// <summary>The parts of the Visual C++ runtime that Z3 needs. Windows does not come with them.</summary>
    public IReadOnlyList<string> VisualCppLibraries { get; init; } = [];

    /// <summary>Where the packages keep the library for this processor.</summary>
    public string BundledLibrary(string toolFolder)
    {
        var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        return Path.Combine(toolFolder, "runtimes", $"{System}-{processor}", "native", LibraryName);
    }
}
