using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Support;

/// <summary>Traces as CSV.</summary>
internal static class LogTexts
{
    public static string Of(Specification specification, Trace trace) =>
        Of(specification, new TimedTrace([.. trace.Rows.Select(row => new TimedRow(0, [.. row.Select(value => (Value?)value)]))]));

    public static string Of(Specification specification, TimedTrace trace)
    {
        var inputs = specification.InputSignals;
        string CellOf(Signal input, Value? value) => value is null ? "" : input.Declared.Show(value.Value);
        var rows = trace.Rows.Select(row => $"{Nanoseconds.ToSeconds(row.Time)},{string.Join(',', inputs.Zip(row.Values, CellOf))}\n");
        return $"time,{string.Join(',', inputs)}\n{string.Concat(rows)}";
    }
}
