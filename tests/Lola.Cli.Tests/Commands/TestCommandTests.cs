namespace Lola.Cli.Tests.Commands;

public sealed class TestCommandTests : IDisposable
{
    private const string Tank = """
        input fuel: Float64
        output burn := fuel - fuel[1, fuel]
        trigger <low> fuel < 5.0
        trigger fuel < 1.0
        assert <a> burn >= 0.0
        """;
    private const string Timed = """
        enum Link { None, Up }
        input x: Int32
        output twice := x * 2
        output sum @1Hz := x.aggregate(over: 1s, using: sum)
        output link @1Hz := if sum > 0 then Link.Up else Link.None
        trigger x > 5
        trigger sum = 0
        """;

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void A_log_passes_if_its_cells_that_are_not_empty_hold()
    {
        var result = Test(Tank, "fuel,Burn,triggers,note\n4.3,0.2,low,a\n4.1,,1,\n0.5,-8.5,2 1,\n9,0,none,\n");
        Assert.Equal((0, "1 passed\n"), (result.Code, result.Error));
        Assert.Equal("log.csv: passed, 7 values as expected. 4 rows: 4 triggers, 1 violated assertion\n", result.Out);
    }

    [Fact]
    public void Each_difference_is_shown_with_its_cell()
    {
        var result = Test(Tank, "fuel,burn,triggers\n9,4,1\n\n4,none,none\n");
        Assert.Equal((1, "0 passed, 1 failed\n"), (result.Code, result.Error));
        Assert.Equal(
            [
                "log.csv(2,2): error LOLA4013: At position 0, 'burn' is 5.0, but 4.0 was expected.",
                "log.csv(2,3): error LOLA4013: At position 0, no trigger fired, but trigger 1 (low) should have.",
                "log.csv(4,2): error LOLA4013: At position 1, 'burn' is 0.0, but none was expected.",
                "log.csv(4,3): error LOLA4013: At position 1, trigger 1 (low) fired, but no trigger should have.",
                "log.csv: failed, 4 differences in 4 values. 2 rows: 1 trigger",
            ],
            result.Lines
        );
    }

    [Theory]
    [InlineData("0.2", "--tolerance=0", 1)]
    [InlineData("0.21", "--tolerance=0.1", 0)]
    [InlineData("inf", "--tolerance=0.9", 1)]
    [InlineData("0.2", "--fail-on=trigger", 1)]
    [InlineData("0.2", "--tolerance=-1", 2)]
    public void Options_say_what_fails(string burn, string option, int code) =>
        Assert.Equal(code, Test(Tank, $"fuel,burn\n4.3,{burn}\n4.1,\n", option).Code);

    [Theory]
    [InlineData("fuel\n9\n", 0, "log.csv: warning LOLA4104: There is no expected value.")]
    [InlineData("fuel,brun,triggers\n9,1,none\n", 0, "'brun' names no output, and is not compared. Did you mean 'burn'?")]
    [InlineData("fuel,triggers\n9,3\n", 1, "'3' names no trigger")]
    [InlineData("fuel,burn\n9,fast\n", 1, "as output 'burn' of type Float64 needs")]
    [InlineData("fuel,burn,burn\n9,0,1\n", 1, "Columns 2 and 3 both fit output 'burn'")]
    public void Nothing_passes_in_silence(string log, int code, string message)
    {
        var result = Test(Tank, log);
        Assert.Equal(code, result.Code);
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void Skipped_rows_take_their_expectations_with_them() =>
        Assert.Contains("passed, 2 values", Test(Tank, "fuel,burn\n9,2\n,100\n7,0\n", "--missing", "skip").Out);

    [Fact]
    public void Every_log_is_run()
    {
        work.Write("a.csv", "fuel,burn\n9,1\n");
        work.Write("b.csv", "gas\n9\n");
        work.Write("c.csv", "fuel,burn\n9,0\n");
        var result = work.Lola("test", work.Write("spec.lola", Tank), work.PathOf("*.csv"));
        Assert.Equal((1, "b.csv: failed"), (result.Code, result.Lines[2]));
        Assert.EndsWith("1 passed, 2 failed\n", result.Error);
    }

    [Fact]
    public void A_deadline_belongs_to_the_last_row_of_its_instant()
    {
        const string log = "time,x,twice,sum,link,triggers\n0.5,1,2,none,,none\n1,2,4,none,,\n1,6,12,9,Up,1\n3,,none,0,None,2\n";
        Assert.Contains("passed, 13 values", Test(Timed, log).Out);
        Assert.Contains("At 3.5 s, 'sum' has no value, but 0 was expected.", Test(Timed, log + "3.5,,,0,,\n").Out);
    }

    [Theory]
    [InlineData(Tank, "fuel\n", "{0}.5")]
    [InlineData(Timed, "time,x\n", "{0}.0,{0}")]
    public void What_a_run_prints_passes_as_a_log_and_as_expected_values(string text, string header, string row)
    {
        var log = header + string.Concat(Enumerable.Range(0, 5_000).Select(number => row.Replace("{0}", $"{number / 3 * 2}") + "\n"));
        var withInputs = work.Run(text, log, "--format", "csv", "--include", "inputs").Out;
        var outputs = work.Run(text, log, "--format", "csv").Out;
        var cells = outputs.Split('\n').Skip(1).Sum(line => line.Split(',').Skip(1).Count(cell => cell.Length > 0));
        Assert.Contains($"passed, {cells:N0} values", Test(text, withInputs).Out);
        Assert.Contains($"passed, {cells:N0} values", Test(text, log, "--expected", work.Write("expected.csv", outputs)).Out);
    }

    [Theory]
    [InlineData("position,burn\n1,1\n", 0, "passed, 1 value")]
    [InlineData("burn\n2\n1\n0\n5\n", 1, "expected.csv(5,1): error LOLA4013: At position 3, 'burn' has no value")]
    [InlineData("position,burn\n1,1\n1,1\n", 1, "expected.csv(3,1): error LOLA4005")]
    public void A_file_of_expected_values_goes_by_position(string expected, int code, string message)
    {
        var result = Test(Tank, "fuel\n9\n7\n6\n", "--expected", work.Write("expected.csv", expected));
        Assert.Equal(code, result.Code);
        Assert.Contains(message, result.Out + result.Error);
    }

    private Result Test(string specification, string log, params string[] options) =>
        work.Lola(["test", work.Write("spec.lola", specification), work.Write("log.csv", log), .. options]);
}
