using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.Shell;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Generator.Emission;

namespace Lola.Cli.Commands;

internal static class CheckCommand
{
    private const int LongestWindowText = 80;

    public static Command Create(Terminal terminal)
    {
        var specifications = Parameters.Specifications();
        var command = new CommandWithExamples(
            "check",
            "Shows errors, or each stream's type, delay or pacing, and the monitor's memory",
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
        var shown = specification.Declarations.Where(declaration => declaration is not StreamDeclaration { IsHidden: true }).ToList();
        if (shown.Count == 0)
        {
            printer.Line("  no streams, and so no monitor class: other files can import it");
            return;
        }

        PrintDeclarations(printer, specification, shown);
        PrintWindows(printer, specification);
        printer.Line(
            MonitorWriter.Obstacle(specification) is { } obstacle
                ? $"  no monitor class: {obstacle.Message}"
                : $"  monitor size: {MonitorWriter.StateSize(specification)} bytes"
        );
    }

    private static void PrintDeclarations(Printer printer, Specification specification, List<Declaration> declarations)
    {
        var schedule = specification.Schedule;
        var table = new TextTable<Declaration>();
        table.Text("kind", KindOf);
        table.Text("name", NameOf);
        table.Text("type", declaration => (declaration as StreamDeclaration)?.Type.ToString());
        if (specification.Timing is null)
        {
            table.Number("delay", declaration => schedule.DelayOf(declaration) is { } steps ? $"{steps}" : "unbounded");
        }

        table.Number("buffer", declaration => declaration is StreamDeclaration stream ? $"{stream.Signals.Max(schedule.BufferOf)}" : null);
        if (specification.Timing is not null)
        {
            table.Text("pacing", declaration => declaration.Pacing);
        }

        table.Print(printer, declarations);
    }

    private static void PrintWindows(Printer printer, Specification specification)
    {
        if (specification.Windows.Count == 0)
        {
            return;
        }

        // A window in a function or over an array is one text, but several windows.
        var source = specification.Source;
        var table = new TextTable<IGrouping<SourceSpan, Aggregation>>();
        table.Number("line", windows => $"{source.Locate(windows.Key.Start).Line}");
        table.Number("bytes", windows => $"{windows.Sum(window => window.Bytes)}");
        table.Text("window", windows => source.Excerpt(windows.Key, LongestWindowText));
        table.Print(printer, [.. specification.Windows.GroupBy(window => window.Span).OrderBy(windows => windows.Key.Start)]);
    }

    private static string KindOf(Declaration declaration) =>
        declaration switch
        {
            StreamDeclaration stream => stream.IsInput ? "input" : "output",
            Check check => check.IsAssumption ? "assume" : "assert",
            Cover => "cover",
            _ => "trigger",
        };

    private static string NameOf(Declaration declaration) =>
        declaration switch
        {
            StreamDeclaration stream => stream.Name,
            Check check => check.Id,
            Cover cover => cover.Id,
            _ => ((Trigger)declaration).Id ?? $"#{((Trigger)declaration).Number}",
        };
}
