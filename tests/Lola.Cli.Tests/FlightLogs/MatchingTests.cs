using System.Globalization;
using Lola.Cli.Logs;
using Lola.Cli.Shell;
using Lola.Cli.Tests.FlightLogs.Writers;

namespace Lola.Cli.Tests.FlightLogs;

public class MatchingTests
{
    private readonly ULogWriter log = new();

    public MatchingTests()
    {
        log.Topic(0, "battery", "float volts;int16_t[2] cells");
        log.Subscribe(1, "battery", instance: 1);
        log.Topic(2, "silent", "float x");
        log.Data(1, 0L, 11f, (short)1, (short)2);
        log.Data(0, 0L, 10f, (short)3, (short)4);
    }

    [Theory]
    [InlineData("battery: { volts: Float32 }", "", "10.0")]
    [InlineData("Battery: { VOLTS: Float32 }", "", "10.0")]
    [InlineData("battery: { cells: Int16[1] }", "", "3")]
    [InlineData("battery: { cells: (Int16, Float64) }", "", "3 4.0")]
    [InlineData("b: { volts: Float32 }", "b=battery[1]", "11.0")]
    [InlineData("b: { volts: Float32 }", "b=battery[*]", "11.0,10.0")]
    [InlineData("battery: { v: Float32 }", "battery.v=volts", "10.0")]
    [InlineData("b: { v: Int16 }", "b=battery b.v=battery.cells[1]", "4")]
    [InlineData("battery: { c: Int16[2] }", "battery.c=cells", "3 4")]
    [InlineData("v: Float32, c: Int16[2]", "v=battery.volts c=battery[1].cells", "- 1 2,10.0 - -")]
    [InlineData("v: Float32, c: Int16", "v=battery.volts c=battery.cells[0]", "10.0 3")]
    public void Inputs_are_matched_by_name_or_by_the_map(string inputs, string map, string values) =>
        Assert.Equal(values.Split(','), Run(inputs, map).Values);

    [Theory]
    [InlineData("batery: { volts: Float32 }", "", "LOLA4050 Input 'batery': the log has no message 'batery'. Did you mean 'battery'?")]
    [InlineData("battery_status: { volts: Float32 }", "", "Did you mean 'battery'?")]
    [InlineData("volts: Float32", "", "For the field of that name, pass --map volts=battery.volts.")]
    [InlineData("b: { volts: Float32 }", "b=battery[2]", "the log has no battery[2], but only battery[1], battery[0].")]
    [InlineData("battery: { volt: Float32 }", "", "LOLA4051 Input 'battery': battery has no field 'volt'. Did you mean 'volts'?")]
    [InlineData("battery: { amps: Float32[4] }", "", "battery has no field 'amps'. It has timestamp, volts, cells.")]
    [InlineData("silent: { y: Float32 }", "", "silent has no field 'y'.")]
    [InlineData("battery: Float32", "", "battery has fields. Declare a record of those that you need, as in { volts: Float32 }.")]
    [InlineData("battery: { cells: Int16 }", "", "battery.cells is an array. Declare it as Int16[2], or as a shorter one.")]
    [InlineData("battery: { cells: Int16[5] }", "", "battery.cells has only 2 elements.")]
    [InlineData("battery: { volts: Float32[2] }", "", "battery.volts is a single number. Declare it as Float32.")]
    [InlineData("battery: { timestamp: Duration }", "", "so it is no Duration. Declare it as UInt64.")]
    public void What_the_log_lacks_is_an_error_before_any_row(string inputs, string map, string words)
    {
        var run = Run(inputs, map);
        Assert.Contains(words, run.Error);
        Assert.Empty(run.Rows);
    }

    [Fact]
    public void A_map_of_another_form_is_a_usage_error() =>
        Assert.Contains("not 'battery[1'", Assert.Throws<UsageException>(() => Run("b: Float32", "b=battery[1")).Message);

    [Fact]
    public void Instances_that_are_not_read_are_counted()
    {
        Assert.Equal(
            ["1 x message of battery[1], not read: input 'battery' is battery[0], unless --map chooses another"],
            Run("battery: { volts: Float32 }").Counts
        );
        Assert.Empty(Run("battery: { volts: Float32 }", "battery=battery[0]").Counts);
    }

