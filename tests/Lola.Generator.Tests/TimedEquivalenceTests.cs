using Lola.Testing;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>A timed class equals the reference evaluator, bit for bit.</summary>
public class TimedEquivalenceTests
{
    [Fact]
    public void On_random_files() => RandomMonitors.ForEach(40, random => RandomFile.Timed(random), Check);

    [Fact]
    public void With_steps_that_are_split_into_parts() =>
        RandomMonitors.ForEach(
            6,
            random => RandomFile.Timed(random) + "\noutput padding @true := " + Repeat(70, _ => "now() + ") + "now()",
            Check
        );

    [Theory]
    [InlineData("Float64", "1.5", "+ - * min max < <= = !=")]
    [InlineData("Int8", "1", "+ - min max > = !=")]
    [InlineData("Bool", "true", "and or = !=")]
    public void With_every_range_on_a_clocked_signal(string type, string constant, string operators)
    {
        string[] ranges = ["-2..0", "-3..-1", "-6..0", "-8..-1", "-9..-3", "-40..-1"];
        var reads = operators
            .Split(' ')
            .SelectMany(op => ranges.SelectMany(range => new[] { constant, "x[-1, x]" }.Select(d => $"x[{range}, {d}, {op}]")));
        var outputs = reads.Select((read, i) => $"output o{i} {(i % 3 == 0 ? "@(x and y)" : "@x")} := {read}\n");
        TimedAgreement.Check($"import time\ninput x: {type}, y: Bool\n{string.Concat(outputs)}", 30, 120, 120, 120);
    }

    [Fact]
    public void With_a_range_of_a_stream_that_is_switched_off() =>
        TimedAgreement.Check(
            """
            input x: Float64
            output off eval @x when false with x
            output peak eval @x when false with off[-6..0, 0.0, max]
            output shown @true := peak.hold(or: 1.0)
            """,
            30
        );

    [Fact]
    public void With_long_windows_and_percentiles() =>
        TimedAgreement.Check(
            """
            input x: Float64, n: UInt64
            output sampled @20Hz := x.hold(or: 0.0)
            output high @3Hz := sampled.aggregate(over: 7s, using: pctl95).defaults(to: 0.0)
            output middle @n := n.aggregate(over_discrete: 33, using: median).defaults(to: 0)
            output most @20Hz := x.aggregate(over: 5s, using: max).defaults(to: 0.0)
            output mean @20Hz := x.aggregate(over: 4025ms, using: avg).defaults(to: 0.0)
            """,
            150,
            150
        );

    [Fact]
    public void With_more_inputs_than_get_a_step_of_their_own() =>
        TimedAgreement.Check(
            Repeat(70, i => $"input x{i}: Int32\n")
                + "output total @true := "
                + Repeat(70, i => $"x{i}.hold(or: 1) * x{i}.get(or: 2) + ")
                + "0",
            40
        );

    [Theory]
    [InlineData(30)]
    [InlineData(31)]
    [InlineData(63)]
    public void With_verdicts_at_the_border_of_a_word(int triggers) =>
        TimedAgreement.Check(
            "import time\ninput x: UInt8\n" + Repeat(triggers, i => i % 2 == 0 ? "trigger_once x > 9\n" : "trigger 4 / x = 1\n"),
            40
        );

    [Theory]
    [InlineData("import time")]
    [InlineData("output ticks @3Hz := ticks.last(or: 0) + 1")]
    public void Without_inputs(string text) => TimedAgreement.Check(text, 10);

    private static void Check(CompiledMonitor monitor, Random random)
    {
        foreach (var rows in new[] { 8, 25, 60 })
        {
            TimedAgreement.Check(monitor, RandomLogs.Of(random, monitor.Specification, rows, tick: 100), random);
        }
    }

    private static string Repeat(int count, Func<int, string> item) => string.Concat(Enumerable.Range(0, count).Select(item));
}
