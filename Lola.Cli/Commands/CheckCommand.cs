using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.Shell;
using Lola.Core.Kernel;
using Lola.Generator.Emission;

namespace Lola.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var specifications = Parameters.Specifications();
        var command = new CommandWithExamples(
            "check",
            "Shows errors, or each stream's type, delay and buffer, and the monitor's size",
            "lola check fuel.lola",
            "lola check Specs/*.lola"
        )
        {
            specifications,
        };
        command.SetAction(parsed => Run(terminal, parsed.GetRequiredValue(specifications)));
        return command;
    }

    private static int Run(Terminal terminal, string[] paths)
    {
        var compilations = Array.ConvertAll(paths, SpecificationLoader.Load);
        foreach (var compilation in compilations)
        {
            terminal.Error.Print(compilation.Source, compilation.Errors);
            if (compilation.Specification is { } specification)
            {
                Describe(terminal.Out, specification);
                terminal.Out.Flush();
            }
        }

        return compilations.All(compilation => compilation.Specification is not null) ? ExitCode.Fine : ExitCode.Fault;
    }

    private static void Describe(Printer printer, Specification specification)
    {
        printer.Line(specification.Source.Path, Style.Bold);
        string[][] rows =
        [
            ["kind", "name", "type", "delay", "buffer"],
            .. specification.Declarations.Select(declaration => Row(specification.Schedule, declaration)),
        ];
        var widths = Enumerable.Range(0, rows[0].Length).Select(column => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => column < 3 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            printer.Line($"  {string.Join("  ", cells)}".TrimEnd(), row == rows[0] ? Style.Faint : Style.Plain);
        }

        printer.Line(
            MonitorWriter.Obstacle(specification) is { } obstacle
                ? $"  no monitor class: {obstacle.Message}"
                : $"  monitor size: {MonitorWriter.StateSize(specification)} bytes"
        );
    }

    private static string[] Row(Schedule schedule, Declaration declaration)
    {
        var delay = schedule.DelayOf(declaration) is { } steps ? $"{steps}" : "unbounded";
        return declaration switch
        {
            StreamDeclaration stream =>
            [
                stream.IsInput ? "input" : "output",
                stream.Name,
                stream.Type.ToString(),
                delay,
                $"{stream.Signals.Max(schedule.BufferOf)}",
            ],
            Trigger trigger => ["trigger", trigger.Id ?? $"#{trigger.Number}", "", delay, ""],
            Check check => [check.IsAssumption ? "assume" : "assert", check.Id, "", delay, ""],
            _ => throw new ArgumentOutOfRangeException(nameof(declaration)),
        };
    }
}
