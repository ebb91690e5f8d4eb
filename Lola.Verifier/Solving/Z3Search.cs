using System.Runtime.InteropServices;

namespace Lola.Verifier.Solving;

/// <summary>Finds the first Z3 that works: the one in the package, the system's library, or a program on the search path.</summary>
internal sealed class Z3Search(Z3Platform platform, string toolFolder, string searchPath)
{
    private const string SettingNames = "LolaZ3Path or LOLA_Z3";
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <param name="given">The user's choice, if any. It takes the place of the search.</param>
    /// <exception cref="SolverMissingException">There is none that works.</exception>
    public Z3Location Find(string? given) => string.IsNullOrWhiteSpace(given) ? FindAny() : FindGiven(given);

    private static bool LooksLikeLibrary(string path) =>
        Path.GetFileName(path).Split('.').Skip(1).Any(part => part.ToUpperInvariant() is "SO" or "DYLIB" or "DLL");

    private static bool IsProgram(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);

    private Z3Location FindAny()
    {
        var bundled = platform.BundledLibrary(toolFolder);
        var libraries = platform.InstalledLibraries.Prepend(bundled).ToList();
        if (libraries.Find(Z3Library.Loads) is { } library)
        {
            return new(library, IsLibrary: true);
        }

        if (OnSearchPath(platform.ProgramName) is { } program)
        {
            return new(program, IsLibrary: false);
        }

        var problem = libraries.Find(path => Path.IsPathRooted(path) && File.Exists(path)) is { } present
            ? $"The Z3 library '{present}' does not load on this machine"
            : "Z3 was not found";
        var advice = File.Exists(bundled) ? RuntimeAdvice() : null;
        advice ??= $"Install Z3 ({platform.InstallCommand}), or point {SettingNames} at a Z3 library or program.";
        throw new SolverMissingException($"{problem}, so nothing can be proved. {advice}");
    }

    private Z3Location FindGiven(string given)
    {
        var exists = File.Exists(given);
        var path = exists ? Path.GetFullPath(given) : given;
        var isLibrary = LooksLikeLibrary(given);
        if (isLibrary ? Z3Library.Loads(path) : exists)
        {
            return new(path, isLibrary);
        }

        if (!isLibrary && (OnSearchPath(given) ?? OnSearchPath(given + Path.GetExtension(platform.ProgramName))) is { } program)
        {
            return new(program, IsLibrary: false);
        }

        var problem = exists ? "is not a Z3 library that loads on this machine" : "is not a file";
        var advice = exists ? RuntimeAdvice() : null;
        advice ??= $"Point the setting at a Z3 library or program, or remove it and install Z3: {platform.InstallCommand}";
        throw new SolverMissingException($"'{given}' (from {SettingNames}) {problem}. {advice}");
    }

    private string? OnSearchPath(string name) =>
        searchPath
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .FirstOrDefault(IsProgram);

    private string? RuntimeAdvice() =>
        platform.VisualCppLibraries.FirstOrDefault(name => !NativeLibrary.TryLoad(name, out _)) is { } missing
            ? $"It needs the Microsoft Visual C++ runtime, and {missing} is missing. Install that: winget install Microsoft.VCRedist.2015+.x64"
            : null;
}