    [Fact]
    public void A_message_that_is_defined_but_never_comes_is_a_warning()
    {
        var run = Run("silent: { x: Float32 }");
        Assert.Empty(run.Errors);
        Assert.Equal("Input 'silent' never has a value: the log holds no silent message.", Assert.Single(run.Remarks.Warnings).Message);
    }

    [Theory]
    [InlineData("int64_t", "255", "UInt8", "255")]
    [InlineData("int64_t", "256", "UInt8", null)]
    [InlineData("int64_t", "-128", "Int8", "-128")]
    [InlineData("int64_t", "-129", "Int8", null)]
    [InlineData("int64_t", "-1", "UInt64", null)]
    [InlineData("int64_t", "1", "Bool", "true")]
    [InlineData("int64_t", "2", "Bool", null)]
    [InlineData("int64_t", "-16777216", "Float32", "-16777216.0")]
    [InlineData("int64_t", "16777217", "Float32", null)]
    [InlineData("int64_t", "-9223372036854775808", "Float32", "-9.223372E+18")]
    [InlineData("int64_t", "9007199254740993", "Float64", "9007199254740992.0")]
    [InlineData("uint64_t", "9223372036854775808", "Int64", null)]
    [InlineData("uint64_t", "18446744073709551615", "Float64", "1.8446744073709552E+19")]
    [InlineData("uint64_t", "18446744073709551615", "Float32", null)]
    [InlineData("double", "-3.0", "Int8", "-3")]
    [InlineData("double", "2.5", "Int64", null)]
    [InlineData("double", "9.223372036854776E+18", "Int64", null)]
    [InlineData("double", "9.223372036854776E+18", "UInt64", "9223372036854775808")]
    [InlineData("double", "1.8446744073709552E+19", "UInt64", null)]
    [InlineData("double", "Infinity", "Int64", null)]
    [InlineData("double", "Infinity", "Float32", "Infinity")]
    [InlineData("double", "0.5", "Float32", "0.5")]
    [InlineData("double", "0.1", "Float32", null)]
    [InlineData("double", "NaN", "Int32", null)]
    public void A_number_is_read_into_any_type_that_holds_it(string stored, string text, string declared, string? expected)
    {
        var value = stored switch
        {
            "int64_t" => Wire.Of(long.Parse(text, CultureInfo.InvariantCulture)),
            "uint64_t" => Wire.Of(ulong.Parse(text, CultureInfo.InvariantCulture)),
            _ => Wire.Of(double.Parse(text, CultureInfo.InvariantCulture)),
        };
        log.Topic(3, "m", $"{stored} x");
        log.Data(3, 1L, 0L);
        log.Data(3, 2L, value);
        var run = Run($"m: {{ x: {declared} }}");
        Assert.Equal(expected, run.Values.ElementAtOrDefault(1));
        if (expected is null)
        {
            Assert.Single(run.Rows);
            Assert.Contains(
                $"LOLA4052 Message 2 of m[0], at byte {log.Length - 21}, has {text} for 'm.x', which {declared} cannot hold.",
                run.Error
            );
        }
    }

    [Fact]
    public void NaN_is_a_value_unless_the_option_takes_it_from_its_input()
    {
        const string inputs = "battery: { volts: Float32, cells: Int16[1] }, cell: Int16";
        log.Data(0, 1L, float.NaN, (short)5, (short)6);
        var options = FlightRun.Map("battery=battery[0]", "cell=battery[0].cells[1]");
        var kept = FlightRun.Of(inputs, log, options);
        Assert.Equal(["10.0 3 4", "NaN 5 6"], kept.Values);
        Assert.Equal(["1 x message with NaN, which PX4 logs for 'unknown'; --nan missing reads it as no value"], kept.Counts);

        var missing = FlightRun.Of(inputs, log, options with { NaN = NaNValues.Missing });
        Assert.Equal(["10.0 3 4", "- - 6"], missing.Values);
        Assert.Equal(["1 x message with NaN, read as no value"], missing.Counts);
    }

    private FlightRun Run(string inputs, string map = "") =>
        FlightRun.Of(inputs, log, FlightRun.Map(map.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
}
