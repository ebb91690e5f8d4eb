using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public class ULogTests
{
    private const string Input = "a: { x: Int32 }";

    private readonly ULogWriter log = new();

    public ULogTests() => log.Topic(0, "a", "int32_t x");

    [Fact]
    public void Every_basic_type_is_read()
    {
        log.Topic(
            1,
            "all",
            "int8_t a;uint8_t b;int16_t c;uint16_t d;int32_t e;uint32_t f;int64_t g;uint64_t h;float i;double j;bool k;char[2] l"
        );
        log.Data(
            1,
            5L,
            (sbyte)-1,
            (byte)255,
            (short)-2,
            (ushort)65535,
            -3,
            uint.MaxValue,
            long.MinValue,
            ulong.MaxValue,
            0.1f,
            0.1,
            (byte)2,
            "ok"
        );
        var run = FlightRun.Of(
            "all: { a: Int8, b: UInt8, c: Int16, d: UInt16, e: Int32, f: UInt32, g: Int64, h: UInt64, "
                + "i: Float32, j: Float64, k: Bool, l: UInt8[2] }",
            log
        );
        Assert.Equal(["0.0 -1 255 -2 65535 -3 4294967295 -9223372036854775808 18446744073709551615 0.1 0.1 true 111 107"], run.Rows);
        Assert.Empty(run.Counts);
    }

    [Fact]
    public void Nested_formats_may_come_later_and_keep_their_padding()
    {
        log.Format("path:uint8_t[3] _padding0;point[2] points;uint64_t timestamp;int16_t last;uint8_t[6] _padding1;");
        log.Format("point:float[2] at;uint8_t kind;uint8_t[3] _padding0;");
        log.Subscribe(300, "path");
        var points = Wire.Of(new byte[3], 1f, 2f, (byte)3, new byte[3], 4f, 5f, (byte)6, new byte[3]);
        log.Data(300, points, 1_000_000L, (short)7);
        log.Data(300, points, 1_500_000L, (short)8, new byte[6]);
        var run = FlightRun.Of("path: { last: Int16, points: { kind: UInt8, at: Float32[2] }[2] }", log);
        Assert.Equal(["0.0 7 3 1.0 2.0 6 4.0 5.0", "0.5 8 3 1.0 2.0 6 4.0 5.0"], run.Rows);
        Assert.Empty(run.Counts);
    }

    [Fact]
    public void Entries_that_are_no_messages_are_passed_over()
    {
        log.Entry('I', (byte)11, "char[3] sys", "PX4");
        log.Entry('M', (byte)0, (byte)11, "char[3] sys", "PX4");
        log.Entry('P', (byte)7, "float P", 1f);
        log.Entry('Q', (byte)1, (byte)7, "float P", 1f);
        log.Data(0, 0L, 1);
        log.Entry('L', (byte)'6', 5L, "text");
        log.Entry('C', (byte)'6', (ushort)1, 5L, "text");
        log.Sync();
        log.Entry('O', (ushort)30);
        log.Entry('Z', "of a later version");
        log.Data(9, 7L, 7);
        log.Data(0, 10L, 2);
        log.Entry('R', (ushort)0);
        var run = FlightRun.Of(Input, log);
        Assert.Equal(["1", "2"], run.Values);
        Assert.Equal(
            [
                "1 x dropout, in which the logger lost messages",
                "1 x entry of an unknown kind, skipped",
                "1 x message without a usable definition, skipped",
            ],
            run.Counts
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(15)]
    public void Appended_data_is_read_after_a_message_that_is_cut_off(int missing)
    {
        for (var part = 0; part < 3; part++)
        {
            log.Data(0, 10L * part, part);
            log.Data(0, (10L * part) + 1, -1);
            log.Cut(missing);
            log.StartAppendedPart();
        }

        log.Data(0, 30L, 3);
        var run = FlightRun.Of(Input, log);
        Assert.Equal(["0", "1", "2", "3"], run.Values);
        Assert.Equal(["3 x message that is cut off, skipped", "3 x part that was appended to the log, read with the rest"], run.Counts);
    }

    [Fact]
    public void An_unknown_incompatible_flag_is_refused()
    {
        log.Overwrite(ULogWriter.IncompatibleFlagsPosition + 1, 4);
        Assert.Equal(
            "LOLA4054 The log needs a feature of ULog that this version lacks: its incompatible flags are 0x400.",
            FlightRun.Of(Input, log).Error
        );
    }

    [Fact]
    public void Reading_goes_on_after_damage()
    {
        log.Data(0, 1L, 1);
        log.Raw(new byte[100]);
        log.Topic(1, "b", "int32_t y");
        log.Data(1, 2L, 2);
        log.Raw([.. Enumerable.Repeat((byte)0xFF, 11)]);
        log.Data(0, 3L, 3);
        var run = FlightRun.Of($"{Input}, b: {{ y: Int32 }}", log);
        Assert.Equal(["1 -", "- 2", "3 -"], run.Values);
        Assert.Equal(["111 x byte of damaged data, skipped"], run.Counts);
    }

    [Theory]
    [InlineData(14 + 17)]
    [InlineData(14 + 5)]
    [InlineData(60_000)]
    public void A_wrong_size_costs_its_own_message_only(int size)
    {
        var position = log.Length;
        for (var index = 0; index < 4; index++)
        {
            log.Data(0, (long)index, index);
        }

        log.Overwrite(position, Wire.Of((ushort)size));
        var run = FlightRun.Of(Input, log);
        Assert.Equal(["1", "2", "3"], run.Values);
        Assert.Equal(["17 x byte of damaged data, skipped"], run.Counts);
    }

    [Theory]
    [InlineData("b:b inner;")]
    [InlineData("b:missing inner;")]
    [InlineData("b:double[65535] wide;")]
    [InlineData("b:float[2000000000] wide;")]
    [InlineData("b:float[-1] wide;")]
    [InlineData("b:float;")]
    public void A_format_that_cannot_be_laid_out_costs_its_own_messages_only(string format)
    {
        log.Format(format);
        log.Subscribe(1, "b");
        log.Data(1, 0L);
        log.Data(0, 0L, 1);
        var run = FlightRun.Of(Input, log);
        Assert.Equal(["1"], run.Values);
        Assert.Equal(["1 x message without a usable definition, skipped"], run.Counts);
    }

    [Fact]
    public void An_encrypted_log_is_named_as_such()
    {
        log.Overwrite(4, "Enc"u8.ToArray());
        Assert.StartsWith("LOLA4054 The log is an encrypted ULog.", FlightRun.Of(Input, log).Error);
    }
}
