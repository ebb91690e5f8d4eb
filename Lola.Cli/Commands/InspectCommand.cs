using System.CommandLine;
using Lola.Cli.Files;
using Lola.Cli.FlightLogs.Containers;
using Lola.Cli.FlightLogs.Inspection;
using Lola.Cli.FlightLogs.Ordering;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;
using Lola.Cli.Replay;
using Lola.Cli.Shell;

namespace Lola.Cli.Commands;

internal sealed class InspectCommand(Terminal terminal)
{
    private readonly Argument<string> logPath = Parameters.File("LOG", "A ULog, DataFlash or MAVLink log, or - for standard input");
    private readonly Option<bool> inputs = new("--inputs")
    {
        Description = "Print the messages as input declarations, to start a file from",
    };
    private readonly Option<string[]> only = new("--message")
    {
        Description = "Show only this message; may be repeated",
        HelpName = "NAME",
    };
    private readonly Option<string?> dialect = DialectOption();

    public static Command Create(Terminal terminal) => new InspectCommand(terminal).Define();

    public static Option<string?> DialectOption() =>
        Parameters.Path("--dialect", "FILE", "The XML file that defines a MAVLink log's messages, such as ardupilotmega.xml");

    private Command Define()
    {
        var command = new CommandWithExamples(
            "inspect",
            "Lists a flight log's messages, with their fields, counts and rates",
            "lola inspect flight.ulg",
            "lola inspect flight.BIN --inputs --message VIBE --message GPS > flight.lola",
            "lola inspect flight.tlog --dialect ardupilotmega.xml"
        )
        {
            logPath,
            inputs,
            only,
            dialect,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(logPath);
        var name = path == "-" ? "stdin" : path;
        using var stream = path == "-" ? terminal.OpenInput() : UserFiles.Open(path);
        terminal.EndOnClosedPipe();
        try
        {
            Inspect(name, new LogFile(stream), parsed);
            return ExitCode.Fine;
        }
        catch (LogException failure)
        {
            terminal.Out.Flush();
            terminal.Error.Headline(name, failure.Problems[0].Code, failure.Problems[0].Message);
            return ExitCode.Fault;
        }
    }

    private void Inspect(string name, LogFile file, ParseResult parsed)
    {
        if (file.Format == LogFormat.Csv)
        {
            throw MessageReader.Refusal(
                "This is no ULog, DataFlash or MAVLink log. The inputs of a CSV log are the names in its first row."
            );
        }

        var remarks = new LogRemarks();
        var definitions = file.Format == LogFormat.Tlog ? MavlinkDialect.Load(parsed.GetValue(dialect)) : null;
        var survey = new LogSurvey(file.ReadMessages(definitions, remarks, isLastPass: true), remarks);
        while (survey.Advance()) { }

        var messages = MessageSummary.Named(parsed.GetValue(only) ?? [], MessageSummary.AllOf(survey));
        var asInputs = parsed.GetValue(inputs);
        var headline = $"{file.Format.Title()}, {Wording.Count(survey.Reader.Channels.All.Sum(channel => channel.Count), "message")}";
        (asInputs ? terminal.Error : terminal.Out).Write($"{name}: ", Style.Bold).Line($"{headline} in {survey.Duration / 1e6:N1} s");
        if (asInputs)
        {
            new InputDeclarations(terminal.Out).Print(messages);
        }
        else
        {
            MessageTable.Print(terminal.Out, messages);
        }

        terminal.Out.Flush();
        RunSummary.PrintCounters(terminal.Error, [.. remarks.Counters]);
    }
}
