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
        Description = "The column to show with notices (default: one named like 'time')",
        HelpName = "COLUMN",
    };
    private readonly Option<MarkChoice> decimalMark = Parameters.Choice<MarkChoice>(
        "--decimal",
        "The log's decimal mark, if its numbers leave that open"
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
        foreach (var option in (Option[])[map, time, decimalMark, dialect, nan])
        {
            command.Add(option);
        }
    }

    public LogOptions Read(ParseResult parsed, Specification specification) =>
        new()
        {
            Map = ParseMap(parsed.GetValue(map) ?? [], specification),
            TimeColumn = parsed.GetValue(time)?.Trim(),
            Dialect = parsed.GetValue(dialect),
            NaN = parsed.GetValue(nan),
            DecimalMark = parsed.GetValue(decimalMark) switch
            {
                MarkChoice.Point => '.',
                MarkChoice.Comma => ',',
                _ => null,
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

    private static void CheckIsInput(string name, string option, Specification specification)
    {
        var signals = specification.Inputs.SelectMany(input => input.Signals).ToList();
        bool IsPartOf(Signal signal) =>
            signal.Name.StartsWith(name, StringComparison.Ordinal) && signal.Name[name.Length..] is [] or ['.' or '[', ..];
        if (!signals.Any(IsPartOf))
        {
            var listing = string.Join(", ", signals.Take(MostInputsNamed)) + (signals.Count > MostInputsNamed ? ", ..." : ".");
            throw new UsageException($"{option} names {Wording.Quote(name)}, which is not an input. The inputs are {listing}");
        }
    }
}
