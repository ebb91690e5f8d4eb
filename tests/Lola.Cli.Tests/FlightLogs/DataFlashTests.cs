using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public class DataFlashTests
{
    private const string Input = "A: { X: Int32 }";

    private readonly DataFlashWriter log = new();

    public DataFlashTests() => log.Format(1, "A", "Qi", "TimeUS,X");

    [Fact]
    public void Every_plain_letter_is_read()
    {
        log.Format(2, "ALL", "QbBhHiIqgfdMnNZa", "TimeUS,b,B,h,H,i,I,q,g,f,d,M,n,N,Z,a");
        var integers = Wire.Of((sbyte)-1, (byte)255, (short)-2, (ushort)65535, -3, uint.MaxValue, -4L);
        var texts = Wire.Of(Wire.Text("n", 4), Wire.Text("N", 16), Wire.Text("Z", 64));
        log.Message(2, 1L, integers, (Half)1.5, 0.1f, 0.1, (byte)200, texts, (short)-5, (short)6, new byte[60]);
        const string fields = "b: Int8, B: UInt8, h: Int16, H: UInt16, i: Int32, I: UInt32, q: Int64, g: Float32, f: Float32, d: Float64";
        var run = FlightRun.Of($"ALL: {{ {fields}, M: UInt8, n: UInt8[1], N: UInt8[1], Z: UInt8[1], a: Int16[2] }}", log);
        Assert.Equal(["-1 255 -2 65535 -3 4294967295 -4 1.5 0.1 0.1 200 110 78 90 -5 6"], run.Values);
    }

    [Fact]
    public void Scaled_letters_give_the_nearest_float_to_their_decimal()
    {
        log.Format(2, "POS", "QcCeEL", "TimeUS,c,C,e,E,L");
        log.Message(2, 1L, (short)-35, (ushort)65535, -57, uint.MaxValue, -353_626_296);
        var run = FlightRun.Of("POS: { c: Float64, C: Float32, e: Float64, E: Float64, L: Float64 }", log);
        Assert.Equal(["-0.35 655.35 -0.57 42949672.95 -35.3626296"], run.Values);
        Assert.EndsWith(
            "has -35.3626296 for 'POS.L', which Float32 cannot hold. Declare it as Float64.",
            FlightRun.Of("POS: { L: Float32 }", log).Error
        );
    }

    [Fact]
    public void Old_logs_count_milliseconds_and_have_messages_without_a_time()
    {
        log.Format(2, "IMU", "Ii", "TimeMS,X");
        log.Format(3, "GPS", "BIHI", "Status,TimeMS,Week,T");
        log.Format(4, "EV", "B", "Id");
        log.Message(4, (byte)9);
        log.Message(2, 5_000, 1);
        log.Message(3, (byte)3, 400_000_000, (ushort)1800, 5_250);
        log.Message(4, (byte)10);
        log.Message(2, 5_500, 2);
        var run = FlightRun.Of("IMU: { X: Int32 }, GPS: { Status: UInt8 }, EV: { Id: UInt8 }", log);
        Assert.Equal(["0.0 - - 9", "0.0 1 - -", "0.25 - 3 -", "0.25 - - 10", "0.5 2 - -"], run.Rows);
        Assert.Equal(["2 x message without a time, taken at the time it was written"], run.Counts);
    }

    [Theory]
    [InlineData("Which", "s#-", "20")]
    [InlineData("I", null, "20")]
    [InlineData("I", "s--", "10,20")]
    [InlineData("Which", null, "10,20")]
    public void The_instance_field_is_the_one_that_FMTU_marks_or_else_one_with_a_usual_name(string column, string? units, string values)
    {
        log.Format(2, "BAT", "QBi", $"TimeUS,{column},X");
        if (units is not null)
        {
            log.Units(2, 0, units);
        }

        log.Message(2, 1L, (byte)2, 10);
        log.Message(2, 2L, (byte)1, 20);
        Assert.Equal(values.Split(','), FlightRun.Of("BAT: { X: Int32 }", log).Values);
    }

    [Fact]
    public void An_instance_stays_one_when_FMTU_comes_after_its_first_messages()
    {
        log.Format(2, "BAT", "QBi", "TimeUS,Inst,X");
        log.Message(2, 1L, (byte)1, 10);
        log.Units(2, 1, "s#-");
        log.Message(2, 2L, (byte)0, 20);
        log.Message(2, 3L, (byte)1, 30);
        Assert.Equal(["10", "30"], FlightRun.Of("BAT: { X: Int32 }", log, FlightRun.Map("BAT=BAT[1]")).Values);
    }

    [Fact]
    public void A_format_may_come_late_and_may_change()
    {
        log.Message(1, 1L, 1);
        log.Format(2, "B", "Qh", "TimeUS,Y");
        log.Message(2, 2L, (short)2);
        log.Format(2, "B", "Qfi", "TimeUS,New,Y");
        log.Message(2, 3L, 0f, 3);
        Assert.Equal(["2", "3"], FlightRun.Of("B: { Y: Int32 }", log).Values);
    }

    [Fact]
    public void Damage_and_messages_that_break_off_are_skipped_and_counted()
    {
        log.Message(1, 1L, 1);
        log.Raw(0, 0, 0xA3, 0x95, 1, 0);
        log.Message(1, 2L, 2);
        log.Message(1, 3L, -1);
        log.Cut(5);
        log.Message(1, 4L, 4);
        log.Message(77, 5L);
        log.Format(2, "ODD", "Q?", "TimeUS,X", length: 12);
        log.Message(2, 5L, (byte)0);
        log.Message(1, 6L, 6);
        var run = FlightRun.Of(Input, log);
        Assert.Equal(["1", "2", "4", "6"], run.Values);
        Assert.Equal(
            [
                "17 x byte of damaged data, skipped",
                "1 x message that is cut off, skipped",
                "1 x message without a usable definition, skipped",
            ],
            run.Counts
        );
    }

    [Fact]
    public void A_log_is_known_although_its_first_bytes_are_damaged()
    {
        log.Message(1, 1L, 1);
        log.Overwrite(0, 0, 0);
        var run = FlightRun.Of(Input, log);
        Assert.Equal(["1"], run.Values);
        Assert.Equal(["89 x byte of damaged data, skipped"], run.Counts);
    }
}
