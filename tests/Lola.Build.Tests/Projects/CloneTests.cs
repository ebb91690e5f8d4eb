using Lola.Build.Tests.Support;
using Lola.Testing;

namespace Lola.Build.Tests.Projects;

/// <summary>These build in the one copy of the sources, and so share a class: xunit runs them one at a time.</summary>
public class CloneTests
{
    [Fact]
    public void One_import_serves_in_place_of_the_package_even_below_the_items_it_affects()
    {
        using var project = new Workspace();
        project.Write(
            "App.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType></PropertyGroup>
              <ItemGroup>
                <Lola Update="tank.lola" ClassName="Guard" Arithmetic="machine" />
                <Lola Remove="draft.lola" />
              </ItemGroup>
              <Import Project="{Packed.Clone}/Lola.Build/FromSource.targets" />
            </Project>
            """
        );
        project.Write("Program.cs", "System.Console.WriteLine(new App.Guard().Step(11).High);");
        project.Write("draft.lola", Specs.False);
        var path = project.Write("tank.lola", Specs.TrueOnlyIdeally);
        string[] build = ["build", "-c", "Release", "-o", "out"];

        var error = Assert.Single(project.Dotnet(build).Fails().Diagnostics.Distinct());
        Assert.StartsWith(path, error);
        Assert.Contains("error LOLA2001: ", error);

        project.Write("tank.lola", Specs.True());
        project.Dotnet([.. build, "--no-restore"]).Succeeds();
        Assert.Equal("True\n", project.Dotnet("out/App.dll").Output);
        Assert.All(project.FileNames("out"), name => Assert.StartsWith("App", name));
    }

    [LinuxFact]
    public void The_sample_prints_what_its_readme_shows_with_the_JIT_and_with_NativeAOT()
    {
        var sample = Path.Combine(Packed.Clone, "sample-app");
        var published = Shell.Run(sample, "dotnet", "publish", "-o", "bin/native").Succeeds();
        Assert.DoesNotContain("warning", published.Output);

        var output = Shell.Run(sample, Path.Combine(sample, "bin/native/sample-app")).Succeeds().Output;
        Assert.Contains($"```\n{output.TrimEnd()}\n```", File.ReadAllText(Repository.PathOf("sample-app", "README.md")));
        Assert.Equal(output, Shell.Run(sample, "dotnet", "bin/Release/net10.0/linux-x64/sample-app.dll").Succeeds().Output);
    }
}
