using System.Text;
using System.Text.Json;
using Lola.Cli.Files;
using Lola.Cli.Replay;
using Lola.Cli.Shell;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Cli.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private const string Tank = """
        input fuel: Float64
        output rate := 1.0 / delta(fuel, dft: 99.0)
        trigger <low> fuel < 5.0 "Fuel is low"
        trigger fuel[1, 0.0] > fuel
        assume <a> fuel <= fuel[-1, fuel]
        assert <a> fuel != 4.0
        """;

    private const string Flight = "Time (s);fuel\n0,0;9\n0,5;9\n1,0;4\n1,5;6\n2,0;inf\n";

    private readonly Workspace work = new();

    public static TheoryData<string> Cases => [.. Directory.GetDirectories(SharedFolder.PathOf("cases")).Select(Path.GetFileName)];

    public void Dispose() => work.Dispose();

    [Fact]
    public void Text_has_a_line_for_each_notice_and_a_summary_apart()
    {
        var result = work.Run(Tank, Flight);
        Assert.Equal(0, result.Code);
        Snapshot.Match($"{result.Out}--\n{result.Error}", "run.txt");
    }

    [Fact]
    public void An_argument_may_start_with_an_at_sign() =>
        Assert.Equal(
            ["0 (time 7): high"],
            work.Run("input x: Int8 trigger x > 1 \"high\"", "time,@stamp,x\n1,7,2\n", "--time", "@stamp").Lines
        );

    [Fact]
    public void Jsonl_has_an_object_for_each_notice() => Snapshot.Match(work.Run(Tank, Flight, "--format", "jsonl").Out, "run.jsonl");

    [Theory]
    [InlineData("fuel\n9\n8\n", "trigger,violation,fault", 0)]
    [InlineData("fuel\n3\n", "trigger", 1)]
    [InlineData("fuel\n3\n", "violation", 0)]
    [InlineData("fuel\n4\n", "violation", 1)]
    [InlineData("fuel\nNaN\n", "violation", 1)]
    [InlineData("fuel\n9\n9\n", "fault", 1)]
    [InlineData("fuel\n9\n", "sometimes", 2)]
    public void Fail_on_sets_the_exit_code(string log, string kinds, int code) =>
        Assert.Equal(code, work.Run(Tank, log, "--fail-on", kinds).Code);

    [Fact]
    public void A_bad_row_ends_the_run_after_what_is_certain()
    {
        var result = work.Run("input x: Int8\noutput next := x[1, 0]", "x\n1\n2\n3\n300\n4\n", "--format", "csv");
        Assert.Equal((1, "position,next,triggers\n0,2,\n1,3,\n"), (result.Code, result.Out));
        Assert.StartsWith("log.csv(5,1): error LOLA4006: Row 5, column 'x': '300'", result.Error);
        Assert.Contains("Stopped after 3 rows", result.Error);
    }

    [Fact]
    public void A_bad_header_prints_no_results_and_a_bare_one_no_rows()
    {
        var bad = work.Run(Tank, "oil\n1\n", "--format", "csv");
        var bare = work.Run(Tank, "fuel", "--format", "csv");
        Assert.Equal((1, ""), (bad.Code, bad.Out));
        Assert.Equal((0, "position,rate,triggers\n"), (bare.Code, bare.Out));
    }

    [Theory]
    [InlineData("oil=x", "not an input")]
    [InlineData("fuel", "INPUT=COLUMN")]
    public void A_bad_map_is_a_usage_error(string map, string cause)
    {
        var result = work.Run(Tank, Flight, "--map", map);
        Assert.Equal(2, result.Code);
        Assert.Contains(cause, result.Error);
    }

    [Fact]
    public void A_report_never_replaces_the_log()
    {
        Assert.Equal(2, work.Run(Tank, Flight, "--report", work.PathOf("log.csv")).Code);
        Assert.Equal(Flight, File.ReadAllText(work.PathOf("log.csv")));

        Assert.Equal(2, work.Run(Tank, Flight, "--report", work.Write("other.csv", "<time>,x\n")).Code);
        work.Write("other.log", Flight);
        Assert.Equal(2, work.Run(Tank, Flight, "--report", work.PathOf("other.log")).Code);
        Assert.Equal([0, 0], Enumerable.Range(0, 2).Select(_ => work.Run(Tank, Flight, "--report", work.PathOf("page")).Code));
    }

    [Fact]
    public void Messages_and_times_stay_text()
    {
        const string Specification = "input x: Bool\ntrigger x \"<script>\\\"a\\\", b\\n\\\\\"";
        const string Log = "when,x\n\"\"\"1\"\",\n\u001B[2J\",1\n";
        Assert.Equal(["0 (time \"1\",\\n\\u001B[2J): <script>\"a\", b\\n\\"], work.Run(Specification, Log, "--time", "when").Lines);
        var notice = JsonDocument
            .Parse(Assert.Single(work.Run(Specification, Log, "--time", "when", "--format", "jsonl").Lines))
            .RootElement;
        Assert.Equal(
            ("<script>\"a\", b\n\\", "\"1\",\n\u001B[2J"),
            (notice.GetProperty("message").GetString(), notice.GetProperty("time").GetString())
        );
        Assert.Equal(["position,triggers", "0,1"], work.Run(Specification, Log, "--format", "csv").Lines);
    }

    [Fact]
    public void A_delayed_notice_has_the_time_of_its_own_row()
    {
        var log = "t,x\n" + string.Concat(Enumerable.Range(0, 30_000).Select(i => $"T{i},{i}\n"));
        Assert.Equal(
            ["29999 (time T29999): now", "3 (time T3): last", "10000 (time T10000): late"],
            work.Run(
                "input x: Int32\ntrigger x = 29999 \"now\"\ntrigger x = 10000 and x[25000, 1] = 1 \"late\"\noutput end := end[1, x]\ntrigger end = x + 29996 \"last\"",
                log
            ).Lines
        );
    }

    [Fact]
    public void Csv_of_random_specifications_equals_the_evaluator()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var text = RandomSpecification.Text(random, new() { Unbounded = seed % 4 == 0 });
            var specification = Specifications.Parse(text);
            var evaluator = new Evaluator(
                specification,
                RandomValues.Trace(random, specification, seed % 20 == 0 ? 5000 : random.Next(12))
            );
            var log = new StringWriter();
            TraceFile.Write(log, specification, evaluator.Trace);
            var firings = specification
                .Triggers.SelectMany(trigger => evaluator.Firings(trigger).Select(position => (position, trigger.Number)))
                .ToLookup(each => each.position, each => each.Number);
            var expected = Enumerable
                .Range(0, evaluator.Trace.Length)
                .Select(position =>
                    $"{position},{string.Concat(specification.Outputs.SelectMany(output => output.Signals).Select(signal => $"{evaluator[signal, position]},"))}{string.Join(' ', firings[position])}"
                );
            var result = work.Lola(
                new TrickleStream(Encoding.UTF8.GetBytes(log.ToString()), () => random.Next(1, 9000)),
                "run",
                work.Write("spec.lola", text),
                "-",
                "--format",
                "csv"
            );
            Assert.Equal(expected, result.Lines.Skip(1));
        }
    }

    [SharedTheory]
    [MemberData(nameof(Cases))]
    public void A_shared_case_gives_its_expected_values(string name)
    {
        string File(string file) => SharedFolder.PathOf("cases", name, file);
        var types = Specifications
            .Load(File("spec.lola"))
            .Outputs.SelectMany(output => output.Signals)
            .Select(signal => signal.Type)
            .ToList();
        IEnumerable<string> Cells(string line) =>
            line.Split(',')
                .Select(
                    (cell, i) =>
                        i >= 1 && i <= types.Count && types[i - 1].IsFloat() && double.TryParse(cell, out var number)
                            ? Value.Float(types[i - 1], number).ToString()
                            : cell
                );
        var result = work.Lola("run", File("spec.lola"), File("trace.csv"), "--format", "csv");
        Assert.Equal(System.IO.File.ReadAllLines(File("expected.csv")).Select(Cells), result.Lines.Select(Cells));
    }

    [Fact]
    public void Progress_shows_on_a_terminal_only_and_leaves_a_clean_line()
    {
        static string Shown(bool interactive)
        {
            var screen = new MemoryStream();
            using (
                var progress = new ProgressLine(
                    new Printer(screen) { IsInteractive = interactive },
                    new MemoryStream(new byte[200]),
                    quietMilliseconds: 0
                )
            )
            {
                progress.Show(1234, 50);
            }

            return Encoding.UTF8.GetString(screen.ToArray());
        }

        Assert.Equal("\r\e[K[######                  ]  25%  1,234 rows\r\e[K", Shown(interactive: true));
        Assert.Equal("", Shown(interactive: false));
    }
}
