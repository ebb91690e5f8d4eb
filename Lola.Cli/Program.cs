using System.CommandLine;
using Lola.Cli.Build;
using Lola.Cli.Commands;
using Lola.Cli.Files;
using Lola.Cli.Shell;

namespace Lola.Cli;

internal static class Program
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("lola", "Checks and verifies Lola specifications, and runs them over logs.")
        {
            CheckCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            RunCommand.Create(terminal),
            TestCommand.Create(terminal),
            InspectCommand.Create(terminal),
            GenerateCommand.Create(terminal),
            FormatCommand.Create(terminal),
            ServerCommand.Create(terminal),
            BuildCommand.Create(terminal),
        };
        return CommandRunner.Run(root, args, terminal);
    }

    private static int Main(string[] args)
    {
        SpecificationLoader.WarmUp();
        return Run(args, Terminal.OfProcess());
    }
}
