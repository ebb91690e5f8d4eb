using System.Globalization;
using System.Reflection;
using Lola.Generator.Emission;
using Lola.Generator.Settings;
using Lola.Testing;
using Lola.Testing.Monitors;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Lola.Generator.Tests;

public class PortabilityTests
{
    private readonly string[] texts =
    [
        VectorTests.Fence,
        .. Directory.GetFiles(Repository.PathOf("tests", "Lola.Generator.Tests", "Specs")).Select(File.ReadAllText),
        .. Enumerable.Range(0, 4).Select(seed => RandomFile.Timed(new Random(seed))),
        .. Enumerable.Range(0, 4).Select(seed => RandomFile.Synchronous(new Random(seed))),
        .. Enumerable.Range(0, 15).Select(seed => RandomSpecification.Text(new Random(seed), new RandomOptions { MaxPast = 8 })),
    ];

    public static MetadataReference NetStandard20 { get; } =
        MetadataReference.CreateFromFile(
            typeof(PortabilityTests)
                .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                .Single(attribute => attribute.Key == nameof(NetStandard20))
                .Value
        );

    [Fact]
    public void The_code_compiles_for_netstandard20_at_CSharp_7_3_without_Run()
    {
        var compilation = CSharpCompiler.Create(
            Sources(),
            CSharpCompiler.Parsing.WithPreprocessorSymbols("NETSTANDARD2_0"),
            [NetStandard20]
        );
        var monitor = Assembly.Load(CSharpCompiler.Emit(compilation)).GetType("event.Station.Monitor0");

        Assert.NotNull(monitor.GetMethod("Finish"));
        Assert.Null(monitor.GetMethod("Run"));
    }

    [Fact]
    public void The_code_compiles_beside_nullable_CLS_compliant_code_whose_names_hide_the_frameworks()
    {
        const string Neighbour = """
            [assembly: System.CLSCompliant(true)]
            namespace @event.Station { class System { } class Math { } class Action { } public partial class Monitor0 { } }
            """;
        var compilation = CSharpCompiler.Create(
            [.. Sources(), Neighbour],
            CSharpCompiler.Parsing.WithLanguageVersion(LanguageVersion.Latest)
        );

        Assert.NotEmpty(
            CSharpCompiler.Emit(compilation.WithOptions(CSharpCompiler.Options.WithNullableContextOptions(NullableContextOptions.Enable)))
        );
    }

    [Fact]
    public void The_text_does_not_depend_on_the_culture()
    {
        var expected = Sources();
        var original = CultureInfo.CurrentCulture;
        var culture = (CultureInfo)CultureInfo.GetCultureInfo("tr-TR").Clone();
        culture.NumberFormat.NegativeSign = "\u2212";
        try
        {
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(expected, Sources());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private List<string> Sources() =>
        [
            .. texts.Select(
                (text, i) =>
                    MonitorWriter.Write(Specifications.Parse(text), new MonitorOptions($"Monitor{i}") { Namespace = "event.Station" })
            ),
        ];
}
