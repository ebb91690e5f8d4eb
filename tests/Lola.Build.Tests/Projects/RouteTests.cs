using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Projects;

/// <summary>No route to the compiler gives a class without its proof.</summary>
public class RouteTests
{
    private const string Library = "<TargetFramework>net10.0</TargetFramework>";

    [Fact]
    public void A_file_that_passes_the_task_by_gets_no_class()
    {
        using var project = new Workspace();
        project.Write(
            "Station.csproj",
            Packed.Project(
                "<EnableDefaultLolaItems>false</EnableDefaultLolaItems>",
                """<AdditionalFiles Include="tank.lola" Condition="'$(Late)' == ''" />"""
            )
        );
        project.Write(
            "Directory.Build.targets",
            """
            <Project>
              <Target Name="AddLate" AfterTargets="_LolaListFiles" Condition="'$(Late)' != ''">
                <ItemGroup><AdditionalFiles Include="tank.lola" LolaMonitor="true" /></ItemGroup>
              </Target>
              <Target Name="SaveDuringTheBuild" AfterTargets="_LolaVerify" Condition="'$(Save)' != ''">
                <Copy SourceFiles="false.txt" DestinationFiles="tank.lola" />
              </Target>
            </Project>
            """
        );
        project.Write("Program.cs", "_ = new Station.TankMonitor();");
        project.Write("false.txt", Specs.False);
        project.Write("tank.lola", Specs.False);
        Assert.Contains("error LOLA2001", Assert.Single(project.Build("-restore", "-p:DesignTimeBuild=true").Fails().Diagnostics));
        Assert.Contains("error LOLA3006", Assert.Single(project.Build("-p:Late=true").Fails().Diagnostics));

        project.Write("tank.lola", Specs.True());
        Assert.Contains("error LOLA3006", Assert.Single(project.Build("-p:Save=true").Fails().Diagnostics));
        Assert.DoesNotContain("Station.dll", project.FileNames(""));
    }

    [Fact]
    public void A_project_that_has_the_package_through_a_reference_verifies_the_files_that_it_lists()
    {
        using var solution = new Workspace();
        solution.Write("Directory.Build.props", Packed.RestoreSettings);
        solution.Write("Lib/Lib.csproj", Packed.Project(frameworks: Library).Replace(" PrivateAssets=\"all\"", ""));
        solution.Write(
            "App/App.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>{Library}</PropertyGroup>
              <ItemGroup><ProjectReference Include="../Lib/Lib.csproj" /><AdditionalFiles Include="tank.lola" /></ItemGroup>
            </Project>
            """
        );
        solution.Write("App/unlisted.lola", "not Lola at all");
        var path = solution.Write("App/tank.lola", Specs.False);

        var error = Assert.Single(solution.Build("App", "-restore").Fails().Diagnostics);

        Assert.StartsWith(path, error);
        Assert.Contains("error LOLA2001", error);
    }

    [Fact]
    public void A_file_based_app_is_verified_in_each_run()
    {
        using var folder = new Workspace();
        folder.Write("Directory.Build.props", Packed.RestoreSettings);
        var program = $"""
            #:package Lola.Build@{Packed.Version}
            #:property PublishAot=false
            Console.WriteLine(new app.TankMonitor().Step(11).GetType().Name);
            """;
        folder.Write("app.cs", program);
        folder.Write("tank.lola", Specs.True());
        Assert.EndsWith("Verdict\n", folder.Dotnet("run", "app.cs").Succeeds().Output);

        folder.Write("tank.lola", Specs.False);
        folder.Write("app.cs", program + "\n// edited");
        Assert.Contains("error LOLA2001", folder.Dotnet("run", "app.cs").Fails().Output);
    }
}
