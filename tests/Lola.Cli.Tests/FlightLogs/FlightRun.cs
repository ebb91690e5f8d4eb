using System.Text.RegularExpressions;
using Lola.Cli.FlightLogs;
using Lola.Cli.Logs;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.FlightLogs;

/// <summary>All that a flight log gives a monitor.</summary>
internal sealed class FlightRun
{
    /// <summary>Each row's time, and for each column its value or null.</summary>
    public List<(long Time, Value?[] Values)> Table { get; } = [];

    /// <summary>Each row as its seconds and its values, with <c>-</c> for none: <c>0.5 7 -</c>.</summary>
    public IEnumerable<string> Rows =>
        Table.Select(row => $"{Nanoseconds.ToSeconds(row.Time)} {string.Join(' ', row.Values.Select(value => value?.ToString() ?? "-"))}");

    /// <summary>The rows without their times.</summary>
    public IEnumerable<string> Values => Rows.Select(row => row.Split(' ', 2)[1]);

    /// <summary>The seconds up to which deadlines are due.</summary>
    public double End { get; private set; }

    public LogRemarks Remarks { get; } = new();

    /// <summary>The summary's lines, without where each thing first happened.</summary>
    public IEnumerable<string> Counts =>
        Remarks.Counters.Select(counter => $"{counter.Count} x {Regex.Replace(counter.Text, @" \(first.*", "")}");

    public IReadOnlyList<LogProblem> Errors { get; private set; } = [];

    public string Error => $"{Assert.Single(Errors).Code.Id} {Errors[0].Message}";

    public static LogOptions Map(params string[] entries) =>
        new() { Map = entries.Select(entry => entry.Split('=')).ToDictionary(entry => entry[0], entry => entry[1]) };

    public static Specification Declare(string inputs) => Specifications.Parse($"import time\ninput {inputs}");

    public static FlightRun Of(string inputs, Writers.LogWriter log, LogOptions options = null) =>
        Of(Declare(inputs), new MemoryStream(log.ToArray()), options);

    public static FlightRun Of(Specification specification, Stream log, LogOptions options = null)
    {
        var run = new FlightRun();
        var request = LogRequest.For(specification, options ?? new LogOptions(), log);
        try
        {
            LogFormats.Open(log, request).ReadAll(new RowWriter(request, run.Remarks, batch => run.Take(batch, request)));
        }
        catch (LogException failure)
        {
            run.Errors = failure.Problems;
        }

        return run;
    }

    private static Value ValueOf(ScalarType type, long bits)
    {
        var value = type switch
        {
            ScalarType.Bool => Value.Bool(bits != 0),
            ScalarType.Float32 or ScalarType.Float64 => Value.Float(type, BitConverter.Int64BitsToDouble(bits)),
            _ => Value.Integer(type, bits),
        };

        // The monitor trusts the bits to be those of a value of the type.
        Assert.Equal(value.Bits, bits);
        return value;
    }

    private RowBatch Take(RowBatch batch, LogRequest request)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            Value? At(Signal signal, int column) => batch.Present[column][row] ? ValueOf(signal.Type, batch.Columns[column][row]) : null;
            Table.Add((batch.Times[row], [.. request.Columns.Select(At)]));
        }

        End = Math.Max(End, batch.Reached / 1e9);
        return batch;
    }
}
