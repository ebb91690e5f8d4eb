using System.Text;
using Lola.Generator.Pipeline;
using Lola.Generator.Pipeline.Stamps;
using Lola.Testing.Monitors;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Lola.Generator.Tests;

/// <summary>What needs the compiler's own driver: caching between edits, and what it makes of files and targets.</summary>
public sealed class DriverTests : IDisposable
{
    private const string Valid = "input x: Bool\ntrigger x";

    private readonly string saved = Path.GetTempFileName();

    public static TheoryData<string, bool> Encodings =>
        new()
        {
            { "utf-8", false },
            { "utf-8", true },
            { "utf-16", true },
            { "utf-16", false },
            { "utf-16BE", true },
            { "utf-16BE", false },
            { "utf-32", true },
            { "windows-1252", false },
        };

    [Fact]
    public void Each_edit_regenerates_only_the_file_that_it_changes()
    {
        var a = new Text("/a.lola", Valid);
        var b = new Text("/b.lola", Valid);
        var compilation = CSharpCompiler.Create([]);
        var driver = Driver(CSharpCompiler.Parsing, a, b);
        string[] Regenerated(GeneratorDriver next) => NewSources(driver = next.RunGenerators(compilation));

        Assert.Equal(["AMonitor.g.cs", "BMonitor.g.cs"], Regenerated(driver));

        compilation = compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Edited { }", CSharpCompiler.Parsing));
        Assert.Empty(Regenerated(driver));
        Assert.Empty(Regenerated(driver.ReplaceAdditionalText(a, new Text("/a.lola", Valid))));
        Assert.Equal(["BMonitor.g.cs"], Regenerated(driver.ReplaceAdditionalText(b, new Text("/b.lola", Valid + " or x"))));
        Assert.Empty(Regenerated(driver.AddAdditionalTexts([new Text("/notes.txt", "")])));
        Assert.Equal(["CMonitor.g.cs"], Regenerated(driver.AddAdditionalTexts([new Text("/c.lola", Valid)])));
    }

    [Fact]
    public void An_edit_to_an_import_regenerates_its_users_and_a_library_gets_no_class()
    {
        var far = new Text("/app/../far/common.lola", "const limit := 1");
        var near = new Text("/common.lola", "import \"far/common.lola\"");
        var user = new Text("/a.lola", "import \"common.lola\"\ninput x: Int32\ntrigger x > limit");
        var compilation = CSharpCompiler.Create([]);
        var driver = Driver(CSharpCompiler.Parsing, user, new Text("/b.lola", Valid), near, far).RunGenerators(compilation);
        Assert.Equal(["AMonitor.g.cs", "BMonitor.g.cs"], NewSources(driver));

        driver = driver.ReplaceAdditionalText(far, new Text(far.Path, "const limit := 54321")).RunGenerators(compilation);

        Assert.Equal(["AMonitor.g.cs"], NewSources(driver));
        Assert.Contains("54321", driver.GetRunResult().GeneratedTrees[0].ToString());
    }

    [Fact]
    public void An_import_that_the_editor_does_not_know_yet_is_read_again_after_any_edit()
    {
        var user = new Text("/a.lola", $"import \"{saved.Replace('\\', '/')}\"\ninput x: Int32\ntrigger x > limit");
        File.WriteAllText(saved, "const limit := 1");
        var driver = Driver(CSharpCompiler.Parsing, user).RunGenerators(CSharpCompiler.Create([]));

        File.WriteAllText(saved, "const limit := 54321");
        driver = driver.RunGenerators(CSharpCompiler.Create([]));

        Assert.Contains("54321", driver.GetRunResult().GeneratedTrees[0].ToString());
    }

