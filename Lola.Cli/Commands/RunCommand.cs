using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.Logs;
using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Cli.Reports;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly Argument<string> specificationPath = Parameters.File("SPEC", "A .lola file");
    private readonly Argument<string> logPath = Parameters.File("LOG", "A CSV file with a column for each input, or - for standard input");
    private readonly Option<Format> format = Parameters.Choice<Format>(
        "--format",
        "A line for each notice (text, the default, or jsonl), or a row for each position (csv)"
    );
    private readonly LogParameters logParameters = new();
    private readonly Option<Failure[]> failOn = Parameters.Choices<Failure>("--fail-on", "Exit with 1 on such a notice; may be repeated");
    private readonly Option<string?> report = Parameters.Path(
        "--report",
        "FILE",
        "Write an HTML page with the notices, the source and plots"
    );

    private enum Format
    {
        Text,
        Csv,
        Jsonl,
    }

    private enum Failure
    {
        Trigger,
        Violation,
        Fault,
    }

    public static Command Create(Terminal terminal) => new RunCommand(terminal).Define();

    private static Failure FailureOf(NoticeKind kind) =>
        kind switch
        {
            NoticeKind.Trigger => Failure.Trigger,
            NoticeKind.Fault => Failure.Fault,
            _ => Failure.Violation,
        };

    private Command Define()
    {
        var command = new CommandWithExamples(
            "run",
            "Runs the monitor over a log",
            "lola run fuel.lola flight.csv --report flight.html",
            "lola run fuel.lola flight.csv --map \"fuel=Tank 1 (kg)\" --format csv > outputs.csv",
            "lola run fuel.lola flight.csv --fail-on trigger --fail-on violation",
            "tail -n +1 -f live.csv | lola run fuel.lola - --format jsonl"
        )
        {
            specificationPath,
            logPath,
            format,
        };
        logParameters.AddTo(command);
        command.Add(failOn);
        command.Add(report);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (path, pagePath) = (parsed.GetRequiredValue(logPath), parsed.GetValue(report));
        UserFiles.CheckApart(pagePath, [path, parsed.GetRequiredValue(specificationPath)]);
        var (source, specification, errors) = SpecificationLoader.Load(parsed.GetRequiredValue(specificationPath));
        if (specification is null)
        {
            terminal.Error.Print(source, errors);
            return ExitCode.Fault;
        }

        var options = logParameters.Read(parsed, specification);
        using var log = path == "-" ? terminal.OpenInput() : UserFiles.Open(path);

        // Opened first, so that a bad path does not waste a long run.
        using var page = pagePath is null ? null : UserFiles.CreateText(pagePath);
        var recording = page is null ? null : new RunRecording(specification);
        if (page is null)
        {
            terminal.EndOnClosedPipe();
        }

        var outcome = Replay(specification, log, options, parsed.GetValue(format), recording);
        var name = path == "-" ? "stdin" : path;
        RunSummary.Print(terminal.Error, name, outcome);
        if (page is not null)
        {
            RunReport.Write(page, name, outcome, recording!);
            terminal.Error.Line($"Report: {pagePath}");
        }

        var failures = parsed.GetValue(failOn) ?? [];
        return outcome.WasInterrupted ? ExitCode.Interrupted
            : outcome.HasFailed || outcome.Tallies.Any(tally => failures.Contains(FailureOf(tally.Topic.Kind))) ? ExitCode.Fault
            : ExitCode.Fine;
    }

    private RunOutcome Replay(Specification specification, Stream log, LogOptions options, Format chosen, RunRecording? recording)
    {
        using var interruption = new Interruption(terminal);
        using var progress = new ProgressLine(terminal.Error, log);
        var output = new OutputBuffer(terminal.Out.Stream, terminal.Out.IsInteractive ? progress.Hide : null);
        IRunObserver printer = chosen switch
        {
            Format.Csv => new CsvRows(specification, output),
            Format.Jsonl => new JsonNotices(specification, output),
            _ => new TextNotices(specification, output, terminal.Out),
        };
        return new LogRun(specification, recording is null ? [printer] : [printer, recording]).Run(
            log,
            options,
            progress,
            interruption.Token
        );
    }
}
