using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Packages;

public class PackageTests
{
    public static TheoryData<string, string> ToolFolders => new() { { "Lola.Build", "tools/" }, { "Lola.Cli", "tools/net8.0/any/" } };

    [Theory]
    [MemberData(nameof(ToolFolders))]
    public void A_package_has_its_licence_and_names_all_that_it_carries(string package, string tools)
    {
        using var archive = ZipFile.OpenRead(Packed.PathOf(package));
        var manifest = Text(archive, package + ".nuspec");
        Assert.Contains("<license type=\"expression\">MIT</license>", manifest);
        Assert.Contains("<readme>README.md</readme>", manifest);
        Assert.DoesNotContain("<dependency ", manifest);
        Assert.StartsWith("MIT License", Text(archive, "LICENSE"));
        Assert.NotNull(archive.GetEntry(tools + "runtimes/win-x64/native/libz3.dll"));
        Assert.NotNull(archive.GetEntry(tools + "runtimes/osx-x64/native/libz3.dylib"));
        Assert.InRange(new FileInfo(Packed.PathOf(package)).Length, 0, 50_000_000);

        var notices = Text(archive, "THIRD-PARTY-NOTICES.md");
        var foreign = archive
            .Entries.Select(entry => entry.Name)
            .Where(name =>
                Path.GetExtension(name) is ".dll" or ".so" or ".dylib" && !name.StartsWith("lola", StringComparison.OrdinalIgnoreCase)
            );
        Assert.All(foreign, name => Assert.Contains($"`{name}`", notices));
    }

    [Theory]
    [MemberData(nameof(ToolFolders))]
    public void Native_code_is_only_where_one_platform_looks_for_it(string package, string tools)
    {
        using var archive = ZipFile.OpenRead(Packed.PathOf(package));
        var assemblies = archive.Entries.Where(entry => entry.Name.EndsWith(".dll", StringComparison.Ordinal) && entry.Name != "libz3.dll");
        Assert.All(assemblies, entry =>
            Assert.Equal(
                entry.FullName.StartsWith(tools + "runtimes/linux-x64/", StringComparison.Ordinal),
                Image(entry).PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0
            )
        );
    }

    [LinuxFact]
    public void Nothing_in_the_tool_keeps_it_from_running_on_arm64()
    {
        using var archive = ZipFile.OpenRead(Packed.PathOf("Lola.Build"));
        var portable = archive.Entries.Where(entry => entry.FullName == "tools/" + entry.Name && Path.GetExtension(entry.Name) == ".dll");
        Assert.NotEmpty(portable);
        Assert.All(portable, entry => Assert.Equal(Machine.I386, Image(entry).PEHeaders.CoffHeader.Machine));

        // An ELF header names its processor at this offset.
        const int ProcessorOffset = 18;
        const byte Arm64 = 183;
        using var library = new BinaryReader(archive.GetEntry("tools/runtimes/linux-arm64/native/libz3.so").Open());
        Assert.Equal(Arm64, library.ReadBytes(ProcessorOffset + 1)[ProcessorOffset]);
    }

    [Fact]
    public void The_generator_brings_all_that_a_compiler_on_NET_Framework_lacks()
    {
        using var archive = ZipFile.OpenRead(Packed.PathOf("Lola.Build"));
        var analyzers = archive.Entries.Where(entry => entry.FullName.StartsWith("analyzers/", StringComparison.Ordinal)).ToList();
        var needed = analyzers
            .Select(entry => Image(entry).GetMetadataReader())
            .SelectMany(reader =>
                reader.AssemblyReferences.Select(reference => reader.GetString(reader.GetAssemblyReference(reference).Name))
            );

        string[] fromTheCompiler =
        [
            "netstandard",
            "Microsoft.CodeAnalysis",
            "Microsoft.CodeAnalysis.CSharp",
            "System.Collections.Immutable",
        ];
        Assert.Contains("Parlot", needed);
        Assert.Empty(needed.Except(analyzers.Select(entry => Path.GetFileNameWithoutExtension(entry.Name))).Except(fromTheCompiler));
    }

    [LinuxFact]
    public void The_installed_tool_verifies_with_the_bundled_Z3_with_or_without_its_native_code()
    {
        using var folder = new Workspace();
        folder.Write(
            "nuget.config",
            $"""<configuration><packageSources><clear /><add key="feed" value="{Packed.Feed}" /></packageSources></configuration>"""
        );
        folder.Dotnet("tool", "install", "Lola.Cli", "--version", Packed.Version, "--tool-path", "tools").Succeeds();
        folder.Write("tank.lola", Specs.True());

        // The system's loader lists the libraries that it opens.
        using var verify = new Shell(
            folder.Root,
            folder.PathOf("tools/lola"),
            ["verify", "tank.lola"],
            ["LOLA_Z3=", "LD_DEBUG=files", $"LD_DEBUG_OUTPUT={folder.PathOf("loaded")}"]
        );
        Assert.Contains("top proved", verify.Wait().Succeeds().Output);
        Assert.Contains(
            "runtimes/linux-x64/native/libz3.so",
            string.Concat(Directory.GetFiles(folder.Root, "loaded.*").Select(File.ReadAllText))
        );

        // What another platform sees: no assembly is offered for its runtime identifier.
        var tool = Directory
            .GetFiles(folder.PathOf("tools"), "lola.deps.json", SearchOption.AllDirectories)
            .Select(Path.GetDirectoryName)
            .Single();
        Directory.Delete(Path.Combine(tool, "runtimes/linux-x64/lib"), recursive: true);
        folder.Dotnet(Path.Combine(tool, "lola.dll"), "verify", "tank.lola").Fails();
        foreach (var path in Directory.GetFiles(tool, "*.deps.json"))
        {
            File.WriteAllText(path, File.ReadAllText(path).Replace("\"rid\": \"linux-x64\"", "\"rid\": \"osx-arm64\""));
        }

        Assert.Contains("top proved", folder.Dotnet(Path.Combine(tool, "lola.dll"), "verify", "tank.lola").Succeeds().Output);
    }

    private static string Text(ZipArchive archive, string name)
    {
        using var reader = new StreamReader(archive.GetEntry(name).Open());
        return reader.ReadToEnd();
    }

    private static PEReader Image(ZipArchiveEntry entry)
    {
        var bytes = new MemoryStream();
        using var stream = entry.Open();
        stream.CopyTo(bytes);
        bytes.Position = 0;
        return new PEReader(bytes);
    }
}
