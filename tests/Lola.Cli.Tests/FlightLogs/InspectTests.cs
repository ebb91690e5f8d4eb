using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public sealed class InspectTests : IDisposable
{
    private readonly Workspace work = new();
    private readonly ULogWriter log = new();

    public InspectTests()
    {
        log.Format("point:float[2] at;");
        log.Topic(0, "path", "point[2] points;char[2] input");
        log.Topic(1, "battery", "float volts");
        log.Subscribe(2, "battery", instance: 1);
        log.Topic(3, "silent", "float x");
        log.Data(2, 0L, 1f);
        for (var stamp = 0L; stamp <= 2_000_000; stamp += 250_000)
        {
            log.Data(1, stamp, 1f);
        }

        log.Data(0, 2_000_000L, new byte[18]);
        log.Entry('O', (ushort)30);
    }

    public void Dispose() => work.Dispose();

    [Fact]
    public void Messages_are_listed_with_their_counts_rates_and_fields()
    {
        var result = Inspect(log);
        Assert.Equal(
            """
            log: ULog, 11 messages in 2.0 s

            battery[0]: 9 messages, 4 Hz
            battery[1]: 1 message
              timestamp  UInt64
              volts      Float32

            path: 1 message
              timestamp        UInt64
              points[0..1].at  Float32[2]
              input_           UInt8[2]  (text, 'input' in the log)

            """,
            result.Out
        );
        Assert.Equal(
            $"In the log:\n  1 x dropout, in which the logger lost messages (first: 30 ms, at byte {log.Length - 5})\n",
            result.Error
        );
    }

    [Fact]
    public void Chosen_messages_are_printed_as_inputs() =>
        Assert.Equal(
            """
            import time

            // path: 1 message
            input path: {
                timestamp: UInt64,
                points: { at: Float32[2] }[2],
                input_: UInt8[2] // text, 'input' in the log
            }

            """,
            Inspect(log, "--inputs", "--message", "PATH").Out
        );

    [Fact]
    public void The_inputs_compile_and_read_their_fields_whatever_those_are_called()
    {
        string[] names =
        [
            .. "if input true Roll/Pitch Roll_Pitch 3D x x X x_2 _ é Int8 time now age hold type match class self ToString".Split(' '),
            "a b",
            "*/ // \"",
            new string('n', 600),
        ];
        var odd = new ULogWriter();
        foreach (var (id, name) in names.Distinct().Index())
        {
            odd.Topic(id, name, string.Join(';', names.Select(field => $"uint8_t {field}")));
            odd.Data(id, 0L, Enumerable.Range(1, names.Length).Select(value => (byte)value).ToArray());
        }

        var declarations = Inspect(odd, "--inputs").Out;
        var generated = work.Lola("generate", work.Write("odd.lola", declarations));
        Assert.True(generated.Code == 0, generated.Error);
        var map = System.Text.RegularExpressions.Regex.Matches(declarations, "Needs --map \"(.*)\"").Select(match => match.Groups[1].Value);
        var run = FlightRun.Of(Specifications.Parse(declarations), new MemoryStream(odd.ToArray()), FlightRun.Map([.. map]));
        Assert.Empty(run.Errors.Select(error => error.Message));
        Assert.Equal(names.Length - 1, run.Table.Count);
        Assert.All(run.Table, row =>
            Assert.Equal(
                Enumerable.Range(0, names.Length + 1),
                row.Values.Where(value => value is not null).Select(value => (int)value.Value.Bits)
            )
        );
    }

    [Fact]
    public void What_passes_a_limit_of_the_language_is_left_out_with_a_comment()
    {
        var wide = new ULogWriter();
        for (var id = 0; id < 8; id++)
        {
            wide.Topic(id, $"wide{id}", "uint8_t[5000] huge;uint8_t[4000] large");
            wide.Data(id, 0L, new byte[9000]);
        }

        var declarations = Inspect(wide, "--inputs").Out;
        Assert.Contains("// huge is left out: there is no room for its 5,000 values.", declarations);
        Assert.Equal([4001, 4001, 1, 1, 1, 1, 1, 1], Specifications.Parse(declarations).Inputs.Select(input => input.Signals.Count));
    }

    [Fact]
    public void A_wrong_name_a_CSV_log_and_a_tlog_without_a_dialect_are_errors()
    {
        Assert.Equal(
            new Result(1, "", "log: error LOLA4050: The log holds no message 'batery'. Did you mean 'battery'?\n"),
            Inspect(log, "--message", "batery")
        );
        Assert.Contains("This is no ULog, DataFlash or MAVLink log.", work.Lola("inspect", work.Write("log.csv", "a,b\n1,2\n")).Error);
        var tlog = new TlogWriter();
        tlog.Frame(0, TlogWriter.Pulse, 1);
        Assert.Contains("https://github.com/mavlink/mavlink", Inspect(tlog).Error);
    }

    private Result Inspect(LogWriter written, params string[] options) =>
        work.Lola(["inspect", work.Write("log", written.ToArray()), .. options]);
}
