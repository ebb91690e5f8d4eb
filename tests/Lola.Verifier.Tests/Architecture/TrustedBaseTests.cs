using System.Reflection;
using Lola.Verifier.Engines;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Lola.Verifier.Tests.Architecture;

/// <summary>The page's list of trusted code is what the one induction check can reach.</summary>
public class TrustedBaseTests
{
    private static readonly List<string> Trusted = Listed("trusted code");
    private static readonly List<string> Harmless = Listed("called by it");

    private static readonly List<SyntaxTree> Sources =
    [
        .. ProductSource.Files.Where(file => file.FilePath.Split('/')[0] is "Lola.Core" or "Lola.Verifier"),
    ];

    // No two types share a name, so a name tells its file.
    private static readonly ILookup<string, string> TypeFiles = Declared<BaseTypeDeclarationSyntax>()
        .Where(type => type.Parent is not TypeDeclarationSyntax)
        .ToLookup(type => type.Identifier.Text, type => type.SyntaxTree.FilePath);

    private static readonly ILookup<string, string> ExtensionFiles = Declared<MethodDeclarationSyntax>()
        .Where(method => method.ParameterList.Parameters.Any(parameter => parameter.Modifiers.ToString() == "this"))
        .ToLookup(method => method.Identifier.Text, method => method.SyntaxTree.FilePath);

    [Fact]
    public void The_list_is_what_trusted_code_uses()
    {
        var uses = Sources
            .Where(tree => IsIn(Trusted, tree.FilePath))
            .SelectMany(tree => FilesUsedBy(tree).Append(tree.FilePath).Select(used => (User: tree.FilePath, Used: used)))
            .ToList();
        var unlisted = uses.Where(use => !IsIn(Trusted, use.Used) && !IsIn(Harmless, use.Used));
        var needless = Trusted.Concat(Harmless).Where(entry => !uses.Exists(use => IsIn([entry], use.Used)));

        LayoutTests.AssertNone([
            .. unlisted.Select(use =>
                $"{use.User} uses {use.Used}. Add that to a table under 'What a proof rests on' in {ProductSource.Page}."
            ),
            .. needless.Select(entry => $"No trusted code uses {entry}. Remove it from {ProductSource.Page}."),
        ]);
    }

    [Fact]
    public void Whatever_stands_in_for_a_trusted_type_is_trusted() =>
        LayoutTests.AssertNone(
            from type in Declared<TypeDeclarationSyntax>()
            let file = type.SyntaxTree.FilePath
            where !IsIn(Trusted, file)
            from parent in type.BaseList?.Types ?? []
            from origin in TypeFiles[parent.GetFirstToken().Text]
            where origin.StartsWith("Lola.Verifier/", StringComparison.Ordinal) && IsIn(Trusted, origin)
            select $"{type.Identifier} is a {parent.Type}. Add {file} to the trusted code in {ProductSource.Page}."
        );

    [Fact]
    public void Only_the_induction_check_makes_a_proof()
    {
        const BindingFlags all =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

        Assert.True(typeof(Proof).IsSealed);
        Assert.All(typeof(Proof).GetConstructors(all), constructor => Assert.True(constructor.IsPrivate));
        Assert.All(typeof(Proof).GetProperties(all), property => Assert.False(property.CanWrite));
        var makers = typeof(Proof).GetMethods(all).Where(method => method.IsStatic && method.ReturnType == typeof(Proof));
        Assert.Equal([nameof(Proof.Confirm)], makers.Select(method => method.Name));
    }

    [Fact]
    public void A_window_assumes_the_claim_on_one_side_and_never_at_the_position_to_prove()
    {
        int[] positions = [-2, -1, 0, 1, 2];

        Assert.Equal([-2, -1], positions.Where(InductionWindow.Earlier(2).AssumesClaimAt));
        Assert.Equal([1, 2], positions.Where(InductionWindow.Later(2).AssumesClaimAt));
    }

    // An entry is a folder, which ends in a slash, or a file without its extension.
    private static List<string> Listed(string heading) => [.. ProductSource.Table(heading).SelectMany(row => ProductSource.Names(row[0]))];

    private static bool IsIn(List<string> entries, string path) =>
        entries.Exists(entry => path.Contains(entry.EndsWith('/') ? $"/{entry}" : $"/{entry}.cs", StringComparison.Ordinal));

    private static IEnumerable<T> Declared<T>() => Sources.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<T>());

    // A file can name only what lies in its own namespace, in one above it, or in one that it imports.
    private static IEnumerable<string> FilesUsedBy(SyntaxTree tree)
    {
        var nodes = tree.GetRoot().DescendantNodes().ToList();
        var imported = nodes.OfType<UsingDirectiveSyntax>().Select(directive => directive.Name?.ToString()).ToHashSet();
        static string Namespace(string file) => file[..file.LastIndexOf('/')].Replace('/', '.');
        bool IsVisible(string file) =>
            imported.Contains(Namespace(file)) || Namespace(tree.FilePath).StartsWith(Namespace(file), StringComparison.Ordinal);

        static bool IsMember(SimpleNameSyntax name) =>
            name.Parent is MemberBindingExpressionSyntax || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name);
        var files = nodes
            .OfType<SimpleNameSyntax>()
            .SelectMany(name => (IsMember(name) ? ExtensionFiles : TypeFiles)[name.Identifier.Text]);
        return files.Distinct().Where(IsVisible);
    }
}
