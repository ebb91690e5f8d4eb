using System.CommandLine;
using System.CommandLine.Help;
using Lola.Cli.Shell;
using Lola.Core.Diagnostics;
using Lola.Verifier.Solving;

namespace Lola.Cli.Commands;

/// <summary>Parses a command line, runs its command, and turns what goes wrong into a message and an exit code.</summary>
internal static class CommandRunner
{
    public static int Run(Command root, string[] args, Terminal terminal)
    {
        root.Options.Add(new HelpOption { Action = new HelpWithExamples() });
        root.Options.Add(new VersionOption());
        try
        {
            var code = Invoke(root, args, terminal);
            terminal.Flush();
            return code;
        }
        catch (SolverMissingException missing)
        {
            terminal.Error.Headline("lola", BuildCodes.SolverMissing, missing.Message);
            return ExitCode.Usage;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.Line("lola: interrupted");
            return ExitCode.Interrupted;
        }
        catch (Exception failure) when (failure is UsageException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            var message =
                failure is OutOfMemoryException
                    ? "Out of memory. Long offsets and unbounded lookahead hold many values: 'lola check' shows them."
                    : failure.Message;
            terminal.Error.Write("lola: ", Style.Bold).Write("error", Style.Red).Line($": {message}");
            return ExitCode.Usage;
        }
        finally
        {
            terminal.Error.Flush();
        }
    }

    private static int Invoke(Command root, string[] args, Terminal terminal)
    {
        if (args.Length == 0)
        {
            root.Parse(["--help"]).Invoke(new() { Output = terminal.Error.Writer });
            return ExitCode.Usage;
        }

        // An argument that starts with @ is a column or a path, as in --time @timestamp, and not a file of arguments.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command;
            var commands = root.Subcommands.Where(known => !known.Hidden).Select(known => known.Name);
            var problem =
                command == root && parsed.UnmatchedTokens is [var unknown, ..]
                    ? $"'{unknown}' is not a command. The commands are {string.Join(", ", commands)}."
                    : parsed.Errors[0].Message;
            throw new UsageException($"{problem} See 'lola {(command == root ? "" : command.Name + " ")}--help'.");
        }

        return parsed.Invoke(
            new()
            {
                Output = terminal.Out.Writer,
                Error = terminal.Error.Writer,
                EnableDefaultExceptionHandler = false,
            }
        );
    }
}
