using System.Text;

namespace Lola.Cli.Tests.Commands;

/// <summary><c>lola run</c> and <c>lola check</c> on timed files, and on the types and messages that logs and notices show.</summary>
public sealed class TimedRunTests : IDisposable
{
    private const string Link = """
        input beat: Bool, volts: Float64
        output mean @1Hz := volts.aggregate(over: 2s, using: avg).defaults(to: 0.0)
        trigger <lost> @2Hz beat.age() > 1s $"Silent for {beat.age():F1} s"
        assume volts < 17.0
        """;
    private const string Log = "time,beat,volts\n0.2,true,\n0.4,,18\n0.5,,\n2,,12\n";

    private readonly Workspace work = new();

    public static TheoryData<string> Cases => [.. Directory.GetDirectories(CasePath()).Select(Path.GetFileName).Order()];

    public void Dispose() => work.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_gives_the_independent_evaluators_rows(string name)
    {
        var result = work.Lola("run", CasePath(name, "spec.lola"), CasePath(name, "trace.csv"), "--format", "csv");
        Assert.Equal(File.ReadAllText(CasePath(name, "expected.csv")), result.Out, ignoreCase: true, ignoreLineEndingDifferences: true);
        var test = work.Lola(
            "test",
            CasePath(name, "spec.lola"),
            CasePath(name, "trace.csv"),
            "--expected",
            CasePath(name, "expected.csv")
        );
        Assert.Equal((0, "1 passed\n"), (test.Code, test.Error));
    }

    [Fact]
    public void Notices_and_the_summary_are_in_order_of_time()
    {
        var result = work.Run(Link, Log);
        Assert.Equal(["0.4 s: assumption violated (line 4)", "1.5 s: Silent for 1.3 s", "2.0 s: Silent for 1.8 s"], result.Lines);
        Assert.Equal(
            "4 rows in 2.0 s: 2 triggers, 1 violated assumption\n"
                + "  1 x assumption violated (line 4)  first at 0.4 s\n"
                + "  2 x Silent for 1.3 s  first at 1.5 s\n",
            result.Error
        );
    }

    [Fact]
    public void Json_has_the_time_in_place_of_the_position() =>
        Assert.Equal(
            [
                """{"time":"0.4","kind":"assumption","line":4,"message":"assumption violated (line 4)"}""",
                """{"time":"1.5","kind":"trigger","trigger":1,"id":"lost","line":3,"message":"Silent for 1.3 s"}""",
            ],
            work.Run(Link, Log, "--format", "jsonl").Lines[..2]
        );

    [Fact]
    public void Csv_with_the_inputs_has_every_row() =>
        Assert.Equal(
            [
                "time,beat,volts,mean,triggers",
                "0.2,true,,,",
                "0.4,,18.0,,",
                "0.5,,,,",
                "1.0,,,18.0,",
                "1.5,,,,1",
                "2.0,,12.0,,",
                "2.0,,,15.0,1",
            ],
            work.Run(Link, Log, "--format", "csv", "--include", "inputs,time").Lines
        );

    [Fact]
    public void Csv_keeps_the_logs_time_as_text() =>
        Assert.Equal(
            ["position,time,x,y,triggers", "0,-0.5,1,2,", "1,'=1+1,2,3,", "2,\"a \"\"b\"\", c\",3,0,"],
            work.Run(
                "input x: Int8\noutput y := x[1, 0]",
                "time,x\n-0.5,1\n=1+1,2\n\"a \"\"b\"\", c\",3\n",
                "--format=csv",
                "--include=time",
                "--include=inputs"
            ).Lines
        );

    [Fact]
    public void A_plain_file_runs_as_timed_when_asked()
    {
        const string plain = "input a, b: Int8\noutput sum := a + b\noutput step := a - a[-1, 0]";
        const string sparse = "time,a,b\n1,1,\n2,,5\n3,4,6\n";
        Assert.Contains("--timed", work.Run(plain, sparse).Error);
        Assert.Equal(["time,sum,step,triggers", "1.0,,1,", "3.0,10,3,"], work.Run(plain, sparse, "--timed", "--format", "csv").Lines);
    }

