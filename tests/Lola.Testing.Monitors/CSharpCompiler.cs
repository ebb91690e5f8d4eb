using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Lola.Testing.Monitors;

/// <summary>Compiles generated code under the settings that are hardest on it, and takes any warning for an error.</summary>
internal static class CSharpCompiler
{
    public static IReadOnlyList<MetadataReference> Runtime { get; } =
    [
        .. new[] { "System.Private.CoreLib", "System.Runtime", "System.Memory", "System.Linq", "System.Collections" }.Select(name =>
            MetadataReference.CreateFromFile(Assembly.Load(name).Location)
        ),
    ];

    public static CSharpParseOptions Parsing { get; } =
        new(LanguageVersion.CSharp7_3, DocumentationMode.Diagnose, preprocessorSymbols: ["NET5_0_OR_GREATER", "NET8_0_OR_GREATER"]);

    public static CSharpCompilationOptions Options { get; } =
        new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, checkOverflow: true, warningLevel: 9999);

    public static CSharpCompilation Create(
        IEnumerable<string> sources,
        CSharpParseOptions parsing = null,
        IEnumerable<MetadataReference> references = null
    ) =>
        CSharpCompilation.Create(
            "Monitors",
            sources.Select(source => CSharpSyntaxTree.ParseText(source, parsing ?? Parsing)),
            references ?? Runtime,
            Options
        );

    public static byte[] Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        var problems = compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        return problems.Count == 0 ? image.ToArray() : throw new InvalidDataException(string.Join('\n', problems.Take(5).Select(WithLine)));
    }

    /// <summary>Compiles for .NET 8 and later, or else for .NET 5, where the class has other code in places.</summary>
    public static Assembly Load(IEnumerable<string> sources, bool forNet8 = true)
    {
        var parsing = forNet8 ? Parsing : Parsing.WithPreprocessorSymbols("NET5_0_OR_GREATER");
        return Assembly.Load(Emit(Create(sources, parsing)));
    }

    private static string WithLine(Diagnostic diagnostic) =>
        $"{diagnostic}\n{diagnostic.Location.SourceTree?.GetText().Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start)}";
}
