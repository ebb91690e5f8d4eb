using Lola.Build.Tests.Support;

namespace Lola.Build.Tests.Projects;

public class RealProjectTests
{
    private const string Strict =
        "<TreatWarningsAsErrors>true</TreatWarningsAsErrors><CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>";

    [Fact]
    public void A_solution_builds_in_parallel_with_reused_nodes_in_Turkish_and_German()
    {
        using var solution = new Workspace();

        // Nodes of their own, which soon end by themselves.
        solution.Environment.AddRange([
            "MSBUILDDISABLENODEREUSE=0",
            $"MSBUILDNODEHANDSHAKESALT={Guid.NewGuid()}",
            "MSBUILDNODECONNECTIONTIMEOUT=20000",
            "LC_ALL=tr_TR.UTF-8",
        ]);
        solution.Write("All.slnx", """<Solution><Project Path="App/App.csproj" /><Project Path="Lib/Lib.csproj" /></Solution>""");
        solution.Write(
            "Lib/Lib.csproj",
            Packed.Project(
                Strict + "<LangVersion>7.3</LangVersion><LolaArithmetic>IDEAL</LolaArithmetic><LolaTimeout>20.5</LolaTimeout>",
                frameworks: "<TargetFrameworks>netstandard2.0;net10.0</TargetFrameworks>"
            )
        );
        solution.Write("Lib/idle.lola", "input i: Int8\noutput increment := i + 1\ninput rate: Float64\noutput half := rate * 0.5");
        solution.Write(
            "App/App.csproj",
            Packed.Project(
                Strict + "<Nullable>enable</Nullable><LolaAccess>internal</LolaAccess>",
                """
                <ProjectReference Include="../Lib/Lib.csproj" />
                <Lola Include="../Common/one.lola" Link="Linked/one.lola" />
                <Lola Include="../Common/Many/**/*.lola" LinkBase="Base" />
                <Lola Include="Left/tank.lola" Access="public" />
                <Lola Update="renamed.lola" Namespace="My.Own" ClassName="Guard" Arithmetic="MACHINE" />
                <Lola Update="draft.lola" Verify="false" />
                <Lola Remove="notes.lola" />
                """
            )
        );
        foreach (
            var path in new[]
            {
                "App/Left/tank.lola",
                "App/Right/tank.lola",
                "App/C# [1], it's (ü;%41)/tank.lola",
                "App/renamed.lola",
                "Common/one.lola",
                "Common/Many/Deep/two.lola",
            }
        )
        {
            solution.Write(path, Specs.True());
        }

        solution.Write("App/draft.lola", Specs.False);
        solution.Write("App/notes.lola", "not Lola at all");
        solution.Write(
            "App/Program.cs",
            """
            System.Type[] types = [typeof(App.Left.TankMonitor), typeof(App.Right.TankMonitor), typeof(My.Own.Guard),
                typeof(App.DraftMonitor), typeof(App.Linked.OneMonitor), typeof(App.Base.Deep.TwoMonitor)];
            System.Console.WriteLine(string.Join(' ', System.Array.ConvertAll(types, type => type.IsPublic)));
            var idle = new Lib.IdleMonitor();
            idle.Step(i: 127, rate: 3);
            System.Console.WriteLine($"{idle.Increment == -128} {idle.Half == 1.5}");
            """
        );

        Assert.Equal(["1 of 1", "6 of 6"], solution.Build("-restore", "-m:3").Succeeds().Verified.Order());
        Assert.Equal("True False False False False False\nTrue True\n", solution.Dotnet("App/bin/Debug/net10.0/App.dll").Output);

        solution.Environment.Add("LC_ALL=de_DE.UTF-8");
        Assert.Empty(solution.Build("-m:3").Succeeds().Verified);

        solution.Write("Lib/idle.lola", "input rate: Float64\nassume <slow> 1.25 < rate and rate < 1.75\nassert <slow> rate != 1.5");
        var failed = solution.Build("Lib", "-m:3").Fails();
        Assert.Contains("error LOLA2001: ", Assert.Single(failed.Diagnostics));
        Assert.Equal(
            ["rate", "1.5"],
            File.ReadAllLines(Assert.Single(Directory.GetFiles(solution.PathOf("Lib/obj/lola"), "*.csv", SearchOption.AllDirectories)))
        );
    }

    [Fact]
    public void Default_items_can_be_turned_off_and_a_bad_setting_lists_the_known_values()
    {
        using var project = new Workspace();
        project.Write(
            "App.csproj",
            Packed.Project(
                "<EnableDefaultLolaItems>false</EnableDefaultLolaItems>",
                """<Lola Include="tank.lola" />""",
                "<TargetFramework>net10.0</TargetFramework>"
            )
        );
        project.Write("tank.lola", Specs.True());
        project.Write("draft.lola", Specs.False);

        Assert.Equal(["1 of 1"], project.Build("-restore").Succeeds().Verified);
        Assert.Matches("LOLA3003: .*'ideal' or 'machine'", Assert.Single(project.Build("-p:LolaArithmetic=exact").Fails().Diagnostics));
        Assert.Matches("LOLA3003: .*assumptions", Assert.Single(project.Build("-p:LolaRuntimeChecks=some").Fails().Diagnostics));
    }
}