    [Fact]
    public void After_an_error_the_last_deadline_is_not_run()
    {
        var result = work.Run(Link, Log + "2,,oops\n");
        Assert.Equal((1, "1.5 s: Silent for 1.3 s"), (result.Code, result.Lines[^1]));
    }

    [Fact]
    public void The_summary_says_what_the_options_did()
    {
        var result = work.Run(
            Link,
            "stamp,beat,volts\n7000,1,\n6000,1,\n",
            "--time=stamp",
            "--time-unit=ms",
            "--late=clamp",
            "--missing=hold"
        );
        Assert.Contains("warning: --missing has no effect", result.Error);
        Assert.Contains("Time 0 is '7000' in column 'stamp'.\nIn the log:\n  1 x row that went back in time", result.Error);
    }

    [Fact]
    public void A_pipe_is_answered_before_it_is_read_further()
    {
        var output = new MemoryStream();
        var bytes = Encoding.UTF8.GetBytes("time,beat,volts\n0.2,true,\n1.6,,\n9,,\n");
        var reads = 0;
        int NextLength()
        {
            // The reader is a thread of its own, so it waits here for the answer.
            var needsAnswer = ++reads > bytes.Length - "9,,\n".Length;
            Assert.True(!needsAnswer || SpinWait.SpinUntil(() => output.Length > 0, TimeSpan.FromMinutes(1)));
            return 1;
        }

        var terminal = new Shell.Terminal(() => new TrickleStream(bytes, NextLength), new(output), new(new MemoryStream()));
        Assert.Equal(0, Program.Run(["run", work.Write("link.lola", Link), "-"], terminal));
        Assert.StartsWith("1.5 s: Silent for 1.3 s\n2.0 s", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public void Enums_durations_and_messages_have_the_users_names()
    {
        work.Write("lib/modes.lola", "enum Mode { Idle, Fault = 9 }");
        const string text = """
            import "lib/modes.lola"
            input mode: Mode, wait: Duration, volts: Int8[2]
            output before := mode[-1, Mode.Idle]
            output twice := [wait * 2, wait]
            assert <ok> mode != Mode.Fault $"{mode} at {volts[1]} V"
            cover <never> volts[0] / volts[0] > 5
            """;
        const string log = "mode,wait,volts[0],volts.1\n9,0.25,0,3\n4,1,0,3\nIdle,0,0,3\n";
        Assert.Equal(
            ["0: assertion ok violated (line 5): Fault at 3 V", "1: assumption violated: input mode is not a member of Mode"],
            work.Run(text, log).Lines
        );
        Assert.Equal(
            ["position,before,twice[0],twice[1],triggers", "0,Idle,0.5,0.25,", "1,Fault,2.0,1.0,", "2,4,0.0,0.0,"],
            work.Run(text, log, "--format", "csv").Lines
        );
        Assert.Contains("other files can import it", work.Lola("check", work.PathOf("lib/modes.lola")).Out);
        Assert.Contains("no monitor class", work.Lola("generate", work.PathOf("lib/modes.lola")).Error);
        Assert.Contains("enum Mode", work.Lola("generate", work.PathOf("spec.lola")).Out);
        Assert.Contains(
            "passed, 1 value",
            work.Lola("test", work.PathOf("spec.lola"), work.Write("a.csv", $"before,{log.Split('\n')[0]}\nidle,0,0,0,0\n")).Out
        );
    }

    [Fact]
    public void Check_shows_pacings_and_windows_and_nothing_hidden()
    {
        var result = work.Lola("check", work.Write("link.lola", Link));
        Assert.Equal((0, ""), (result.Code, result.Error));
        Assert.Matches(@"kind +name +type +buffer +pacing\n", result.Out);
        Assert.Matches(@"output +mean +Float64 +0 +@1Hz\n +trigger +lost +@2Hz\n +assume +\* +@volts\n", result.Out);
        Assert.Matches(@"line +bytes +window\n +2 +[1-9]\d+ +volts.aggregate\(over: 2s, using: avg\)", result.Out);
        Assert.DoesNotContain("#", result.Out);
    }

    private static string CasePath(params string[] parts) => Repository.PathOf(["tests", "Lola.Conformance.Tests", "TimedCases", .. parts]);
}
