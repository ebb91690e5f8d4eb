using System.CommandLine;
using Lola.Cli.Monitoring;
using Lola.Cli.Replay;
using Lola.Cli.Shell;

namespace Lola.Cli.Commands;

/// <summary><c>--fail-on</c>, and the exit code of a run.</summary>
internal sealed class FailOn
{
    private readonly Option<FailingNotice[]> option = Parameters.Choices<FailingNotice>(
        "--fail-on",
        "Exit with 1 on such a notice; may be repeated"
    );

    private enum FailingNotice
    {
        Trigger,
        Violation,
        Fault,
    }

    public Option Option => option;

    public int ExitCodeOf(RunOutcome outcome, ParseResult parsed)
    {
        if (outcome.WasInterrupted)
        {
            return ExitCode.Interrupted;
        }

        var chosen = parsed.GetValue(option) ?? [];
        return outcome.HasFailed || outcome.Tallies.Any(tally => chosen.Contains(WordFor(tally.Topic.Kind)))
            ? ExitCode.Fault
            : ExitCode.Fine;
    }

    private static FailingNotice WordFor(NoticeKind kind) =>
        kind switch
        {
            NoticeKind.Trigger => FailingNotice.Trigger,
            NoticeKind.Fault => FailingNotice.Fault,
            NoticeKind.Assumption or NoticeKind.Assertion => FailingNotice.Violation,
        };
}
