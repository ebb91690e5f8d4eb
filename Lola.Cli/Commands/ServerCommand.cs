using System.CommandLine;
using Lola.Cli.Editor;
using Lola.Cli.Editor.Proofs;
using Lola.Cli.Shell;

namespace Lola.Cli.Commands;

internal static class ServerCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new CommandWithExamples("lsp", "Serves an editor as a language server, on standard input and output", "lola lsp")
        {
            // Some clients always pass it.
            new Option<bool>("--stdio") { Hidden = true },
        };
        command.SetAction(_ => Run(terminal));
        return command;
    }

    private static int Run(Terminal terminal)
    {
        using var interruption = new Interruption(terminal);
        return LanguageServer.Run(terminal.OpenInput(), terminal.Out.Stream, new ClaimVerifier(), interruption.Token);
    }
}
