using System.Globalization;
using Lola.Cli.Logs;

namespace Lola.Cli.Tests.FlightLogs;

/// <summary>Logs of real flights, against what pyulog and pymavlink read in them.</summary>
public class PublicLogTests
{
    private static readonly string Dialect = PathOf("dialects/ardupilotmega.xml");

    public static TheoryData<string> Logs { get; } =
    ["sample_log_small.ulg", "sample_appended_multiple.ulg", "test.BIN", "vtol.tlog", "capture.mav2.battery_status.tlog"];

    [SharedTheory]
    [MemberData(nameof(Logs))]
    public void Each_field_has_the_expected_count_and_sum(string file)
    {
        var expected = File.ReadLines(PathOf("expected.tsv")).Select(line => line.Split('\t')).Where(cells => cells[0] == file).ToList();
        Assert.NotEmpty(expected);
        var inputs = string.Join(", ", expected.Select((_, index) => $"v{index}: Float64"));
        var options = FlightRun.Map([.. expected.Select((cells, index) => $"v{index}={cells[1]}.{cells[2]}")]) with { Dialect = Dialect };
        using var log = File.OpenRead(PathOf(file));
        var run = FlightRun.Of(FlightRun.Declare(inputs), log, options);
        Assert.Empty(run.Errors);
        foreach (var (column, cells) in expected.Index())
        {
            var values = run.Table.Select(row => row.Values[column]?.AsDouble).OfType<double>().ToList();
            var sum = double.Parse(cells[4], CultureInfo.InvariantCulture);
            Assert.Equal($"{cells[1]}.{cells[2]} {cells[3]}", $"{cells[1]}.{cells[2]} {values.Count}");
            Assert.Equal(sum, values.Sum(), tolerance: 1e-9 * Math.Abs(sum));
        }
    }

    [SharedTheory]
    [MemberData(nameof(Logs))]
    public void The_declarations_that_inspect_prints_read_the_log(string file)
    {
        using var work = new Workspace();
        var declarations = work.Lola("inspect", PathOf(file), "--inputs", "--dialect", Dialect).Out;
        Assert.DoesNotContain("left out", declarations);
        using var log = File.OpenRead(PathOf(file));
        var request = LogRequest.For(Specifications.Parse(declarations), new LogOptions { Dialect = Dialect }, log);
        var unseen = Enumerable.Range(0, request.Columns.Count).ToHashSet();
        var rows = new RowWriter(request, new LogRemarks(), batch =>
        {
            unseen.RemoveWhere(column => batch.Present[column].Contains(true));
            return batch;
        });
        Cli.FlightLogs.LogFormats.Open(log, request).ReadAll(rows);
        Assert.Empty(unseen);
    }

    private static string PathOf(string name) => SharedFolder.PathOf("flight-logs", name);
}
