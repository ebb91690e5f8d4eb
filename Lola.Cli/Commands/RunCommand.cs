using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.Logs;
using Lola.Cli.Replay;
using Lola.Cli.Reports;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly Argument<string> specificationPath = Parameters.File("SPEC", "A .lola file");
    private readonly Argument<string> logPath = Parameters.File(
        "LOG",
        "A CSV file with a column for each input, a flight log, or - for standard input"
    );
    private readonly Option<RunFormat> format = Parameters.Choice<RunFormat>(
        "--format",
        "A line for each notice (text, the default, or jsonl), or a row for each position (csv)"
    );
    private readonly Option<ExtraColumns[]> include = Parameters.Choices<ExtraColumns>(
        "--include",
        "With --format csv, print these columns too; may be repeated"
    );
    private readonly LogParameters logParameters = new();
    private readonly FailOn failOn = new();
    private readonly Option<string?> report = Parameters.Path(
        "--report",
        "FILE",
        "Write an HTML page with the notices, the source and plots"
    );

    private enum RunFormat
    {
        Text,
        Csv,
        Jsonl,
    }

    public static Command Create(Terminal terminal) => new RunCommand(terminal).Define();

    private Command Define()
    {
        var command = new CommandWithExamples(
            "run",
            "Runs the monitor over a log",
            "lola run fuel.lola flight.csv --report flight.html",
            "lola run fuel.lola flight.csv --map \"fuel=Tank 1 (kg)\" --format csv > outputs.csv",
            "lola run fuel.lola flight.csv --fail-on trigger --fail-on violation",
            "lola run link.lola telemetry.csv --time-unit us --late clamp",
            "tail -n +1 -f live.csv | lola run fuel.lola - --format jsonl"
        )
        {
            specificationPath,
            logPath,
            format,
            include,
        };
        logParameters.AddTo(command);
        command.Add(failOn.Option);
        command.Add(report);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var pagePath = parsed.GetValue(report);
        UserFiles.CheckApart(pagePath, [parsed.GetRequiredValue(logPath), parsed.GetRequiredValue(specificationPath)]);
        if (parsed.GetValue(include) is [_, ..] && parsed.GetValue(format) != RunFormat.Csv)
        {
            throw new UsageException("--include adds columns to --format csv. Pass that too.");
        }

        var compilation = SpecificationLoader.LoadToRun(
            parsed.GetRequiredValue(specificationPath),
            logParameters.IsTimed(parsed),
            terminal.Error
        );
        using var input = compilation is null ? null : new RunInput(compilation, parsed.GetRequiredValue(logPath), terminal);
        if (input?.Specification is not { } specification)
        {
            return ExitCode.Fault;
        }

        var options = logParameters.Read(parsed, specification);
        logParameters.WarnOfIdleOptions(parsed, specification, terminal.Error);

        // Opened first, so that a bad path does not waste a long run.
        using var page = pagePath is null ? null : UserFiles.CreateText(pagePath);
        var recording = page is null ? null : new RunRecording(specification);
        if (page is null)
        {
            terminal.EndOnClosedPipe();
        }

        var outcome = Replay(specification, input.Log, options, parsed, recording);
        RunSummary.Print(terminal.Error, input.Name, outcome);
        if (page is not null)
        {
            new RunReport(page, outcome, recording!).Write(input.Name);
            terminal.Error.Line($"Report: {pagePath}");
        }

        return failOn.ExitCodeOf(outcome, parsed);
    }

    private RunOutcome Replay(Specification specification, Stream log, LogOptions options, ParseResult parsed, RunRecording? recording)
    {
        using var interruption = new Interruption(terminal);
        using var progress = new ProgressLine(terminal.Error, log);
        using var pump = new LogPump(log, LogRequest.For(specification, options, log));
        var output = new OutputBuffer(terminal.Out.Stream, terminal.Out.IsInteractive ? progress.Hide : null);
        IRunObserver printer = parsed.GetValue(format) switch
        {
            RunFormat.Text => new TextNotices(specification, output, terminal.Out),
            RunFormat.Csv => new CsvRows(specification, output, parsed.GetValue(include) ?? []),
            RunFormat.Jsonl => new JsonNotices(specification, output),
        };
        return new LogRun(specification, recording is null ? [printer] : [printer, recording]).Run(pump, progress, interruption.Token);
    }
}
