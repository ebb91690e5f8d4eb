using System.Text.RegularExpressions;
using Lola.Core.Kernel;
using Lola.Generator.Emission;
using Lola.Generator.Settings;
using Lola.Testing;
using Lola.Testing.Monitors;
using Lola.Verifier;
using Lola.Verifier.Results;
using Microsoft.CodeAnalysis;

namespace Lola.Conformance.Tests;

/// <summary>Builds the examples in the docs. docs/architecture.md explains the words on a fence.</summary>
public partial class DocumentationTests
{
    public static TheoryData<string> Pages => [.. AllPages];

    public static TheoryData<string> PagesWithExamples => [.. AllPages.Where(page => Read(page).Contains("```lola"))];

    private static IEnumerable<string> AllPages =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Concat(["README.md", "CONTRIBUTING.md", "sample-app/README.md", "eng/package-readme.md"]);

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void Examples_verify_and_compile_as_the_page_says(string page)
    {
        using var verifier = new SpecificationVerifier(null);
        var text = "";
        var blocks = Fence().Matches(Read(page)).Select(match => (Words: match.Groups[1].Value.Split(' '), Body: match.Groups[2].Value));
        FileResult result = null;
        foreach (var (words, body) in blocks)
        {
            if (words[0] == "lola")
            {
                text = words.Contains("continued") ? text + body : body;
                var settings = new VerificationSettings
                {
                    Arithmetic = words.Contains("machine") ? Arithmetic.Machine : Arithmetic.Ideal,
                    Timeout = TimeSpan.FromSeconds(90),
                };
                result = verifier.Verify([(Specifications.Parse(text), settings)], default)[0];
                var expected = words
                    .Select(word => word == "violated" ? "LOLA2001" : word)
                    .Where(word => word.StartsWith("LOLA", StringComparison.Ordinal));
                Assert.True(
                    expected.SequenceEqual(result.Findings.Select(finding => finding.Diagnostic.Code.Id)),
                    $"{text}\n{string.Join('\n', result.Findings.Select(finding => finding.Diagnostic.Message))}"
                );
            }
            else if (words[0] == "text" && body.Contains("error LOLA"))
            {
                var error = result.Findings[0].Diagnostic;
                var (line, column) = result.Specification.Source.Locate(error.Span.Start);
                var lines = body.TrimEnd().Split('\n');
                Assert.StartsWith(
                    lines[0][lines[0].IndexOf('(')..].TrimEnd('…'),
                    $"({line},{column}): error {error.Code.Id}: {error.Message}"
                );
                Assert.Equal(lines.Skip(1), error.Details.Select(detail => "  " + detail));
            }
            else if (words[0] == "csharp" && NewMonitor().Match(body) is { Success: true } monitor)
            {
                Compile(result.Specification, new MonitorOptions(monitor.Groups[2].Value) { Namespace = monitor.Groups[1].Value }, body);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page) =>
        Assert.All(Link().Matches(Fence().Replace(Read(page), "")).Select(match => match.Groups[1].Value), target =>
            Assert.True(Path.Exists(Repository.PathOf(Path.GetDirectoryName(page), target)), target)
        );

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    private static void Compile(Specification specification, MonitorOptions options, string statements) =>
        CSharpCompiler.Emit(
            CSharpCompiler.Create(
                [
                    MonitorWriter.Write(specification, options),
                    $"using System; static class Example {{ static void Run() {{\n{statements}\n}} }}",
                ],
                references: [.. CSharpCompiler.Runtime, MetadataReference.CreateFromFile(typeof(Console).Assembly.Location)]
            )
        );

    [GeneratedRegex("^```(.*)\n((?:.*\n)*?)```$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"new (?:(\w+)\.)?(\w+Monitor)\(")]
    private static partial Regex NewMonitor();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Link();
}
