using System.Text;
using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public sealed class FlightCommandTests : IDisposable
{
    private readonly Workspace work = new();
    private readonly ULogWriter log = new();

    /// <summary>The attitude comes in the first second only, and the log goes on for two more.</summary>
    public FlightCommandTests()
    {
        log.Topic(0, "vehicle_attitude", "float rollspeed;float[4] q");
        log.Topic(1, "cpuload", "float load");
        for (var step = 0; step <= 6; step++)
        {
            var stamp = 20_000_000L + (500_000 * step);
            log.Data(1, stamp, 0.5f);
            if (step <= 2)
            {
                log.Data(0, stamp, (float)step, new byte[16]);
            }
        }
    }

    public void Dispose() => work.Dispose();

    [Fact]
    public void A_monitor_notices_that_its_only_message_has_stopped()
    {
        var result = Run(
            "input vehicle_attitude: { q: Float32[4] }\ntrigger @1Hz vehicle_attitude.age() > 500ms \"stopped\"",
            "--format",
            "csv"
        );
        Assert.Equal(["2.0", "3.0"], result.Lines.Skip(1).Select(line => line.Split(',')[0]));
        Assert.Contains("Time 0 is 20 s on the log's clock.", result.Error);
    }

    [Fact]
    public void A_specification_without_time_is_read_as_timed()
    {
        var result = Run(
            "input a: { speed: Float64 }\noutput twice := 2.0 * a.speed",
            "--format",
            "csv",
            "--map",
            "a=vehicle_attitude",
            "--map",
            "a.speed=rollspeed"
        );
        Assert.Equal(["time,twice,triggers", "0.0,0.0,", "0.5,2.0,", "1.0,4.0,"], result.Lines);
    }

    [Fact]
    public void The_printed_inputs_take_a_log_to_a_report()
    {
        var declarations = work.Lola("inspect", work.Write("log", log.ToArray()), "--inputs").Out;
        var result = Run(declarations, "--report", work.PathOf("flight.html"));
        Assert.True(result.Code == 0, result.Error);
        Assert.Contains("vehicle_attitude.rollspeed", File.ReadAllText(work.PathOf("flight.html")));
    }

    [Theory]
    [InlineData("4.0", 0)]
    [InlineData("5.0", 1)]
    public void A_flight_is_tested_against_expected_values(string last, int code)
    {
        var specification = work.Write(
            "spec.lola",
            "input vehicle_attitude: { rollspeed: Float64 }\noutput twice := 2.0 * vehicle_attitude.rollspeed"
        );
        var expected = work.Write("expected.csv", $"time,twice\n0.0,0.0\n0.5,2.0\n1.0,{last}\n");
        var result = work.Lola("test", specification, work.Write("log", log.ToArray()), "--expected", expected);
        Assert.Equal(code, result.Code);
        Assert.Contains(code == 0 ? "3 values as expected" : "1 difference in 3 values", result.Out);
    }

    [Fact]
    public void A_packed_log_may_be_piped_in()
    {
        var specification = work.Write("spec.lola", "input cpuload: { load: Float32 }\noutput load := cpuload.load");
        var result = work.Lola(new TrickleStream(Wire.Gzip(log.ToArray()), () => 7), "run", specification, "-", "--format", "csv");
        Assert.Equal(8, result.Lines.Length);
        Assert.Equal("3.0,0.5,", result.Lines[^1]);
    }

    [Fact]
    public void The_options_for_a_column_of_time_are_refused() =>
        Assert.Equal(
            new Result(2, "", "lola: error: A flight log has its own time. Leave out --time and --time-unit.\n"),
            Run("input cpuload: { load: Float32 }", "--time", "timestamp")
        );

    [Fact]
    public void A_CSV_log_may_be_in_gzip_but_must_then_be_whole()
    {
        var specification = work.Write("spec.lola", "input x: Int32\noutput y := x + 1");
        const string text = "x\n1\n22\n";
        var packed = Wire.Gzip(Encoding.UTF8.GetBytes(text));
        var plain = work.Lola("run", specification, work.Write("log.csv", text), "--format", "csv");
        Assert.Equal(3, plain.Lines.Length);
        Assert.Equal(plain, work.Lola("run", specification, work.Write("log.csv", packed), "--format", "csv"));

        var cut = work.Lola("run", specification, work.Write("log.csv", packed[..^3]));
        Assert.Equal(1, cut.Code);
        Assert.Contains("error LOLA4054: The log's gzip data is cut off.", cut.Error);
    }

    private Result Run(string specification, params string[] options) =>
        work.Lola(["run", work.Write("spec.lola", specification), work.Write("log", log.ToArray()), .. options]);
}
