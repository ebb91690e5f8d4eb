using System.Text;
using Lola.Cli.Logs;

namespace Lola.Cli.Tests.Logs;

/// <summary>Logs as people have them give the same values as a clean one.</summary>
public class LogFormTests
{
    private const string Inputs = "höhe: Float64, n: Int32, ok: Bool";
    private const string Clean = "höhe,n,ok\n1.5,3,true\n-0.25,-1000,false\n";
    private static readonly string[] Rows = ["1.5 3 true", "-0.25 -1000 false"];

    [Theory]
    [InlineData(Clean)]
    [InlineData("höhe,n,ok\r\n1.5,3,true\r\n-0.25,-1000,false")]
    [InlineData("höhe,n,ok\r1.5,3,true\r-0.25,-1000,false\r")]
    [InlineData("höhe,n,ok\r\r\n1.5,3,true\r\r\n-0.25,-1000,false\r\r\n\u001A")]
    [InlineData("ok, N ,note,HÖHE\nTRUE, 3 ,x,+1.5\nFalse,\t-1000,,−0.25\n")]
    [InlineData("höhe;n;ok\n1,5;3,0;WAHR\n-0,25;-1.000,00;FALSCH\n")]
    [InlineData("höhe\tn\tok\n1,5\t3\tyes\n-,25\t-1 000\tno\n")]
    [InlineData("höhe|n|ok\n15e-1|0x3|1\n-2.5E-01|-1e3|0.0\n")]
    [InlineData("\"höhe\",\"n\",\"ok\"\n\"1,5\",\"3\",\"1\"\n\"\",\"\",\"\"\n\"-0,25\", \"-1000\" ,\"0\"\n")]
    [InlineData("sep=;\nhöhe;n;ok;a,b,c,d,e\n1.5;3.0;1;\n-0.25;-1000;0;\n")]
    [InlineData("\"Flight 7, the one with n\n\nhöhe\nPilot:;Ada\n,,\nhöhe,n,ok\n\n1.5,3,true\n,,\n  \n-0.25,-1000,false\n\n\n")]
    [InlineData("# höhe,n,ok\n1.5,3.000000000000000000e+00,1\n-0.25,-1000.000,0\n")]
    [InlineData("höhe,n,ok,\n1.5,3,true\n-0.25,-1000,false,\n")]
    [InlineData("höhe,n,ok\n1.5,3,true,\n-0.25,-1000,false,\n")]
    [InlineData("höhe,\"a \"\"note\"\",\nin two lines\",n,ok\n1.5,\"x,\r\n\"\"y\"\"\",3,true\n-0.25,,-1000,false\n")]
    [InlineData("höhe,n,ok,note\n1.5,3,true,5\" pipe\n-0.25,-1000,false,6\" pipe\n")]
    [InlineData("höhe,Höhe,n,ok,x,x\n1.5,9,3,true,,\n-0.25,9,-1000,false,,\n")]
    public void A_form_reads_as_the_clean_file_whole_and_byte_by_byte(string log) => AssertReads(Encoding.UTF8.GetBytes(log));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    [InlineData("windows-1252", false)]
    public void An_encoding_reads_as_the_clean_file(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        AssertReads([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
    }

    [Theory]
    [InlineData("Float64", "NaN|-nan|inf|-Infinity|+INF|∞|-0|1e-400|5.", "NaN|NaN|Infinity|-Infinity|Infinity|Infinity|-0.0|0.0|5.0")]
    [InlineData("Float32", "0.1|16777217|1.00000017881393421514957253748434595763683319091796875001", "0.1|16777216.0|1.0000001")]
    [InlineData("UInt64", "18446744073709551615|9223372036854775808.0|-0|0e99999999999", "18446744073709551615|9223372036854775808|0|0")]
    [InlineData("Int64", "-9223372036854775808|9007199254740993.0|007|1,234,567", "-9223372036854775808|9007199254740993|7|1234567")]
    [InlineData("Float64", "0,5|1.234,5|12.000", "0.5|1234.5|12000.0")]
    [InlineData(
        "Float64",
        "100|1e2|0009007199254740993|90071992547409930000000001e-10|10.5",
        "100.0|100.0|9007199254740992.0|9007199254740994.0|10.5"
    )]
    [InlineData("Float64", "1,234|2,5", "1.234|2.5")]
    public void Numbers_are_read_exactly(string type, string cells, string expected)
    {
        var log = ReadLog.Of($"x: {type}", $"x\n{cells.Replace('|', '\n')}\n");
        Assert.Null(log.Problem);
        Assert.Equal(expected.Split('|'), log.Rows);
    }

    [Theory]
    [InlineData("x;y\n1,234;1\n", null, "1.234")]
    [InlineData("x;y\n1.234;1\n", null, "1.234")]
    [InlineData("x\ty\n1,234\t0,5\n", null, "1.234")]
    [InlineData("x\ty\n1,234\t1\n", ',', "1.234")]
    [InlineData("x\ty\n1,234\t1\n", '.', "1234.0")]
    [InlineData("x;y\n1.234;0,5\n", ',', "1234.0")]
    public void A_doubtful_mark_follows_the_option_other_cells_or_custom(string log, char? mark, string expected) =>
        Assert.Equal([expected], ReadLog.Of("x: Float64", log, new LogOptions { DecimalMark = mark }).Rows);

    [Fact]
    public void Names_that_differ_in_case_and_tuples_find_their_columns() =>
        Assert.Equal(["1 2 3 true"], ReadLog.Of("a, A: Int8\ninput t: (Int8, Bool)", "T.1,A,t.0,a\ntrue,2,3,1\n").Rows);

    [Fact]
    public void A_map_names_or_numbers_a_column() =>
        Assert.Equal(
            ["2 4"],
            ReadLog
                .Of(
                    "x, y: Int8",
                    "x,Tank (kg),y,y\n1,2,3,4\n",
                    new LogOptions
                    {
                        Map = new Dictionary<string, string> { ["x"] = "tank (KG)", ["y"] = "#4" },
                    }
                )
                .Rows
        );

    [Fact]
    public void A_title_that_is_the_only_input_is_not_the_header() =>
        Assert.Equal(["5"], ReadLog.Of("fuel: Int8", "Fuel\n\ntime,fuel\n0,5\n").Rows);

    [Fact]
    public void Long_logs_keep_their_rows_and_row_numbers_across_blocks()
    {
        var rows = Enumerable.Range(0, 30_000).Select(i => $"{i},\"é\r\n{new string('x', i % 7)}\"\r\n");
        var log = ReadLog.Of("x: Int32", $"x,note\r\n{string.Concat(rows)}?,\r\n");
        Assert.Equal(Enumerable.Range(0, 30_000).Select(i => $"{i}"), log.Rows);
        Assert.Equal(60_002, log.Problem.Row);
    }

    private static void AssertReads(byte[] bytes)
    {
        var inputs = Specifications.Parse($"input {Inputs}").InputSignals;
        foreach (var log in new[] { ReadLog.Of(inputs, new MemoryStream(bytes)), ReadLog.Of(inputs, new TrickleStream(bytes, () => 1)) })
        {
            Assert.Null(log.Problem);
            Assert.Equal(Rows, log.Rows);
        }
    }
}
