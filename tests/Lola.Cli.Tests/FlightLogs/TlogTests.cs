using Lola.Cli.Logs;
using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public sealed class TlogTests : IDisposable
{
    private const string Input = "PULSE: { x: Int32 }";

    private readonly Workspace work = new();
    private readonly TlogWriter log = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Both_versions_and_signed_frames_may_be_mixed()
    {
        log.Version = 1;
        Pulse(0, 1);
        log.Version = 2;
        Pulse(250_000, 2);
        log.Flags = 1;
        Pulse(500_000, 3);
        Pulse(750_000, 4);
        var run = Run(Input);
        Assert.Equal(["0.0 1", "0.25 2", "0.5 3", "0.75 4"], run.Rows);
        Assert.Empty(run.Counts);
    }

    [Fact]
    public void Fields_are_sorted_by_size_but_extensions_are_not_and_missing_bytes_are_zero()
    {
        var original = Wire.Of(0.5, 1.5f, (ushort)1, (ushort)2, (ushort)3, (short)-4, (byte)0);
        log.Frame(0, TlogWriter.Pack, original, (sbyte)-5, 0x01020304);
        log.Frame(1, TlogWriter.Pack, original, (sbyte)-5, 6);
        log.Frame(2, TlogWriter.Pack, original);
        log.Frame(3, TlogWriter.Pack, new byte[26]);
        log.Frame(4, TlogWriter.Pack, original, (sbyte)-5, 6, "an extension of a later dialect");
        Assert.Equal(
            [
                "1 2 3 1.5 -4 0.5 -5 16909060",
                "1 2 3 1.5 -4 0.5 -5 6",
                "1 2 3 1.5 -4 0.5 0 0",
                "0 0 0 0.0 0 0.0 0 0",
                "1 2 3 1.5 -4 0.5 -5 6",
            ],
            Run("PACK: { cells: UInt16[3], amps: Float32, heat: Int16, charge: Float64, health: Int8, faults: UInt32 }").Values
        );
    }

    [Theory]
    [InlineData("PULSE", "3")]
    [InlineData("PULSE@255", "1")]
    [InlineData("PULSE@1", "3")]
    [InlineData("PULSE@1:154", "2")]
    [InlineData("PULSE@*", "1,2,3")]
    public void The_sender_is_the_lowest_unless_another_is_chosen(string choice, string values)
    {
        log.System = 255;
        Pulse(0, 1);
        log.System = 1;
        log.Component = 154;
        Pulse(1, 2);
        log.Component = 1;
        Pulse(2, 3);
        Assert.Equal(values.Split(','), Run(Input, $"PULSE={choice}").Values);
    }

    [Fact]
    public void An_instance_may_be_a_text()
    {
        log.Frame(0, TlogWriter.Named, 1f, Wire.Text("tilt", 10));
        log.Frame(1, TlogWriter.Named, 2f, Wire.Text("ten_letter", 10));
        log.Frame(2, TlogWriter.Named, 3f, "tilt\0junk.");
        Assert.Equal(["1.0 -", "- 2.0", "3.0 -"], Run("a: Float32, b: Float32", "a=NAMED[tilt].value", "b=NAMED[ten_letter].value").Values);
    }

    [Fact]
    public void Frames_that_cannot_be_read_are_skipped_and_counted()
    {
        Pulse(0, 1);
        log.Frame(1, new TlogMessage(123, "OTHER "), 5);
        log.NextSequence();
        Pulse(2, 2);
        log.Raw(1, 2, 3);
        Pulse(3, 3);
        Pulse(4, -1);
        log.Overwrite(log.Length - 4, 0);
        log.Flags = 2;
        Pulse(5, -1);
        var run = Run(Input);
        Assert.Equal(["1", "2", "3"], run.Values);
        Assert.Equal(
            [
                "1 x message that the dialect does not define, skipped",
                "1 x message lost on the link, by the sender's sequence numbers",
                "3 x byte of damaged data, skipped",
                "1 x message with a bad checksum, skipped",
                "1 x message that needs a later version of MAVLink, skipped",
            ],
            run.Counts
        );
    }

    [Fact]
    public void A_wrong_length_costs_its_own_message_only()
    {
        for (var index = 0; index < 20; index++)
        {
            Pulse(index, index);
        }

        log.Overwrite(9, 255);
        var run = Run(Input);
        Assert.Equal(Enumerable.Range(1, 19).Select(index => $"{index}"), run.Values);
        Assert.Equal(["1 x message with a bad checksum, skipped"], run.Counts);
    }

    [Fact]
    public void Stamps_may_have_their_low_byte_first()
    {
        var old = new TlogWriter { HasLowByteFirst = true };
        for (var index = 0; index < 3; index++)
        {
            old.Frame(index * 1_000, TlogWriter.Pulse, index, (byte)3);
        }

        var options = new LogOptions { Dialect = work.Write("own.xml", TlogWriter.Dialect) };
        Assert.Equal(["0.0 0", "0.001 1", "0.002 2"], FlightRun.Of(Input, old, options).Rows);
    }

    [Fact]
    public void A_dialect_has_the_messages_of_all_that_it_includes()
    {
        Pulse(0, 1);
        work.Write("parts/own.xml", TlogWriter.Dialect);
        work.Write("parts/middle.xml", "<mavlink><include>own.xml</include><include>../top.xml</include></mavlink>");
        var top = work.Write("top.xml", "<mavlink><include>parts/middle.xml</include><include> parts/own.xml </include></mavlink>");
        Assert.Equal(["1"], FlightRun.Of(Input, log, new LogOptions { Dialect = top }).Values);
    }

    [Theory]
    [InlineData(null, "Pass --dialect ardupilotmega.xml for ArduPilot, or --dialect common.xml for PX4. Get it")]
    [InlineData("<!DOCTYPE html><html></html>", "is no MAVLink dialect")]
    [InlineData("<mavlink><include>common.xml</include></mavlink>", "includes 'common.xml', which is not beside it")]
    [InlineData("<mavlink/>", "defines no messages")]
    [InlineData("<mavlink>\n<messages>\n</mavlink>", "at line 3")]
    [InlineData("<mavlink>\n<message id='x' name='A'/></mavlink>", "at line 2: The id of A is not a number")]
    [InlineData("<mavlink><message id='1' name='A'><field type='int' name='x'/></message></mavlink>", "unknown type 'int'")]
    [InlineData("<mavlink><message id='1' name='A'><field type='float[64]' name='x'/></message></mavlink>", "A is longer than")]
    [InlineData("<mavlink><message id='1' name='A'/><message id='1' name='B'/></mavlink>", "B has id 1, which A has too")]
    public void A_missing_or_faulty_dialect_is_an_error_that_says_what_to_do(string? dialect, string words)
    {
        Pulse(0, 1);
        var error = FlightRun.Of(Input, log, new LogOptions { Dialect = dialect is null ? null : work.Write("d.xml", dialect) }).Error;
        Assert.StartsWith("LOLA4053", error);
        Assert.Contains(words, error);
    }

    private void Pulse(long microseconds, int x) => log.Frame(microseconds, TlogWriter.Pulse, x, (byte)3);

    private FlightRun Run(string inputs, params string[] map) =>
        FlightRun.Of(inputs, log, FlightRun.Map(map) with { Dialect = work.Write("own.xml", TlogWriter.Dialect) });
}
