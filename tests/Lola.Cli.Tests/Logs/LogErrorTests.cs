namespace Lola.Cli.Tests.Logs;

/// <summary>What cannot be read for certain stops the log with its row, column and cause, after the rows before it.</summary>
public class LogErrorTests
{
    [Theory]
    [InlineData("x,z\n1,2\n", "LOLA4001", 1, 1, 0, "No column 'y'")]
    [InlineData("Title\nx,Y (m)\n1,2\n", "LOLA4001", 2, 1, 0, "--map \"y=Y (m)\"")]
    [InlineData("1,2\n3,4\n", "LOLA4001", 1, 1, 0, "The header has '1', '2'")]
    [InlineData("x,y,x\n1,2,3\n", "LOLA4002", 1, 3, 0, "Columns 1 and 3")]
    [InlineData("\n \n", "LOLA4003", 1, 1, 0, "empty")]
    [InlineData("PK\u0003\u0004", "LOLA4003", 1, 1, 0, "workbook")]
    [InlineData("\u007FELF\u0002\0\0", "LOLA4003", 1, 1, 0, "binary")]
    [InlineData("x,y\n1,2\n\n,2\n", "LOLA4004", 4, 1, 1, "the cell is empty")]
    [InlineData("x,y\n1,#N/A\n", "LOLA4004", 2, 2, 0, "'#N/A'")]
    [InlineData("x,y\n1,2\n1,2.5\n", "LOLA4005", 3, 2, 1, "whole number")]
    [InlineData("x,y\n1,NaN\n", "LOLA4005", 2, 2, 0, "whole number")]
    [InlineData("x,y\n1,1e-999\n", "LOLA4005", 2, 2, 0, "whole number")]
    [InlineData("x,y\n12 m,2\n", "LOLA4005", 2, 1, 0, "'12 m' is not a number")]
    [InlineData("x,y\n(2.5),2\n", "LOLA4005", 2, 1, 0, "minus sign")]
    [InlineData("x,y\n1.2.3,2\n", "LOLA4005", 2, 1, 0, "not a number")]
    [InlineData("x,y\n\"1\n5\",2\n", "LOLA4005", 2, 1, 0, "not a number")]
    [InlineData("x,y\n\"1\n5e1\",2\n", "LOLA4005", 2, 1, 0, "not a number")]
    [InlineData("x,y\n1,\"7\n00\"\n", "LOLA4005", 2, 2, 0, "whole number")]
    [InlineData("x,y\n1e,2\n", "LOLA4005", 2, 1, 0, "not a number")]
    [InlineData("x,y\n1,2\nx,y\n", "LOLA4005", 3, 1, 1, "header is repeated")]
    [InlineData("x,y\n1,256\n", "LOLA4006", 2, 2, 0, "0 to 255")]
    [InlineData("x,y\n1,-1\n", "LOLA4006", 2, 2, 0, "0 to 255")]
    [InlineData("x,y\n1,1e99999999999\n", "LOLA4006", 2, 2, 0, "0 to 255")]
    [InlineData("x,y\n1e39,2\n", "LOLA4006", 2, 1, 0, "too large")]
    [InlineData("x,y\n1,2\n\"1,234\",2\n3,4\n", "LOLA4007", 3, 1, 1, "--decimal")]
    [InlineData("x;y\n1;2\n1.234;2\n0,5;2\n", "LOLA4007", 3, 1, 1, "'1.234'")]
    [InlineData("x;y;z\n1.234;2;0,5\n", "LOLA4007", 2, 1, 0, "'1.234'")]
    [InlineData("x;y\n0,5;2\n1.234;2\n", "LOLA4007", 3, 1, 1, "'0,5' in row 2")]
    [InlineData("x;y\n1;1.000\n", "LOLA4007", 2, 2, 0, "thousands")]
    [InlineData("x\ty\tp\n900\t1\t0,5\n1.234\t1\t7\n", "LOLA4007", 3, 1, 1, "'1.234'")]
    [InlineData("x\ty\thost\n1,234\t1\t192.168.100.200\n", "LOLA4007", 2, 1, 0, "'1,234'")]
    [InlineData("x,y,\n1,2\n1,5,2\n", "LOLA4008", 3, 3, 1, "without a name")]
    [InlineData("x,y,\n1,2,\n3,4,a remark\n1,5,2\n", "LOLA4008", 4, 3, 2, "without a name")]
    [InlineData("x,y,note\n1,5,2,\n3,4,\n", "LOLA4008", 3, 3, 1, "rows above have 4")]
    [InlineData("x,y\n1,2\n1,5,2\n", "LOLA4008", 3, 3, 1, "3 cells")]
    [InlineData("x,y,note\n1,2,\n1,5,2,\n", "LOLA4008", 3, 4, 1, "4 cells")]
    [InlineData("x,y\n1,2,\n1,5,2\n", "LOLA4008", 3, 3, 1, "3 cells")]
    [InlineData("x,y\n1\n1,2\n", "LOLA4008", 2, 2, 0, "'y' is missing")]
    [InlineData("x,y,note\n1,2,\"a\n3,4,b\n5,6,\"c\n", "LOLA4008", 2, 3, 0, "not closed")]
    [InlineData("x,y,note\n1,2,\"a\n3,4,b\n", "LOLA4008", 2, 3, 0, "not closed")]
    [InlineData("x,y,note\n1,2,a\n3,4", "LOLA4009", 3, 3, 1, "cut off")]
    [InlineData("x,y\n1,2\n3,", "LOLA4009", 3, 2, 1, "cut off")]
    [InlineData("x,y\n1,2\n3,\"4", "LOLA4009", 3, 2, 1, "cut off")]
    [InlineData("x,y\n1,2\n3,4\0\0\0", "LOLA4009", 3, 2, 1, "cut off")]
    [InlineData("x,y\n1.5;2\n", "LOLA4008", 2, 1, 0, "separated by semicolons, but the header's by commas")]
    [InlineData("x,y\n1,5;2\n", "LOLA4008", 2, 1, 0, "separated by semicolons")]
    [InlineData("x\ty\n1,2\n", "LOLA4008", 2, 1, 0, "separated by commas, but the header's by tabs")]
    [InlineData("x,y\n3.75,2\n\"1,200\",2\n", "LOLA4007", 3, 1, 1, "If its comma separates thousands, pass --decimal point")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "LOLA4003", 1, 1, 0, "binary")]
    [InlineData("RIFF\u0003\u0010abc\ndef,\u0002\n", "LOLA4003", 1, 1, 0, "binary")]
    public void A_fault_is_named(string text, string code, int row, int column, int rowsBefore, string cause)
    {
        var log = ReadLog.Of("x: Float32, y: UInt8", text);
        Assert.Equal((code, row, column, rowsBefore), (log.Problem?.Code.Id, log.Problem?.Row, log.Problem?.Column, log.Rows.Count));
        Assert.Contains(cause, log.Problem.Message);
    }

    [Theory]
    [InlineData("2")]
    [InlineData("0.5")]
    [InlineData("tru")]
    [InlineData("fals")]
    public void A_Bool_is_not_guessed(string cell) => Assert.Equal("LOLA4005", ReadLog.Of("b: Bool", $"b\n{cell}\n").Problem.Code.Id);

    [Fact]
    public void A_column_serves_one_of_two_inputs_that_differ_in_case_only_if_it_fits_exactly()
    {
        Assert.Equal("LOLA4001", ReadLog.Of("a, A: Int8", "a\n1\n").Problem.Code.Id);
        Assert.Equal("LOLA4002", ReadLog.Of("ab, AB: Int8", "Ab\n1\n").Problem.Code.Id);
    }

    [Fact]
    public void Row_numbers_do_not_depend_on_where_a_pipe_splits_line_ends()
    {
        var inputs = Specifications.Parse("input x: Int8").InputSignals;
        var bytes = "x\n1\n2\r\r\n\r\r\r\n3\n?\n"u8.ToArray();
        Assert.All(Enumerable.Range(1, bytes.Length), length =>
            Assert.Equal(9, ReadLog.Of(inputs, new TrickleStream(bytes, () => length)).Problem.Row)
        );
    }

    [Fact]
    public void A_first_row_of_values_is_not_taken_for_a_header() =>
        Assert.Equal(
            "LOLA4001",
            ReadLog.Of("x: Int8", "1\n2\n", new() { Map = new Dictionary<string, string> { ["x"] = "#1" } }).Problem.Code.Id
        );

    [Fact]
    public void A_last_number_without_a_line_break_is_read_with_a_warning()
    {
        var log = ReadLog.Of("x: Int32", "x\n100\n10");
        Assert.Equal(["100", "10"], log.Rows);
        Assert.Equal(("LOLA4101", 3), (log.Warning.Code.Id, log.Warning.Row));
        Assert.Null(ReadLog.Of("x: Int32", "x,note\n100,a").Warning);
    }

    [Theory]
    [InlineData("x;y\n1.234;2\n", "LOLA4102")]
    [InlineData("x;y\n1.234;2.5\n", null)]
    [InlineData("x,y\n1.234,2\n", null)]
    public void A_point_that_may_separate_thousands_is_not_taken_silently(string text, string? code)
    {
        var log = ReadLog.Of("x: Float64", text);
        Assert.Equal(("1.234", code), (Assert.Single(log.Rows), log.Guess?.Code.Id));
    }

    [Fact]
    public void A_quote_that_never_closes_does_not_take_all_memory()
    {
        var log = ReadLog.Of("x: Int32", $"x,note\n1,a\n2,\"{new string('a', 40_000_000)}");
        Assert.Equal(("LOLA4008", 3, 1), (log.Problem.Code.Id, log.Problem.Row, log.Rows.Count));
    }

    [Theory]
    [InlineData("x: Int8", "0x10\n2\n")]
    [InlineData("x: Bool", "T\nF\n")]
    public void No_spelling_of_a_value_is_taken_for_a_header(string input, string text) =>
        Assert.Equal("LOLA4001", ReadLog.Of(input, text, new() { Map = new Dictionary<string, string> { ["x"] = "#1" } }).Problem.Code.Id);

    [Fact]
    public void A_point_in_an_integer_is_not_taken_silently() =>
        Assert.Equal("LOLA4102", ReadLog.Of("x: Int64", "x\n900\n1.000\n").Guess?.Code.Id);

    [Fact]
    public void A_first_line_without_end_is_no_log() =>
        Assert.Equal("LOLA4003", ReadLog.Of("x: Int32", new string('a', 20_000_000) + "\n1\n").Problem.Code.Id);
}
