using Lola.Build.Tests.Support;
using Lola.Testing;

namespace Lola.Build.Tests.Packages;

public class VersionTests
{
    [Fact]
    public void The_version_counts_commits_from_the_last_release_tag()
    {
        using var repository = new Workspace();
        repository.Write("eng/Package.targets", File.ReadAllText(Repository.PathOf("eng", "Package.targets")));
        repository.Write(
            "Any.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <Import Project="eng/Package.targets" />
            </Project>
            """
        );
        Assert.Equal("0.1.0", Version());

        Git("init");
        Commit();
        Commit();
        Assert.Equal("0.1.2", Version());

        Git("tag", "v2.3.4");
        Assert.Equal("2.3.4", Version());

        Commit();
        Git("tag", "v3.0.0-trial");
        Commit();
        Assert.Equal("2.3.6", Version());
        Assert.Equal("7.0.0", Version("-p:Version=7.0.0"));

        void Git(params string[] arguments) =>
            Shell
                .Run(
                    repository.Root,
                    "git",
                    ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgSign=false", .. arguments]
                )
                .Succeeds();
        void Commit() => Git("commit", "--allow-empty", "-m", "Change");
        string Version(params string[] options) =>
            repository.Dotnet(["msbuild", "-t:ReadVersionFromGit", "-getProperty:PackageVersion", .. options]).Succeeds().Output.Trim();
    }
}
