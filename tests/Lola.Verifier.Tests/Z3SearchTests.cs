using Lola.Testing;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Tests;

public sealed class Z3SearchTests : IDisposable
{
    private static readonly Z3Platform Bare = Z3Platform.Current with { InstalledLibraries = [], VisualCppLibraries = [] };

    private readonly string folder = Directory.CreateTempSubdirectory("lola search ").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [ProgramTheory("z3")]
    [InlineData("libz3.so.4")]
    public void The_search_goes_from_the_setting_to_the_bundle_the_system_and_the_path(string installed)
    {
        var program = Write(Path.Combine(folder, "z3"));
        Assert.Throws<SolverMissingException>(() => Find(Bare));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        Assert.Equal(new Z3Location(program, false), Find(Bare));

        // A file that does not load is passed over, and so is a library that is not Z3.
        var bundled = Write(Bare.BundledLibrary(folder));
        Assert.Equal(new Z3Location(program, false), Find(Bare));
        var platform = Bare with { InstalledLibraries = ["libm.so.6", installed] };
        Assert.Equal(new Z3Location(installed, true), Find(platform));

        var loaded = File.ReadLines("/proc/self/maps").First(line => line.Contains(installed)).Split(' ')[^1];
        File.Copy(loaded, bundled, overwrite: true);
        Assert.Equal(new Z3Location(bundled, true), Find(platform));
        Assert.Equal(new Z3Location(program, false), Find(platform, given: program));
    }

    [Theory]
    [InlineData(null, "Z3 was not found")]
    [InlineData("/nowhere/libz3.so", "is not a file")]
    [InlineData("/nowhere/z3", "is not a file")]
    public void Without_Z3_the_error_says_how_to_get_it(string? given, string words)
    {
        var error = Assert.Throws<SolverMissingException>(() => Find(Bare, given));

        Assert.Contains(words, error.Message);
        Assert.Contains(Bare.InstallCommand, error.Message);
    }

    [Fact]
    public void A_library_that_does_not_load_is_named_with_the_runtime_that_it_lacks()
    {
        var bundled = Write(Bare.BundledLibrary(folder));
        var lacking = Bare with { VisualCppLibraries = ["absent140.dll"] };

        Assert.StartsWith($"The Z3 library '{bundled}' does not load", Error(Bare));
        Assert.Contains("Visual C++ runtime, and absent140.dll is missing", Error(lacking));
        Assert.Contains("Visual C++ runtime, and absent140.dll is missing", Error(lacking, given: bundled));

        string Error(Z3Platform platform, string given = null) =>
            Assert.Throws<SolverMissingException>(() => Find(platform, given)).Message;
    }

    private static string Write(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, "for another machine");
        return path;
    }

    private Z3Location Find(Z3Platform platform, string given = null) => new Z3Search(platform, folder, folder).Find(given);
}
