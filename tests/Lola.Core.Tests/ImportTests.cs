using Lola.Core.Text;

namespace Lola.Core.Tests;

public class ImportTests
{
    private static readonly string Folder = Path.GetFullPath("specs");

    [Fact]
    public void An_import_brings_constants_types_and_functions_once()
    {
        var compilation = Compile(
            "import \"lib\\\\a.lola\" import \"lib/b.lola\" input m: Mode output o := is_idle(m) and limit > 1",
            ("lib/a.lola", "import \"b.lola\" function is_idle(m: Mode) := m = Mode.Idle input other: Bool trigger other"),
            ("lib/b.lola", "enum Mode { Idle } const limit := 1 + 2")
        );

        var specification = compilation.Specification;
        Assert.Equal(["m", "o"], specification.Signals.Select(signal => signal.Name));
        Assert.Equal("limit 3", string.Join(' ', specification.Constants.Select(constant => $"{constant.Name} {constant.Values[0]}")));
        Assert.Equal([PathOf("lib/a.lola"), PathOf("lib/b.lola")], compilation.Imports.Select(import => import.Path));
        Assert.All(specification.Signals[1].Definition.Descendants(), part =>
            Assert.InRange(part.Span.End, 1, compilation.Source.Text.Length)
        );
    }

    [Theory]
    [InlineData("const k := 1 +", "LOLA1001", "In a.lola(1,14): Expected an expression")]
    [InlineData("\nfunction f(n) := n + own", "LOLA1010", "In a.lola(2,22): There is no stream or constant 'own'")]
    [InlineData("import \"gone.lola\"", "LOLA1016", "In a.lola(1,8): \"gone.lola\" cannot be imported: there is no such file")]
    [InlineData("import \"main.lola\"", "LOLA1016", "main.lola -> a.lola -> main.lola")]
    public void An_error_in_an_imported_file_is_shown_at_the_import(string library, string code, string words)
    {
        var error = Assert.Single(Compile("import \"a.lola\" input own: Int32", ("a.lola", library)).Errors);

        Assert.Equal((code, new SourceSpan(7, 15)), (error.Code.Id, error.Span));
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void An_error_in_a_call_names_the_file_of_the_function() =>
        Assert.Contains(
            "In this call of 'f', on line 2 of a.lola:",
            Assert
                .Single(Compile("import \"a.lola\" input b: Bool output o := f(1.5)", ("a.lola", "\nfunction f(n) := n + 1s")).Errors)
                .Message
        );

    [Fact]
    public void A_missing_file_is_one_error_and_is_listed()
    {
        var compilation = Compile("import \"a.lola\" input m: Mode output o := f(m) + limit");

        Assert.Equal("LOLA1016", Assert.Single(compilation.Errors).Code.Id);
        Assert.Equal(new Syntax.ImportedFile(PathOf("a.lola"), null), Assert.Single(compilation.Imports));
    }

    [Fact]
    public void Imports_without_end_are_refused()
    {
        var compilation = Compilation.Of(new SourceFile(PathOf("main.lola"), "import \"d/a.lola\""), _ => "import \"d/a.lola\"");

        Assert.Equal("LOLA1040", Assert.Single(compilation.Errors).Code.Id);
    }

    [Theory]
    [InlineData("const k := 1 function f(n) := n", true)]
    [InlineData("import time const k := 1s", true)]
    [InlineData("input x: Bool", false)]
    [InlineData("trigger true", false)]
    public void A_file_without_streams_is_a_library(string text, bool isLibrary) => Assert.Equal(isLibrary, Compile(text).IsLibrary);

    private static string PathOf(string name) => Path.GetFullPath(Path.Combine(Folder, name));

    private static Compilation Compile(string main, params (string Name, string Text)[] files) =>
        Compilation.Of(new SourceFile(PathOf("main.lola"), main), path => files.FirstOrDefault(file => PathOf(file.Name) == path).Text);
}
