using Lola.Core;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Testing;

/// <summary>Checks specifications that a test takes to be valid, and throws with the errors if not.</summary>
internal static class Specifications
{
    public static Specification Parse(string text, string path = "test.lola")
    {
        var compilation = Compilation.Of(new SourceFile(path, text));
        var errors = compilation.Errors.Select(error => $"{compilation.Source.Locate(error.Span.Start)}: {error.Message}");
        return compilation.Specification ?? throw new InvalidDataException($"{string.Join('\n', errors)}\n{text}");
    }

    public static Specification Load(string path) => Parse(SourceDecoder.Decode(File.ReadAllBytes(path)), path);
}
