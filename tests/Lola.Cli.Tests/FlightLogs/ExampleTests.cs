using System.Text.Json;
using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

/// <summary>Each written flight is sound for 3 s. It then vibrates, loses GPS at 4 s, sags at 5 s, and falls silent at 7 s.</summary>
public sealed class ExampleTests : IDisposable
{
    private const long Second = 1_000_000;

    private readonly Workspace work = new();

    private static IEnumerable<long> Stamps => Enumerable.Range(0, 70).Select(step => step * Second / 10);

    public void Dispose() => work.Dispose();

    [Fact]
    public void The_PX4_example_finds_each_fault_once()
    {
        var log = new ULogWriter();
        log.Topic(0, "sensor_combined", "float[3] accelerometer_m_s2");
        log.Topic(1, "vehicle_attitude", "float[4] q");
        log.Topic(2, "vehicle_gps_position", "float eph;uint8_t fix_type;uint8_t satellites_used");
        log.Topic(3, "battery_status", "float voltage_v;int32_t cell_count");
        foreach (var (step, stamp) in Stamps.Index())
        {
            log.Data(0, stamp, 0f, 0f, -9.8f + (stamp < 3 * Second ? 0 : 20 * (step % 2)));
            log.Data(1, stamp, new byte[16]);
            log.Data(2, stamp, 1f, (byte)3, (byte)(stamp < 4 * Second ? 12 : 4));
            log.Data(3, stamp, stamp < 5 * Second ? 16f : 12f, 4);
        }

        log.Data(1, 10 * Second, new byte[16]);
        Assert.Equal(
            [
                "Vibration of 9.2 m/s²",
                "GPS is lost, with 4 satellites",
                "The battery sags by 1.00 V a cell",
                "The battery is down to 3.00 V a cell",
                "The IMU stopped",
                "The attitude stopped",
                "The GPS stopped",
            ],
            Notices("px4.lola", log)
        );
    }

    [Fact]
    public void The_ArduPilot_example_finds_each_fault_once()
    {
        var log = new DataFlashWriter();
        log.Format(1, "VIBE", "QBfff", "TimeUS,IMU,VibeX,VibeY,VibeZ");
        log.Format(2, "GPS", "QBBc", "TimeUS,Status,NSats,HDop");
        log.Format(3, "BAT", "Qff", "TimeUS,Volt,VoltR");
        log.Format(4, "ATT", "Qcc", "TimeUS,Roll,Pitch");
        foreach (var stamp in Stamps)
        {
            log.Message(1, stamp, (byte)0, 0f, 0f, stamp < 3 * Second ? 0f : 80f);
            log.Message(2, stamp, (byte)3, (byte)(stamp < 4 * Second ? 12 : 4), (short)90);
            log.Message(3, stamp, stamp < 5 * Second ? 16f : 12f, 16f);
            log.Message(4, stamp, (short)0, (short)0);
        }

        log.Message(3, 10 * Second, 12f, 16f);
        Assert.Equal(
            [
                "Vibration of 48.0 m/s²",
                "GPS is lost, with 4 satellites",
                "The battery sags from 16.0 V to 12.0 V",
                "The attitude stopped",
                "The GPS stopped",
            ],
            Notices("ardupilot.lola", log)
        );
    }

    [SharedTheory]
    [InlineData("px4.lola", "sample_log_small.ulg", 2_649)]
    [InlineData("px4.lola", "sample_appended_multiple.ulg", 2_679)]
    [InlineData("ardupilot.lola", "test.BIN", 60)]
    [InlineData("telemetry.lola", "vtol.tlog", 2_606)]
    public void The_examples_run_on_public_logs(string example, string log, int rows)
    {
        var result = work.Lola(
            "run",
            Repository.PathOf("examples", example),
            SharedFolder.PathOf("flight-logs", log),
            "--dialect",
            SharedFolder.PathOf("flight-logs", "dialects", "ardupilotmega.xml")
        );
        Assert.Equal(0, result.Code);
        Assert.Contains($"{rows:N0} rows", result.Error);
    }

    private IEnumerable<string> Notices(string example, LogWriter log)
    {
        var result = work.Lola("run", Repository.PathOf("examples", example), work.Write("log", log.ToArray()), "--format", "jsonl");
        Assert.True(result.Code == 0, result.Error);
        return result.Lines.Select(line => JsonDocument.Parse(line).RootElement.GetProperty("message").GetString());
    }
}
