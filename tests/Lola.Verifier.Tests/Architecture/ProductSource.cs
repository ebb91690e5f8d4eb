using System.Text.RegularExpressions;
using Lola.Testing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Lola.Verifier.Tests.Architecture;

/// <summary>The product's C# files, and the page that describes them.</summary>
internal static partial class ProductSource
{
    public const string Page = "docs/architecture.md";

    /// <summary>Each has its path from the repository's root, with forward slashes.</summary>
    public static IReadOnlyList<SyntaxTree> Files { get; } =
    [
        .. from project in Directory.GetDirectories(Repository.Root, "Lola.*")
        from file in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories).Order()
        let path = Path.GetRelativePath(Repository.Root, file).Replace('\\', '/')
        where path.Split('/')[1] is not ("bin" or "obj")
        select CSharpSyntaxTree.ParseText(File.ReadAllText(file), new CSharpParseOptions(LanguageVersion.Preview), path),
    ];

    /// <summary>The rows of the page's table with a given first heading, each as its cells.</summary>
    public static List<string[]> Table(string heading) =>
        [
            .. File.ReadLines(Repository.PathOf(Page))
                .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal))
                .TakeWhile(line => line.StartsWith('|'))
                .Skip(2)
                .Select(line => line.Trim('|').Split('|')),
        ];

    /// <summary>What a cell has in backticks, but for remarks in parentheses.</summary>
    public static List<string> Names(string cell) =>
        [.. Quoted().Matches(Remark().Replace(cell, "")).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\([^)]*\)")]
    private static partial Regex Remark();
}
