using Lola.Testing;

namespace Lola.Build.Tests.Support;

/// <summary>A copy of the sources without <c>.git</c>, and both packages packed from it, made once for all tests.</summary>
internal static class Packed
{
    // No package of this version can be in a cache.
    public static readonly string Version = $"1.0.0-t{Guid.NewGuid():N}";

    private static readonly string[] Folders =
    [
        ".z3",
        "eng",
        "Lola.Build",
        "Lola.Cli",
        "Lola.Core",
        "Lola.Generator",
        "Lola.Verifier",
        "sample-app",
    ];
    private static readonly Lazy<Workspace> Made = new(Make);

    public static string Clone => Made.Value.PathOf("clone");

    public static string Feed => Made.Value.PathOf("feed");

    /// <summary>A Directory.Build.props for projects that <see cref="Project"/> does not write.</summary>
    public static string RestoreSettings => $"<Project><PropertyGroup>{RestoreProperties}</PropertyGroup></Project>";

    public static string PathOf(string package) => Path.Combine(Feed, $"{package}.{Version}.nupkg");

    /// <summary>A project file that references the package, with further properties and items.</summary>
    public static string Project(
        string properties = "",
        string items = "",
        string frameworks = "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType>"
    ) =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                {frameworks}
                {RestoreProperties}
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Lola.Build" Version="{Version}" PrivateAssets="all" />
                {items}
              </ItemGroup>
            </Project>
            """;

    private static string RestoreProperties =>
        $"""
            <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
            <RestorePackagesPath>{Made.Value.PathOf("packages")}</RestorePackagesPath>
            <RestoreFallbackFolders>{UserPackages}</RestoreFallbackFolders>
            <NuGetAudit>false</NuGetAudit>
            <EnableNETAnalyzers>false</EnableNETAnalyzers>
            """;

    private static string UserPackages =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    private static Workspace Make()
    {
        var workspace = new Workspace();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => workspace.Dispose();
        Copy(Repository.PathOf(), workspace.PathOf("clone"), Folders.Contains);
        string[] options = ["-c", "Release", "-o", "feed", $"-p:PackageVersion={Version}", "-p:RunAnalyzers=false"];
        workspace.Dotnet(["pack", "clone/Lola.Build", .. options]).Succeeds();
        workspace.Dotnet(["pack", "clone/Lola.Cli", "--no-build", .. options]).Succeeds();
        return workspace;
    }

    private static void Copy(string source, string target, Func<string, bool> includesFolder)
    {
        Directory.CreateDirectory(target);
        foreach (var file in Directory.GetFiles(source).Where(file => Path.GetFileName(file) != ".git"))
        {
            File.Copy(file, Path.Combine(target, Path.GetFileName(file)));
        }

        foreach (var folder in Directory.GetDirectories(source).Select(Path.GetFileName).Where(includesFolder))
        {
            Copy(Path.Combine(source, folder), Path.Combine(target, folder), name => name is not ("bin" or "obj"));
        }
    }
}
