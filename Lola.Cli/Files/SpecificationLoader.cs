using Lola.Cli.Shell;
using Lola.Core;
using Lola.Core.Kernel;
using Lola.Core.Text;

namespace Lola.Cli.Files;

internal static class SpecificationLoader
{
    // In any encoding this is past the limit, which the front end then reports.
    private const int MostBytes = (Limits.FileCharacters + 2) * 4;

    /// <summary>The front end's first run builds the grammar and waits for the JIT. This spends that time on another core.</summary>
    public static void WarmUp() =>
        new Thread(() => Compilation.Of(new SourceFile("", "input a: Float64 output b := a[-1, 0.5] + 1 assert <c> b > a")))
        {
            IsBackground = true,
        }.Start();

    public static Compilation Load(string path) => Compile(path, ReadBytes(path));

    public static Compilation Compile(string path, byte[] bytes, bool timed = false) =>
        Compilation.Of(new SourceFile(path, SourceDecoder.Decode(bytes)), timed: timed);

    /// <summary>Compiles a file that is to be run, and prints its errors. Null if it has any.</summary>
    public static Compilation? LoadToRun(string path, bool timed, Printer errors)
    {
        var compilation = Compile(path, ReadBytes(path), timed);
        errors.Print(compilation.Source, compilation.Errors);
        return compilation.Specification is null ? null : compilation;
    }

    public static byte[] ReadBytes(string path)
    {
        using var file = UserFiles.Open(path);
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        while (bytes.Length < MostBytes && file.Read(block) is > 0 and var count)
        {
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }
}
