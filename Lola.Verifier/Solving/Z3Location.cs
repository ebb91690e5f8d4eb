using System.Runtime.InteropServices;

namespace Lola.Verifier.Solving;

/// <summary>A Z3 library or program.</summary>
internal sealed record Z3Location(string Path, bool IsLibrary)
{
    private static readonly string LibraryName =
        OperatingSystem.IsWindows() ? "libz3.dll"
        : OperatingSystem.IsMacOS() ? "libz3.dylib"
        : "libz3.so";

    private static readonly string InstallCommand =
        OperatingSystem.IsWindows() ? "choco install z3"
        : OperatingSystem.IsMacOS() ? "brew install z3"
        : "sudo apt-get install libz3-4";

    /// <summary>Searches this machine. A path that is given is never passed over for another Z3.</summary>
    public static Z3Location Find(string? given) =>
        Find(
            string.IsNullOrWhiteSpace(given) ? Environment.GetEnvironmentVariable("LOLA_Z3") : given,
            AppContext.BaseDirectory,
            OperatingSystem.IsLinux() ? ["libz3.so.4", LibraryName] : [LibraryName],
            Environment.GetEnvironmentVariable("PATH") ?? ""
        );

    public static Z3Location Find(string? given, string toolFolder, IEnumerable<string> systemLibraries, string searchPath)
    {
        if (!string.IsNullOrWhiteSpace(given))
        {
            var found = !LooksLikeLibrary(given)
                ? Program(given) ?? OnPath(given, searchPath)
                : Library(File.Exists(given) ? System.IO.Path.GetFullPath(given) : given);
            return found
                ?? throw new SolverMissingException(
                    $"'{given}' (from LolaZ3Path or LOLA_Z3) {(File.Exists(given) ? "is not a Z3 library that loads on this machine" : "is not a file")}. Point the setting at a Z3 library or program, or remove it and install Z3: {InstallCommand}"
                );
        }

        var system =
            OperatingSystem.IsWindows() ? "win"
            : OperatingSystem.IsMacOS() ? "osx"
            : "linux";
        var architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        var bundled = System.IO.Path.Combine(toolFolder, "runtimes", $"{system}-{architecture}", "native", LibraryName);
        return systemLibraries.Prepend(bundled).Select(Library).FirstOrDefault(library => library is not null)
            ?? OnPath("z3", searchPath)
            ?? throw new SolverMissingException(
                $"Z3 was not found, so nothing can be proved. Install it ({InstallCommand}), or point LolaZ3Path or LOLA_Z3 at a Z3 library or program."
            );
    }

    private static bool LooksLikeLibrary(string path) =>
        System.IO.Path.GetFileName(path).Split('.').Skip(1).Any(part => part.ToUpperInvariant() is "SO" or "DYLIB" or "DLL");

    // Loading is the only sure test: a bundled library may be for another C library.
    private static Z3Location? Library(string path) =>
        NativeLibrary.TryLoad(path, out var handle) && NativeLibrary.TryGetExport(handle, "Z3_eval_smtlib2_string", out _)
            ? new Z3Location(path, true)
            : null;

    private static Z3Location? Program(string path) => File.Exists(path) ? new Z3Location(System.IO.Path.GetFullPath(path), false) : null;

    private static Z3Location? OnPath(string name, string searchPath) =>
        searchPath
            .Split(System.IO.Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Program(System.IO.Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
            .FirstOrDefault(program => program is not null);
}
