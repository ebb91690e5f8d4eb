using System.Diagnostics;
using System.Text;
using Lola.Cli.Shell;

namespace Lola.Cli.Tests.Support;

/// <summary>What a command printed, with the workspace's folder taken out of all paths.</summary>
internal sealed record Result(int Code, string Out, string Error)
{
    public string[] Lines => Out.Split('\n')[..^1];
}

/// <summary>A temporary folder, and the tool run on the files in it.</summary>
internal sealed class Workspace : IDisposable
{
    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "lola.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("lola-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public Result Lola(params string[] args) => Lola(Stream.Null, args);

    public Result Lola(Stream input, params string[] args)
    {
        var output = new MemoryStream();
        var error = new MemoryStream();
        var code = Program.Run(args, new Terminal(() => input, new Printer(output), new Printer(error)));
        return new(code, TextOf(output), TextOf(error));
    }

    public Result Run(string specification, string log, params string[] options) =>
        Lola(["run", Write("spec.lola", specification), Write("log.csv", log), .. options]);

    /// <summary>Starts the real program, with pipes for its standard streams.</summary>
    public Process Start(params string[] args) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Tool, .. args])
            {
                WorkingDirectory = Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string TextOf(MemoryStream stream) =>
        Encoding.UTF8.GetString(stream.ToArray()).Replace(Folder + Path.DirectorySeparatorChar, "");
}
