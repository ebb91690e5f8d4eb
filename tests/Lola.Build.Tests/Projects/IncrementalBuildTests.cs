using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Projects;

public class IncrementalBuildTests
{
    private const string Assembly = "bin/Debug/net10.0/App.dll";

    [Fact]
    public void Only_content_decides_what_is_verified_and_compiled_again()
    {
        using var project = new Workspace();
        project.Write("App.csproj", Packed.Project());
        project.Write(
            "Program.cs",
            """
            using System.Linq;
            var names = typeof(App.TankMonitor).Assembly.GetExportedTypes().Where(type => !type.IsNested).Select(type => type.Name).Order();
            System.Console.WriteLine($"{new App.TankMonitor().Step(15).High} {string.Join(' ', names)}");
            """
        );
        project.Write("tank.lola", Specs.True(limit: 10));
        project.Write("pump.lola", Specs.True());
        project.Write("valve.lola", Specs.True());
        Assert.Equal(["3 of 3"], project.Build("-restore").Succeeds().Verified);
        Assert.Equal("True PumpMonitor TankMonitor ValveMonitor\n", project.Dotnet(Assembly).Output);

        var compiled = File.GetLastWriteTimeUtc(project.PathOf(Assembly));
        var unchanged = project.Build("-v:n").Succeeds();
        Assert.DoesNotContain("lola.dll", unchanged.Output);
        Assert.Contains("top proved", unchanged.Output);
        Assert.Equal(compiled, File.GetLastWriteTimeUtc(project.PathOf(Assembly)));

        project.WriteWithOldTime("tank.lola", Specs.False);
        Assert.Equal(["1 of 3"], project.Build().Fails().Verified);

        project.WriteWithOldTime("tank.lola", Specs.True(limit: 20));
        var edited = project.Build("-v:n").Succeeds();
        Assert.Contains("lola.dll", edited.Output);
        Assert.Equal(["1 of 3"], edited.Verified);
        Assert.Equal("False PumpMonitor TankMonitor ValveMonitor\n", project.Dotnet(Assembly).Output);

        File.Move(project.PathOf("pump.lola"), project.PathOf("motor.lola"));
        File.Delete(project.PathOf("valve.lola"));
        Assert.Equal(["1 of 2"], project.Build().Succeeds().Verified);
        Assert.Equal("False MotorMonitor TankMonitor\n", project.Dotnet(Assembly).Output);
        Assert.Equal(2, Directory.GetDirectories(project.PathOf("obj/lola")).Length);
    }

    [Fact]
    public void An_edit_to_an_import_outside_the_project_leaves_no_stale_class_and_no_stale_proof()
    {
        using var solution = new Workspace();
        solution.Write("App/App.csproj", Packed.Project());
        solution.Write(
            "App/Program.cs",
            """
            using System.Linq;
            var names = typeof(App.TankMonitor).Assembly.GetExportedTypes().Where(type => !type.IsNested).Select(type => type.Name);
            System.Console.WriteLine($"{new App.TankMonitor().Step(15).High} {string.Join(' ', names)}");
            """
        );
        solution.Write(
            "App/tank.lola",
            "import \"common.lola\"\ninput level: Int32\ntrigger <high> level > limit\nassert <a> level > limit -> level > 0"
        );
        solution.Write("App/common.lola", "import \"../Sha;red %41/limits.lola\"");
        SetLimit(10);
        solution.Build("App", "-restore").Succeeds();

        SetLimit(20);
        Assert.Equal(["2 of 2"], solution.Build("App").Succeeds().Verified);
        Assert.Equal("False TankMonitor\n", solution.Dotnet("App/" + Assembly).Output);

        SetLimit(-5);
        Assert.Contains("error LOLA2001", Assert.Single(solution.Build("App").Fails().Diagnostics));

        void SetLimit(int limit) => solution.WriteWithOldTime("Sha;red %41/limits.lola", $"const limit := {limit}");
    }

    [LinuxFact]
    public void A_killed_build_leaves_no_solver_no_lock_and_no_proof()
    {
        using var project = new Workspace();
        project.Write(
            "App.csproj",
            Packed.Project("<LolaTimeout>1000</LolaTimeout>", frameworks: "<TargetFramework>net10.0</TargetFramework>")
        );
        project.Write("tank.lola", Specs.False);
        var solver = new HangingSolver(project);
        using var build = project.Start("msbuild", "-restore", $"-p:LolaZ3Path={solver.Path}");
        solver.WaitForStart(() => build.Output);

        build.KillAlone();

        solver.WaitForEnd();
        Assert.Contains("error LOLA2001: ", Assert.Single(project.Build().Fails().Diagnostics));
    }

    [Fact]
    public void Warnings_come_back_in_every_build_and_obey_the_project()
    {
        using var project = new Workspace();
        project.Write("App.csproj", Packed.Project(frameworks: "<TargetFramework>net10.0</TargetFramework>"));
        var path = project.Write("ratio.lola", Specs.DividesByZero);

        var warning = Assert.Single(project.Build("-restore").Succeeds().Diagnostics);
        Assert.StartsWith($"{path}(2,", warning);
        Assert.Contains("warning LOLA2101: ", warning);

        var second = project.Build().Succeeds();
        Assert.Empty(second.Verified);
        Assert.Equal([warning], second.Diagnostics);

        var error = warning.Replace("warning LOLA", "error LOLA");
        Assert.Equal([error], project.Build("-p:TreatWarningsAsErrors=true").Fails().Diagnostics);
        Assert.Equal([error], project.Build("-warnaserror").Fails().Diagnostics);
        Assert.Empty(project.Build("-p:TreatWarningsAsErrors=true", "-p:NoWarn=LOLA2101").Succeeds().Diagnostics);
    }

    [LinuxFact]
    public void New_warnings_show_in_the_terminal_and_fail_only_a_project_that_opts_in()
    {
        using var project = new Workspace();

        // In a worker node, as most projects of a solution are: its warnings pass through the main node's rules too.
        project.Environment.Add("MSBUILDNOINPROCNODE=1");
        project.Write("App.csproj", Packed.Project("<TreatWarningsAsErrors>true</TreatWarningsAsErrors>"));
        project.Write("Program.cs", "new App.IdealMonitor().Reset();");
        project.Write("ideal.lola", Specs.ProvedOnlyIdeally);
        project.Write("a \"quoted.lola", Specs.True());

        var output = project.Dotnet("build", "-warnaserror", "-tl:on").Succeeds().Output;
        Assert.Contains("<positive> is proved in ideal arithmetic only", output);
        Assert.Contains("This file gets no class", output);

        var strict = project.Build("-warnaserror", "-p:TreatWarningsAsErrors=false;LolaWarningWave=1;NoWarn=LOLA3102").Fails();
        Assert.Contains("error LOLA3101", Assert.Single(strict.Diagnostics));
    }
}
