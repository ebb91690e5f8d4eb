using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.Formatting;
using Lola.Cli.Shell;
using Lola.Core.Text;

namespace Lola.Cli.Commands;

internal sealed class FormatCommand(Terminal terminal, bool onlyChecks)
{
    public static Command Create(Terminal terminal)
    {
        var specifications = Parameters.Specifications();
        var check = new Option<bool>("--check") { Description = "Change nothing, and exit with 1 if a file is not formatted" };
        var command = new CommandWithExamples(
            "format",
            "Sets the spacing and indentation of specifications",
            "lola format fuel.lola",
            "lola format --check Specs/*.lola"
        )
        {
            specifications,
            check,
        };
        command.SetAction(parsed => new FormatCommand(terminal, parsed.GetValue(check)).Run(parsed.GetRequiredValue(specifications)));
        return command;
    }

    // Over the old bytes, so that links and permissions stay, and a full disk leaves no empty file.
    private static void Overwrite(string path, byte[] bytes)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Write);
            file.Write(bytes);
            file.SetLength(bytes.Length);
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or NotSupportedException)
        {
            throw new UsageException($"Cannot write '{path}': it is read-only, or no ordinary file.");
        }
    }

    private int Run(string[] paths)
    {
        // All are read first, so that a mistyped name leaves no work half done.
        var files = Array.ConvertAll(paths, path => (Path: path, Bytes: SpecificationLoader.ReadBytes(path)));
        var faulty = files.Count(file => !Format(file.Path, file.Bytes));
        return faulty == 0 ? ExitCode.Fine : ExitCode.Fault;
    }

    private bool Format(string path, byte[] bytes)
    {
        var source = new SourceFile(path, SourceDecoder.Decode(bytes));
        var result = Formatter.Format(source);
        if (result.SyntaxErrors.Count > 0)
        {
            terminal.Error.Print(source, result.SyntaxErrors);
            return false;
        }

        if (result.Edits.Count == 0)
        {
            return true;
        }

        if (onlyChecks)
        {
            var (line, column) = source.Locate(result.Edits[0].Span.Start);
            terminal.Out.Line($"{path}({line},{column}): not formatted");
            return false;
        }

        if (FileEncoding.Of(bytes, source.Text) is not { } encoding)
        {
            terminal.Error.Line($"{path}: not formatted, since it mixes encodings or has damaged characters. Save it as UTF-8.");
            return false;
        }

        Overwrite(path, encoding.Encode(result.Text));
        terminal.Out.Line($"{path}: formatted");
        return true;
    }
}
