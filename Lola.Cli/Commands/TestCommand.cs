using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Lola.Cli.Files;
using Lola.Cli.Replay;
using Lola.Cli.Replay.Comparing;
using Lola.Cli.Shell;
using Lola.Core;

namespace Lola.Cli.Commands;

internal sealed class TestCommand(Terminal terminal)
{
    private const double DefaultTolerance = 1e-9;

    private readonly Argument<string> specificationPath = Parameters.File("SPEC", "A .lola file");
    private readonly Argument<string[]> logPaths = Parameters.Files(
        "LOG",
        "One or more logs, whose columns named as outputs or 'triggers' hold expected values"
    );
    private readonly Option<string?> expectedPath = Parameters.Path(
        "--expected",
        "FILE",
        "Take the expected values from this file, as 'lola run --format csv' prints them"
    );
    private readonly Option<double?> tolerance = new("--tolerance")
    {
        Description = "By how much two floats may differ, as a share of the greater (default: 1e-9)",
        HelpName = "SHARE",
        CustomParser = ParseTolerance,
    };
    private readonly LogParameters logParameters = new();
    private readonly FailOn failOn = new();
    private bool hasWarned;

    public static Command Create(Terminal terminal) => new TestCommand(terminal).Define();

    private static double? ParseTolerance(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var share) || share is not (>= 0 and < 1))
        {
            result.AddError($"--tolerance takes a number from 0 to below 1, such as 0.001, not {Wording.Quote(text)}.");
        }

        return share;
    }

    private static string Describe(TestOutcome outcome) =>
        outcome.Different == 0
            ? $"{Wording.Count(outcome.Compared, "value")} as expected"
            : $"{Wording.Count(outcome.Different, "difference")} in {Wording.Count(outcome.Compared, "value")}";

    private Command Define()
    {
        var command = new CommandWithExamples(
            "test",
            "Runs the monitor over logs, and compares it with the values that they expect",
            "lola test fuel.lola tests/*.csv",
            "lola test fuel.lola flight.csv --fail-on violation",
            "lola test vibration.lola flight.ulg --expected flight.expected.csv"
        )
        {
            specificationPath,
            logPaths,
            expectedPath,
            tolerance,
        };
        logParameters.AddTo(command);
        command.Add(failOn.Option);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(logPaths);
        if (paths.Length > 1 && parsed.GetValue(expectedPath) is not null)
        {
            throw new UsageException("--expected holds the values of one log. Test the logs one at a time.");
        }

        var path = parsed.GetRequiredValue(specificationPath);
        if (SpecificationLoader.LoadToRun(path, logParameters.IsTimed(parsed), terminal.Error) is not { } compilation)
        {
            return ExitCode.Fault;
        }

        var failed = paths.Count(log => !Passes(compilation, log, parsed));
        terminal.Error.Line($"{paths.Length - failed} passed{(failed > 0 ? $", {failed} failed" : "")}", Style.Bold);
        return failed > 0 ? ExitCode.Fault : ExitCode.Fine;
    }

    private bool Passes(Compilation compilation, string path, ParseResult parsed)
    {
        using var input = new RunInput(compilation, path, terminal);
        if (input.Specification is not { } specification)
        {
            return false;
        }

        if (!hasWarned)
        {
            logParameters.WarnOfIdleOptions(parsed, specification, terminal.Error);
            hasWarned = true;
        }

        var expected = parsed.GetValue(expectedPath) is { } name ? new NamedLog(name, UserFiles.Open(name)) : null;
        using var expectedFile = expected?.Content;
        using var interruption = new Interruption(terminal);
        var test = new LogTest(
            specification,
            logParameters.Read(parsed, specification),
            parsed.GetValue(tolerance) ?? DefaultTolerance,
            terminal
        );
        var outcome = test.Run(new NamedLog(input.Name, input.Log), expected, interruption.Token);
        interruption.Token.ThrowIfCancellationRequested();

        var passes = outcome.Different == 0 && failOn.ExitCodeOf(outcome.Run, parsed) == ExitCode.Fine;
        terminal.Out.Write($"{input.Name}: ", Style.Bold).Write(passes ? "passed" : "failed", passes ? Style.Green : Style.Red);
        terminal.Out.Line(outcome.Run.Rows is null ? "" : $", {Describe(outcome)}. {RunSummary.Sentence(outcome.Run)}");
        terminal.Out.Flush();
        return passes;
    }
}
