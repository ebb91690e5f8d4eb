using System.Text;
using Lola.Cli.Shell;

namespace Lola.Cli.Tests.Commands;

/// <summary>Help, usage errors, <c>check</c> and <c>generate</c>.</summary>
public sealed class CommandLineTests : IDisposable
{
    private const string Valid =
        "input x: Int32, gear: (Bool, Bool)\noutput a := x[2, x]\noutput b := a[-3, 0] + x\ntrigger <high> a > 5\ntrigger gear.0\nassert <same> b = b";
    private const string Unbounded = "input x: Bool\noutput later := x or later[1, false]";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Help_is_pinned() =>
        Snapshot.Match(
            string.Join(
                "\n",
                new[] { "--help", "check --help", "verify -h", "run -h", "test -h", "inspect -h", "generate -?" }.Select(line =>
                    $"$ lola {line}\n{work.Lola(line.Split(' ')).Out}"
                )
            ),
            "help.txt"
        );

    [Theory]
    [InlineData("", "Usage:")]
    [InlineData("prove x.lola", "'prove' is not a command. The commands are check, verify, run, test, inspect, generate")]
    [InlineData("verify", "Required argument missing")]
    [InlineData("verify x.lola --arithmetic exact", "--arithmetic takes ideal or machine, not 'exact'")]
    [InlineData("verify x.lola --timeout 0", "--timeout takes a number of seconds")]
    [InlineData("verify x.lola --timeout NaN", "--timeout takes a number of seconds")]
    [InlineData("verify x.lola --explian", "There is no option '--explian'")]
    [InlineData("check missing.lola", "Cannot read 'missing.lola': there is no such file.")]
    [InlineData("check .", "it is a folder")]
    [InlineData("generate x.lola --class-name 1st", "not a C# class name")]
    public void A_usage_error_says_what_is_wrong_and_exits_with_2(string line, string message)
    {
        var result = work.Lola(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal((2, ""), (result.Code, result.Out));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void Check_lists_types_delays_buffers_and_the_size()
    {
        var result = work.Lola("check", work.Write("a.lola", Valid));
        Assert.Equal((0, ""), (result.Code, result.Error));
        Snapshot.Match(string.Join('\n', result.Lines[..^1]) + "\n", "check.txt");
        Assert.Matches(@"^  monitor size: \d+ bytes$", result.Lines[^1]);
    }

    [Fact]
    public void Check_goes_on_after_a_file_with_errors_and_expands_wildcards()
    {
        work.Write("a.lola", "output a := b");
        work.Write("b.lola", Unbounded);
        var result = work.Lola("check", work.PathOf("*.lola"));
        Assert.Equal(1, result.Code);
        Assert.StartsWith("a.lola(1,13): error LOLA1010: ", result.Error);
        Assert.Contains("  output  later  Bool  unbounded       0", result.Lines);
    }

    [Fact]
    public void The_caret_stands_under_the_fault_after_tabs_and_wide_letters()
    {
        var lines = work.Lola("check", work.Write("a.lola", "input 高度: Int8\n\toutput a := 高度 + oops")).Error.Split('\n');
        Assert.Equal(["    2 |     output a := 高度 + oops", "      |                        ^^^^"], lines[1..3]);
    }

    [Fact]
    public void Of_a_long_line_only_the_part_with_the_fault_is_shown()
    {
        var lines = work.Lola("check", work.Write("a.lola", $"output a := /*{new string('-', 5000)}*/ oops /*{new string('-', 5000)}*/"))
            .Error.Split('\n');
        Assert.InRange(lines[1].Length, 100, 160);
        Assert.Equal(lines[1].IndexOf("oops", StringComparison.Ordinal), lines[2].IndexOf('^'));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Colour_is_for_terminals(bool colour)
    {
        var screen = new MemoryStream();
        Program.Run(
            ["check", work.Write("a.lola", "output a := b")],
            new Terminal(() => Stream.Null, new Printer(Stream.Null), new Printer(screen) { HasColour = colour })
        );
        Assert.Equal(colour, Encoding.UTF8.GetString(screen.ToArray()).Contains("\e[31m^\e[0m", StringComparison.Ordinal));
    }

    [Fact]
    public void Generate_prints_the_class()
    {
        var path = work.Write("fuel_tank.lola", Valid);
        Assert.Contains("public sealed partial class FuelTankMonitor", work.Lola("generate", path).Out);
        var named = work.Lola("generate", path, "--class-name", "Tank", "--namespace", "Station", "--access", "internal").Out;
        Assert.Contains("internal sealed partial class Tank", named);
        Assert.Contains("namespace Station", named);
    }

    [Fact]
    public void Generate_refuses_unbounded_lookahead()
    {
        var result = work.Lola("generate", work.Write("a.lola", Unbounded));
        Assert.Equal((1, ""), (result.Code, result.Out));
        Assert.Contains("error LOLA1031", result.Error);
    }
}
