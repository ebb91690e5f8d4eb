using Lola.Cli.Logs;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Tests.Logs;

/// <summary>Holes, hexadecimal columns, and the types that are more than numbers.</summary>
public class LogCellTests
{
    private const string Holes = "x,y\n1,\n,2\n-,3\n4,n/a\n#DIV/0!,#\n5,6\n";
    private const string Mode = "m: Mode\nenum Mode { Idle, Run, RUN, Fault = 9 }";

    [Fact]
    public void A_hole_is_an_error_that_names_the_options()
    {
        var problem = ReadLog.Of("x, y: Int8", "x,y\n1,-\n").Problem;
        Assert.Equal(("LOLA4004", 2, 2), (problem.Code.Id, problem.Row, problem.Column));
        Assert.All(["--missing hold", "--missing skip", "--timed"], option => Assert.Contains(option, problem.Message));
    }

    [Fact]
    public void Holding_repeats_each_columns_last_value_and_makes_none_up()
    {
        var log = ReadLog.Of("x, y: Int8", Holes, new() { Missing = MissingValues.Hold });
        Assert.Equal(["1 2", "1 3", "4 3", "4 3", "5 6"], log.Rows);
        Assert.Equal([5L, 1], log.Remarks.Counters.Select(counter => counter.Count));
    }

    [Fact]
    public void Skipping_leaves_out_every_row_with_a_hole()
    {
        var log = ReadLog.Of("x, y: Int8", Holes, new() { Missing = MissingValues.Skip });
        Assert.Equal(("5 6", 5), (Assert.Single(log.Rows), Assert.Single(log.Remarks.Counters).Count));
    }

    [Fact]
    public void In_a_timed_log_a_hole_is_an_input_that_did_not_arrive()
    {
        var log = ReadLog.Timed("x, y: Int8", "time,x,y\n1,1,\n2,#,2\n\n3, - ,N/A\n4,\"\",#N/A\n5,#DIV/0!,\n");
        Assert.Equal(["1.0: 1 _", "2.0: _ 2", "3.0: _ _", "4.0: _ _"], log.Rows);
        Assert.Equal(("LOLA4005", 7), (log.Problem.Code.Id, log.Problem.Row));
    }

    [Theory]
    [InlineData("3,", 3)]
    [InlineData(",true", 2)]
    public void The_parts_of_an_input_arrive_together(string cells, int column)
    {
        var log = ReadLog.Timed("p: { a: Int8, b: Bool }", $"time,p.a,p.b\n0.5,1,true\n0.6,,\n0.7,{cells}\n");
        Assert.Equal(["0.5: 1 true", "0.6: _ _"], log.Rows);
        Assert.Equal(("LOLA4004", 4, column), (log.Problem.Code.Id, log.Problem.Row, log.Problem.Column));
    }

    [Fact]
    public void Arrays_and_records_have_a_column_for_each_part()
    {
        const string inputs = "volts: Int8[2], c: { amps: Int8, on: Bool[1] }";
        Assert.Equal(["1 2 3 true"], ReadLog.Of(inputs, "volts.1,Volts[0],c.amps,c.on.0\n2,1,3,yes\n").Rows);
        var map = new Dictionary<string, string>
        {
            ["volts"] = "v",
            ["volts[1]"] = "last",
            ["c.on"] = "plug",
        };
        Assert.Equal(["1 2 3 true"], ReadLog.Of(inputs, "v.0,v.1,last,c.amps,plug[0]\n1,9,2,3,yes\n", new() { Map = map }).Rows);
    }

    [Fact]
    public void An_enum_is_read_by_name_or_number()
    {
        var log = ReadLog.Of(Mode, "m\nIdle\n fault\nMode.Run\nRUN\n9\n1.0\n7\nrun\n");
        Assert.Equal(["Idle", "Fault", "Run", "RUN", "Fault", "Run", "7"], log.Rows);
        Assert.Contains("Its members are Idle, Run, RUN, Fault.", log.Problem.Message);
    }

    [Fact]
    public void A_duration_is_exact_seconds()
    {
        var log = ReadLog.Of("d: Duration", "d\n0.1\n3\n-2.000000001\n1e-9\n1e10\n");
        Assert.Equal(["0.1", "3.0", "-2.000000001", "0.000000001"], log.Rows);
        Assert.Equal("LOLA4006", log.Problem.Code.Id);
    }

    [Theory]
    [InlineData("UInt32", "000002E1", "LOLA4005")]
    [InlineData("UInt32", "0E1", "LOLA4005")]
    [InlineData("UInt32", "07e8", "LOLA4005")]
    [InlineData("UInt32", "1A3", "LOLA4005")]
    [InlineData("UInt16", "7E8", "LOLA4006")]
    [InlineData("Float64", "000002E1", "LOLA4005")]
    public void Bare_hexadecimal_is_refused_with_its_option(string type, string cell, string code)
    {
        var problem = ReadLog.Of($"id: {type}", $"id\n{cell}\n").Problem;
        Assert.Equal(code, problem.Code.Id);
        Assert.Contains("--hex", problem.Message);
    }

    [Fact]
    public void An_exponent_that_may_be_a_hexadecimal_digit_is_not_taken_silently()
    {
        var log = ReadLog.Of("id: UInt32", "id\n3e2\n1E+2\n7E2\n7E1\n");
        Assert.Equal(["300", "100", "700", "70"], log.Rows);
        Assert.Equal(4, log.WarningOf(TraceCodes.MaybeHexadecimal).Row);
    }

    [Fact]
    public void A_hexadecimal_column_is_read_as_one()
    {
        var log = ReadLog.Of(
            "id: UInt64, n: Int8",
            "id,n\n000002E1,10\n120,10\n0xff,10\nFFFFFFFFFFFFFFFF,10\n1.5,10\n",
            new() { Hexadecimal = ["id"] }
        );
        Assert.Equal(["737 10", "288 10", "255 10", "18446744073709551615 10"], log.Rows);
        Assert.Contains("not a hexadecimal number", log.Problem.Message);
    }
}
