using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Lola.Verifier.Tests.Architecture;

public class LayoutTests
{
    private static readonly Dictionary<string, List<string>> Folders = ProductSource
        .Table("project")
        .ToDictionary(row => ProductSource.Names(row[0])[0], row => ProductSource.Names(row[1]).FindAll(name => !name.Contains('/')));

    [Fact]
    public void The_page_lists_the_folders_that_there_are()
    {
        var actual = InFolders().Select(file => $"`{file.Folder}` in the row of {file.Project}").ToHashSet();
        var listed = Folders.SelectMany(row => row.Value.Select(folder => $"`{folder}` in the row of {row.Key}")).ToHashSet();

        AssertNone([
            .. actual.Except(listed).Select(entry => $"Put {entry} in {ProductSource.Page}, after the folders that it uses."),
            .. listed.Except(actual).Select(entry => $"Remove {entry} from {ProductSource.Page}: it has no code."),
        ]);
    }

    [Fact]
    public void A_folder_uses_only_those_before_it() =>
        AssertNone(
            from file in InFolders()
            let order = Folders.GetValueOrDefault(file.Project, [])
            where order.Contains(file.Folder)
            from later in order.Skip(order.IndexOf(file.Folder) + 1)
            where Uses(file.Tree, $"{file.Project}.{later}")
            select $"{file.Tree.FilePath} uses `{later}`, which {ProductSource.Page} lists after `{file.Folder}`. Move the code, or the folder."
        );

    [Fact]
    public void No_two_types_share_a_name()
    {
        var types =
            from file in ProductSource.Files
            from type in file.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>()
            let isPartial = type.Modifiers.Any(modifier => modifier.Text == "partial")
            select (Name: type.Identifier.Text, Place: isPartial ? Path.GetDirectoryName(file.FilePath) : file.FilePath);

        AssertNone(Clashes(types.Distinct()));
    }

    [Fact]
    public void No_two_files_share_a_name() =>
        AssertNone(Clashes(ProductSource.Files.Select(file => (Path.GetFileName(file.FilePath), file.FilePath))));

    internal static void AssertNone(IEnumerable<string> complaints)
    {
        var all = complaints.Distinct().Order().ToList();
        Assert.True(all.Count == 0, string.Join('\n', all));
    }

    private static IEnumerable<string> Clashes(IEnumerable<(string Name, string Place)> things) =>
        things
            .GroupBy(thing => thing.Name, thing => thing.Place)
            .Where(places => places.Count() > 1)
            .Select(places => $"Rename one {places.Key}: {string.Join(", ", places)}.");

    private static IEnumerable<(SyntaxTree Tree, string Project, string Folder)> InFolders() =>
        from tree in ProductSource.Files
        let parts = tree.FilePath.Split('/')
        where parts.Length > 2
        select (tree, parts[0], parts[1]);

    private static bool Uses(SyntaxTree tree, string space) =>
        tree.GetRoot()
            .DescendantNodes()
            .Any(node =>
                node is QualifiedNameSyntax or MemberAccessExpressionSyntax && node.Span.Length == space.Length && node.ToString() == space
            );
}
