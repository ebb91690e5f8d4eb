using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Files;

internal static class TraceFile
{
    /// <summary>Writes a trace as <c>lola run</c> reads it. Names and values never need quotes.</summary>
    public static void Write(TextWriter writer, Specification specification, Trace trace)
    {
        // Without inputs, the rows would be blank and would not count.
        var hasInputs = specification.InputSignals.Count > 0;
        writer.WriteLine(hasInputs ? string.Join(',', specification.InputSignals) : "position");
        for (var position = 0; position < trace.Length; position++)
        {
            writer.WriteLine(hasInputs ? string.Join(',', specification.InputSignals.Zip(trace.Rows[position], Cell)) : $"{position}");
        }
    }

    /// <summary>Writes a timed log as <c>lola run</c> reads it, with an empty cell where a row lacks an input.</summary>
    public static void Write(TextWriter writer, Specification specification, TimedTrace log)
    {
        var inputs = specification.InputSignals;
        var heading = inputs.Any(input => input.Name.Equals("time", StringComparison.OrdinalIgnoreCase)) ? "time (s)" : "time";
        writer.WriteLine(string.Join(',', inputs.Select(input => input.Name).Prepend(heading)));
        foreach (var row in log.Rows)
        {
            var cells = inputs.Zip(row.Values, (input, value) => value is null ? "" : Cell(input, value.Value));
            writer.WriteLine(string.Join(',', cells.Prepend(Nanoseconds.ToSeconds(row.Time))));
        }
    }

    private static string Cell(Signal input, Value value) => input.Declared.Show(value);
}
