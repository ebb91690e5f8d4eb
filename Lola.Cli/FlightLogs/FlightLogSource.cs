using Lola.Cli.FlightLogs.Containers;
using Lola.Cli.FlightLogs.Matching;
using Lola.Cli.FlightLogs.Ordering;
using Lola.Cli.FlightLogs.Readers;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.FlightLogs;

/// <summary>
/// A flight log as a source of rows. It is first surveyed as far as it takes to find each input's message, so that a wrong name is
/// an error before the run, and the first instance is the lowest and not the one that happens to come first.
/// Then it is read from its start.
/// </summary>
internal sealed class FlightLogSource : ILogSource
{
    /// <summary>The survey of a pipe keeps all that it reads, and holds up a live log.</summary>
    private const long LongestPipeSurvey = 16 << 20;

    private readonly LogFile file;
    private readonly LogRequest request;
    private readonly MavlinkDialect? dialect;
    private readonly List<MessageInput> inputs = [];

    /// <exception cref="LogException">The log cannot give some inputs.</exception>
    public FlightLogSource(LogFile file, LogRequest request)
    {
        this.file = file;
        this.request = request;
        if (request.Options is { TimeColumn: not null } or { TimeUnit: not null })
        {
            throw new UsageException("A flight log has its own time. Leave out --time and --time-unit.");
        }

        var column = 0;
        foreach (var input in request.Inputs)
        {
            inputs.Add(new MessageInput(input, column, request.Options.Map));
            column += input.Signals.Count;
        }

        dialect = file.Format == LogFormat.Tlog ? MavlinkDialect.Load(request.Options.Dialect) : null;
        Choose(Survey());
    }

    public string TimeName => "time";

    public void ReadRows(RowWriter rows)
    {
        var reader = file.ReadMessages(dialect, rows.Remarks, isLastPass: true);
        var router = new Router(inputs, request.Options.NaN, rows.Remarks);
        var flightRows = new FlightRows(reader, router, rows, request.Options.Start);
        reader.Bytes.BeforeRead = request.MayWait ? flightRows.Flush : null;
        flightRows.WriteAll();
        router.Conclude(reader);
    }

    private LogSurvey Survey()
    {
        // The run itself counts what is read past.
        var unheard = new LogRemarks();
        var survey = new LogSurvey(file.ReadMessages(dialect, unheard, isLastPass: false), unheard);
        var open = inputs.ToList();
        try
        {
            while (open.Count > 0 && !IsLongEnough(survey) && survey.Advance())
            {
                if (survey.Reader.Channel.Count == 1)
                {
                    open.RemoveAll(input => input.IsSettledBy(survey.Reader.Channel));
                }
            }
        }
        catch (LogException) when (survey.Reader.Channels.All.Count > 0)
        {
            // The run meets this too, after the rows before it.
        }

        return survey;
    }

    private bool IsLongEnough(LogSurvey survey) =>
        request.MayWait && (survey.Duration > FlightClock.Tolerance || survey.Reader.Bytes.Position > LongestPipeSurvey);

    private void Choose(LogSurvey survey)
    {
        var problems = new List<LogProblem>();
        foreach (var input in inputs)
        {
            try
            {
                input.Choose(survey.Reader, survey.IsComplete);
            }
            catch (LogException failure)
            {
                problems.AddRange(failure.Problems);
            }
        }

        if (problems.Count > 0)
        {
            throw new LogException([.. problems.Take(Limits.ErrorsPerFile)]);
        }
    }
}
