using Lola.Testing.Monitors;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace Lola.Generator.Tests;

/// <summary>A project with the generator, as MSBuild describes it to the compiler.</summary>
internal sealed class GeneratorTest : CSharpSourceGeneratorTest<LolaGenerator, DefaultVerifier>
{
    private string config = "is_global = true\nbuild_property.RootNamespace = Station\n";

    /// <param name="program">C# that must compile against the monitors.</param>
    public GeneratorTest(string program = "")
    {
        // The runtime's own assemblies, so that no test downloads any.
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestState.AdditionalReferences.AddRange(CSharpCompiler.Runtime);
        TestCode = program;
        TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipSuppressionCheck | TestBehaviors.SkipGeneratedCodeCheck;
    }

    /// <param name="metadata">Pairs such as <c>Access = internal</c>.</param>
    public GeneratorTest With(string path, string text, params string[] metadata)
    {
        TestState.AdditionalFiles.Add((path, text));
        config += $"[{path}]\n" + string.Concat(metadata.Select(pair => $"build_metadata.AdditionalFiles.Lola{pair}\n"));
        return this;
    }

    public Task Expect(params DiagnosticResult[] diagnostics)
    {
        TestState.AnalyzerConfigFiles.Add(("/.globalconfig", config));
        ExpectedDiagnostics.AddRange(diagnostics);
        return RunAsync();
    }
}
