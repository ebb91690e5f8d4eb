using System.CommandLine;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Core.Kernel;

namespace Lola.Cli.Commands;

/// <summary>The options of every command that runs a specification over logs.</summary>
internal sealed class LogParameters
{
    private const int MostInputsNamed = 20;

    private readonly Option<string[]> map = new("--map")
    {
        Description = "Read an input from a column of another name; may be repeated",
        HelpName = "INPUT=COLUMN",
    };
    private readonly Option<string?> time = new("--time")
    {
        Description = "The column that has the time (default: one named like 'time')",
        HelpName = "COLUMN",
    };
    private readonly Option<MarkChoice> decimalMark = Parameters.Choice<MarkChoice>(
        "--decimal",
        "The log's decimal mark, if its numbers leave that open"
    );
    private readonly Option<string[]> hex = new("--hex")
    {
        Description = "Read an integer input as hexadecimal without a prefix; may be repeated",
        HelpName = "INPUT",
    };
    private readonly Option<MissingValues> missing = Parameters.Choice<MissingValues>(
        "--missing",
        "For a cell without a value in a synchronous run: stop (the default), repeat the last value, or leave out the row"
    );
    private readonly Option<bool> timed = new("--timed") { Description = "Run the file as timed, so that inputs may arrive on their own" };
    private readonly Option<TimeUnit> timeUnit = Parameters.Choice<TimeUnit>(
        "--time-unit",
        "The unit of the time column's numbers (default: the one in its name, else seconds)"
    );
    private readonly Option<TimeStart> start = Parameters.Choice<TimeStart>("--start", "Count time from stamp 0, or from the first row");
    private readonly Option<LateRows> late = Parameters.Choice<LateRows>(
        "--late",
        "For a row that goes back in time: stop (the default), or take it at the time of the row before"
    );
    private readonly Option<string?> dialect = InspectCommand.DialectOption();
    private readonly Option<NaNValues> nan = Parameters.Choice<NaNValues>(
        "--nan",
        "In a flight log, whether NaN is a value (keep, the default) or leaves its input without one (missing)"
    );

    private enum MarkChoice
    {
        Auto,
        Point,
        Comma,
    }

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[map, time, decimalMark, hex, missing, timed, timeUnit, start, late, dialect, nan])
        {
            command.Add(option);
        }
    }

    public bool IsTimed(ParseResult parsed) => parsed.GetValue(timed);

    /// <summary>Says so if an option is for the other kind of run.</summary>
    public void WarnOfIdleOptions(ParseResult parsed, Specification specification, Printer printer)
    {
        var isTimed = specification.Timing is not null;
        Option[] idle = isTimed ? [missing] : [timeUnit, start, late];
        var reason = isTimed ? "in a timed run, a row may lack inputs" : "the file is not timed. Pass --timed to run it as one";
        foreach (var option in idle.Where(option => parsed.GetResult(option) is not null))
        {
            printer.Write("lola: ", Style.Bold).Write("warning", Style.Yellow).Line($": {option.Name} has no effect, since {reason}.");
        }
    }

    public LogOptions Read(ParseResult parsed, Specification specification) =>
        new()
        {
            Map = ParseMap(parsed.GetValue(map) ?? [], specification),
            TimeColumn = parsed.GetValue(time)?.Trim(),
            Hexadecimal = ParseHex(parsed.GetValue(hex) ?? [], specification),
            Missing = parsed.GetValue(missing),
            TimeUnit = parsed.GetResult(timeUnit) is null ? null : parsed.GetValue(timeUnit),
            Start = parsed.GetValue(start),
            Late = parsed.GetValue(late),
            Dialect = parsed.GetValue(dialect),
            NaN = parsed.GetValue(nan),
            DecimalMark = parsed.GetValue(decimalMark) switch
            {
                MarkChoice.Point => '.',
                MarkChoice.Comma => ',',
                MarkChoice.Auto => null,
            },
        };

    private static Dictionary<string, string> ParseMap(string[] entries, Specification specification)
    {
        var columns = new Dictionary<string, string>();
        foreach (var entry in entries)
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } input, { Length: > 0 } column])
            {
                throw new UsageException($"--map takes INPUT=COLUMN, not {Wording.Quote(entry)}.");
            }

            CheckIsInput(input, "--map", specification);
            if (!columns.TryAdd(input, column))
            {
                throw new UsageException($"--map names input '{input}' twice.");
            }
        }

        return columns;
    }

    private static string[] ParseHex(string[] names, Specification specification)
    {
        foreach (var name in names)
        {
            CheckIsInput(name, "--hex", specification);
            var signals = specification.InputSignals.Where(signal => LogOptions.Names(name, signal));
            if (!signals.Any(signal => signal.Type.IsInteger() && signal.Declared.Shape != TypeShape.Duration))
            {
                throw new UsageException($"--hex names input '{name}', which is not an integer.");
            }
        }

        return names;
    }

    private static void CheckIsInput(string name, string option, Specification specification)
    {
        var signals = specification.Inputs.SelectMany(input => input.Signals).ToList();
        if (!signals.Any(signal => LogOptions.Names(name, signal)))
        {
            var listing = string.Join(", ", signals.Take(MostInputsNamed)) + (signals.Count > MostInputsNamed ? ", ..." : ".");
            throw new UsageException($"{option} names {Wording.Quote(name)}, which is not an input. The inputs are {listing}");
        }
    }
}
