using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.Shell;
using Lola.Generator.Emission;
using Lola.Generator.Settings;

namespace Lola.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var specification = Parameters.File("SPEC", "A .lola file");
        var space = new Option<string?>("--namespace") { Description = "The class's namespace (default: none)", HelpName = "NAME" };
        var className = new Option<string?>("--class-name")
        {
            Description = "The class's name (default: the file's name and 'Monitor')",
            HelpName = "NAME",
        };
        var access = Parameters.Choice<ClassAccess>("--access", "Who can use the class (default: public)");
        var checks = Parameters.Choice<RuntimeChecks>("--runtime-checks", "What the monitor checks as it runs (default: all)");
        var command = new CommandWithExamples(
            "generate",
            "Prints the monitor's C#, without verifying it",
            "lola generate fuel.lola > FuelMonitor.cs",
            "lola generate fuel.lola --namespace Station --class-name TankMonitor --access internal"
        )
        {
            specification,
            space,
            className,
            access,
            checks,
        };
        command.SetAction(parsed =>
            Run(
                terminal,
                new MonitorSettings(parsed.GetRequiredValue(specification))
                {
                    Namespace = parsed.GetValue(space) ?? "",
                    ClassName = parsed.GetValue(className) ?? "",
                    Access = parsed.GetValue(access).Word(),
                    RuntimeChecks = parsed.GetValue(checks).Word(),
                }
            )
        );
        return command;
    }

    private static int Run(Terminal terminal, MonitorSettings settings)
    {
        if (settings.Errors is [var invalid, ..])
        {
            throw new UsageException(invalid);
        }

        var compilation = SpecificationLoader.Load(settings.Path);
        if (compilation.IsLibrary)
        {
            terminal.Error.Line($"{settings.Path} has no streams, and so no monitor class: other files can import it.");
            return ExitCode.Fine;
        }

        var (source, specification, errors) = compilation;
        var obstacle = specification is null ? null : MonitorWriter.Obstacle(specification);
        if (specification is null || obstacle is not null)
        {
            terminal.Error.Print(source, obstacle is null ? errors : [obstacle]);
            return ExitCode.Fault;
        }

        terminal.Out.Writer.Write(MonitorWriter.Write(specification, settings.Options));
        return ExitCode.Fine;
    }
}