    [Theory]
    [InlineData(false, "", false)]
    [InlineData(false, "NETSTANDARD2_0", false)]
    [InlineData(true, "", true)]
    [InlineData(true, "NETSTANDARD2_0", true)]
    public void Run_exists_where_spans_do(bool hasSpans, string symbol, bool hasRun)
    {
        var parsing = CSharpCompiler.Parsing.WithPreprocessorSymbols(symbol.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Driver(parsing, new Text("/a.lola", Valid))
            .RunGeneratorsAndUpdateCompilation(
                CSharpCompiler.Create([], parsing, hasSpans ? null : [PortabilityTests.NetStandard20]),
                out var compilation,
                out _
            );

        Assert.NotEmpty(CSharpCompiler.Emit(compilation));
        Assert.Equal(hasRun, compilation.GetTypeByMetadataName("AMonitor").MemberNames.Contains("Run"));
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void A_file_means_what_it_means_to_the_verifier(string name, bool marked)
    {
        const string Original = "// 5 € “net”\r\ninput höhe:\u00A0Bool\r\ntrigger höhe \"Šok – 3°\"\r\n";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Original)];
        File.WriteAllBytes(saved, bytes);

        // What the compiler falls back on without a mark depends on its host.
        foreach (var guess in new[] { Encoding.UTF8, Encoding.Latin1, CodePagesEncodingProvider.Instance.GetEncoding(932) })
        {
            Assert.Equal(Original, AdditionalTextReader.Read(new Text(saved, SourceText.From(new MemoryStream(bytes), guess)), default));
        }
    }

    [Fact]
    public void An_editors_unsaved_text_wins_over_the_file()
    {
        File.WriteAllText(saved, "a < b");
        Assert.Equal("a ≤ b", AdditionalTextReader.Read(new Text(saved, "a ≤ b"), default));
    }

    [Fact]
    public void In_a_build_only_a_stamped_text_or_an_exempt_file_gets_its_class()
    {
        var stamp = ProofStamp.Verified(Core.Compilation.Of(new("/a.lola", Valid)));
        var stamps = new Text("/obj/lola.fingerprint", $"Lola\r\n{stamp}\r\n{ProofStamp.Exempt("/draft.lola")}\r\n");

        Assert.Empty(Errors(stamps, new Text("/a.lola", Valid), new Text("/draft.lola", Valid + " or x")));
        Assert.Equal(["LOLA3006 /a.lola"], Errors(stamps, new Text("/a.lola", Valid + " or x")));
        Assert.Empty(Errors(stamps, new Text("/app/../a.lola", Valid)));
        Assert.Equal(["LOLA3006 /b.lola"], Errors(stamps, new Text("/b.lola", Valid)));
        Assert.Equal(["LOLA3006 /a.lola"], Errors(new Text(stamps.Path, (SourceText)null), new Text("/a.lola", Valid)));

        var user = new Text("/c.lola", "import \"on.lola\"\ninput x: Bool\ntrigger x = on");
        var compiled = Core.Compilation.Of(new(user.Path, user.GetText().ToString()), _ => "const on := true");
        stamps = new Text(stamps.Path, ProofStamp.Verified(compiled));
        Assert.Empty(Errors(stamps, user, new Text("/on.lola", "const on := true")));
        Assert.Equal(["LOLA3006 /c.lola"], Errors(stamps, user, new Text("/on.lola", "const on := false")));

        static IEnumerable<string> Errors(params AdditionalText[] files)
        {
            var result = Driver(CSharpCompiler.Parsing, files).RunGenerators(CSharpCompiler.Create([])).GetRunResult();
            var standIns = result.GeneratedTrees.Count(tree => !tree.ToString().Contains(" Step("));
            Assert.NotEmpty(result.GeneratedTrees);
            Assert.Equal(result.Diagnostics.Length, standIns);
            return result.Diagnostics.Select(error => $"{error.Id} {error.Location.GetLineSpan().Path}");
        }
    }

    public void Dispose() => File.Delete(saved);

    /// <summary>The files that the last run wrote anew. It must have had no errors.</summary>
    private static string[] NewSources(GeneratorDriver driver)
    {
        var result = driver.GetRunResult().Results.Single();
        Assert.Null(result.Exception);
        Assert.Empty(result.Diagnostics);
        var reasons = result
            .TrackedSteps[LolaGenerator.GenerateStep]
            .Select(step => step.Outputs.Single().Reason)
            .Where(reason => reason != IncrementalStepRunReason.Removed);
        var written = result.GeneratedSources.Zip(reasons).Where(pair => pair.Second != IncrementalStepRunReason.Cached);
        return [.. written.Select(pair => pair.First.HintName)];
    }

    private static GeneratorDriver Driver(CSharpParseOptions parsing, params AdditionalText[] files) =>
        CSharpGeneratorDriver.Create(
            [new LolaGenerator().AsSourceGenerator()],
            files,
            parsing,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true)
        );

    private sealed class Text(string path, SourceText text) : AdditionalText
    {
        public Text(string path, string text)
            : this(path, SourceText.From(text, Encoding.UTF8)) { }

        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }
}
