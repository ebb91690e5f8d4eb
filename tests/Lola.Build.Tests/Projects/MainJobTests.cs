using System.Text.RegularExpressions;
using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Projects;

public class MainJobTests
{
    private const string Program = """
        var monitor = new Station.TankMonitor();
        monitor.Step(level: 12);
        System.Console.WriteLine($"high {monitor.Step(level: 11).High}, peak {monitor.Peak}");
        """;

    [Fact]
    public void A_false_assertion_fails_the_build_and_the_mended_file_gives_a_monitor()
    {
        using var project = new Workspace();
        project.Write("Station.csproj", Packed.Project());
        project.Write("Program.cs", Program);
        var path = project.Write("tank.lola", Specs.False);

        var failed = project.Dotnet("build").Fails();
        Assert.Matches($@"^{Regex.Escape(path)}\(3,\d+\): error LOLA2001: ", Assert.Single(failed.Diagnostics.Distinct()));
        var trace = Regex.Match(failed.Output, @"trace: (.*?\.csv)").Groups[1].Value;
        var page = Regex.Match(failed.Output, @"report: (.*?\.html)").Groups[1].Value;
        Assert.Equal(3, File.ReadAllLines(trace).Length);
        Assert.Equal(Path.GetDirectoryName(trace), Path.GetDirectoryName(page));
        Assert.Contains("violated", File.ReadAllText(page));

        project.Write("tank.lola", Specs.True());
        Assert.EndsWith("high True, peak 12\n", project.Dotnet("run", "--no-restore").Succeeds().Output);
        Assert.False(File.Exists(trace) || File.Exists(page));

        project.Dotnet("publish", "--no-restore", "-o", "published", "-p:UseAppHost=false").Succeeds();
        Assert.Equal(["Station.deps.json", "Station.dll", "Station.pdb", "Station.runtimeconfig.json"], project.FileNames("published"));
        Assert.All(project.FileNames("bin"), name => Assert.StartsWith("Station", name));
        Assert.DoesNotContain("Lola", File.ReadAllText(project.PathOf("published/Station.deps.json")));

        project.Dotnet("clean").Succeeds();
        Assert.False(Directory.Exists(project.PathOf("obj/lola")));
        Assert.DoesNotContain("lola.fingerprint", project.FileNames("obj/Debug"));
    }

    [Fact]
    public void A_language_error_shows_once_whether_or_not_the_file_is_verified()
    {
        using var project = new Workspace();
        project.Write("Station.csproj", Packed.Project());
        project.Write("Program.cs", Program);
        var path = project.Write("tank.lola", Specs.UnknownName);

        Assert.StartsWith($"{path}(2,16): error LOLA1010: ", Assert.Single(project.Build("-restore").Fails().Diagnostics));

        var unverified = project.Build("-p:LolaVerify=false").Fails();
        Assert.Empty(unverified.Verified);
        Assert.StartsWith($"{path}(2,16): error LOLA1010: ", Assert.Single(unverified.Diagnostics, line => line.Contains("LOLA")));
    }

    [Fact]
    public void A_design_time_build_gets_the_files_and_proves_nothing()
    {
        using var project = new Workspace();
        project.Write("Station.csproj", Packed.Project());
        project.Write("tank.lola", "import \"limits.txt\"\n" + Specs.False);
        project.Write("limits.txt", "const limit := 1");

        var run = project
            .Build("-restore", "-t:Compile", "-p:DesignTimeBuild=true;SkipCompilerExecution=true", "-getItem:AdditionalFiles")
            .Succeeds();

        Assert.Contains("\"LolaMonitor\": \"true\"", run.Output);
        Assert.Contains("limits.txt", run.Output);
        Assert.DoesNotContain("lola.fingerprint", run.Output);
        Assert.False(Directory.Exists(project.PathOf("obj/lola")));
    }
}
