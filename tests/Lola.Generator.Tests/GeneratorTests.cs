using System.Text;
using Lola.Generator.Emission;
using Lola.Generator.Settings;
using Lola.Testing;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace Lola.Generator.Tests;

public class GeneratorTests
{
    private const string Valid = "input x: Float64\ntrigger x > 1.0\nassert <a> x < 5.0";

    /// <summary>Pins the generated API and code. After a deliberate change, run with LOLA_UPDATE_SNAPSHOTS=1 and review the difference.</summary>
    [Theory]
    [InlineData("tank", "TankMonitor")]
    [InlineData("landing", "LandingMonitor")]
    [InlineData("link", "LinkMonitor")]
    [InlineData("pack", "PackMonitor")]
    public Task The_class_equals_its_snapshot(string name, string className)
    {
        var specification = Specifications.Load(Repository.PathOf("tests", "Lola.Generator.Tests", "Specs", name + ".lola"));
        var snapshot = Switches.Snapshot(
            "Lola.Generator.Tests",
            className + ".g.cs",
            MonitorWriter.Write(specification, new MonitorOptions(className) { Namespace = "Station" })
        );
        var test = new GeneratorTest().With($"/{name}.lola", specification.Source.Text);
        test.TestBehaviors &= ~TestBehaviors.SkipGeneratedSourcesCheck;
        test.TestState.GeneratedSources.Add((typeof(LolaGenerator), $"Station.{className}.g.cs", SourceText.From(snapshot, Encoding.UTF8)));
        return test.Expect();
    }

    [Fact]
    public Task Settings_and_folders_name_the_class()
    {
        const string Program = """
            public class Uses { Station.Specs._2nd_stage.FuelMonitor a; Station.Other.FuelMonitor b; Own.@event.Tank c; Station.Other.fuelMonitor d; }
            namespace Own.@event { internal partial class Tank { } }
            """;
        return new GeneratorTest(Program)
            .With("/a/fuel.lola", Valid, "Monitor = true", @"Folder = Specs\2nd stage\", "Namespace = ", "ClassName = ")
            .With("/b/fuel.lola", Valid, "Folder = Other/")
            .With(
                "/c/fuel.txt",
                Valid,
                "Monitor = true",
                "Namespace = Own.event",
                "ClassName = Tank",
                "Access = Internal",
                "RuntimeChecks = none"
            )
            .With("/d/fuel.lola", Valid, "Folder = Other/", "ClassName = fuelMonitor")
            .With("/notes.txt", "not a specification")
            .With("/left_out.lola", "not a specification", "Monitor = false")
            .Expect();
    }

    [Fact]
    public Task New_members_give_way_to_the_users_own_part_and_released_ones_and_overloads_keep_their_names()
    {
        const string Program = """
            namespace Station
            {
                public class Base { public int Floor; }
                public partial class FuelMonitor : Base
                {
                    public const string Limit = "own";
                    public int SavedStateSizeInBytes => SavedStateSizeInBytes_;
                    public string Describe => Limit + Limit_ + Floor + Floor_;
                    public bool TryRestoreState(System.ReadOnlySpan<byte> bytes) => TryRestoreState_(bytes);
                    public int SaveState() => SaveState(new byte[SavedStateSizeInBytes]);
                    public Verdict Step(string text) => Step(double.Parse(text));
                }
            }
            """;
        return new GeneratorTest(Program).With("/fuel.lola", "const limit := 2.0\nconst floor := 1.0\n" + Valid).Expect();
    }

    [Fact]
    public Task Language_errors_point_into_the_file_and_bring_no_missing_types_after_them() =>
        new GeneratorTest(
            "class Uses { Station.FuelMonitor monitor; Station.FuelMonitor.Verdict Take(Station.FuelMonitor.Input input) => default; }"
        )
            .With("/fuel.lola", "input level: Int32\r\noutput a := levle\r\n")
            .With("/other.lola", Valid)
            .Expect(DiagnosticResult.CompilerError("LOLA1010").WithSpan("/fuel.lola", 2, 13, 2, 18));

    [Fact]
    public Task Unbounded_lookahead_is_an_error() =>
        new GeneratorTest()
            .With("/later.lola", "input x: Bool\noutput later := x or later[1, false]")
            .Expect(DiagnosticResult.CompilerError("LOLA1031").WithLocation("/later.lola", 2, 22));

    [Theory]
    [InlineData("Access = private", "Access is 'private', which is not known. Use one of: public, internal.")]
    [InlineData("RuntimeChecks = 1", "RuntimeChecks is '1', which is not known. Use one of: all, assumptions, none.")]
    [InlineData("ClassName = My Class", "ClassName is 'My Class', which is not a C# class name. Use a name such as 'FuelMonitor'.")]
    [InlineData(
        "ClassName = Verdict",
        "ClassName is 'Verdict', which is the name of one of the class's own members. Use a name such as 'FuelMonitor'."
    )]
    [InlineData(
        "Namespace = A..B",
        "Namespace is 'A..B', which is not a C# namespace. Use names separated by dots, such as 'Station.Monitors'."
    )]
    public Task An_invalid_setting_is_an_error_that_says_what_is_valid(string setting, string message) =>
        new GeneratorTest()
            .With("/fuel.lola", Valid, setting)
            .Expect(DiagnosticResult.CompilerError("LOLA3003").WithLocation("/fuel.lola", 1, 1).WithMessage(message));

    [Fact]
    public Task Two_files_for_one_class_are_one_error() =>
        new GeneratorTest()
            .With("/fuel.lola", Valid)
            .With("/fuel_monitor.lola", Valid)
            .Expect(
                DiagnosticResult
                    .CompilerError("LOLA3003")
                    .WithLocation("/fuel_monitor.lola", 1, 1)
                    .WithMessage(
                        "This file and '/fuel.lola' both generate the class 'Station.FuelMonitor'. Set ClassName or Namespace on one of them."
                    )
            );
}
