namespace Lola.ProofBenchmark;

/// <summary>Models of several hundred streams, which are too regular to be worth a file.</summary>
internal static class LargeModels
{
    public static IEnumerable<(string Name, string Text)> All =>
        [
            ("large_ring", "// expect: proved\n" + Ring(100, bug: false)),
            ("large_ring_bug", "// expect: violated 21\n" + Ring(100, bug: true)),
            ("large_channels", "// expect: proved\n" + Channels(80, bug: false)),
            ("large_channels_bug", "// expect: violated 7\n" + Channels(80, bug: true)),
            ("large_pipeline", "// expect: proved\n" + Pipeline(150)),
            ("large_tanks", "// expect: proved\n" + Tanks(40)),
        ];

    // One token goes round; the bug leaves a copy behind.
    private static string Ring(int count, bool bug) => Lines(count, i => $"""
                input pass{i}: Bool
                output gives{i} := has{i}[-1, {(i == 0 ? "true" : "false")}] and pass{i}
                output has{i} := gives{(i + count - 1)
                    % count} or (has{i}[-1, {(i == 0 ? "true" : "false")}] and {(bug && i == 20 ? "true" : $"!pass{i}")})
                output holders{i} := {(i == 0 ? "0" : $"holders{i - 1}")} + (if has{i} then 1 else 0)
                """) + $"assert <safe> holders{count - 1} = 1";

    // Each channel latches an alarm after enough bad readings in a row.
    private static string Channels(int count, bool bug) => "input clear, report: Bool\n" + Lines(count, i => $"""
                input reading{i}: Int32
                output bad{i} := reading{i} > {100 + i}
                output run{i} := if bad{i} and !clear then min(run{i}[-1, 0] + 1, 8) else 0
                output seen{i} := seen{i}[-1, 0] + (if bad{i} then 1 else 0)
                output alarm{i} := !clear and (run{i} = {(bug && i == 57 ? 7 : 8)} or alarm{i}[-1, false])
                assert <safe> report and alarm{i} -> seen{i} >= 8
                """);

    // A value is clamped once, and then only delayed and blended.
    private static string Pipeline(int count) => "input x: Int32\noutput stage0 := max(-1000, min(1000, x))\n" + Lines(count, i => $"""
                input hold{i}: Bool
                output held{i} := if hold{i} then held{i}[-1, 0] else stage{i}[-1, 0]
                output stage{i + 1} := max(held{i}, stage{i}[-1, 0])
                """) + $"assert <safe> stage{count} <= 1000";

    // Fuel moves along a row of tanks, and none is made.
    private static string Tanks(int count) => "input report: Bool\n" + Lines(count, i => $"""
                input open{i}: Bool
                output before{i} := level{i}[-1, 10]
                output flows{i} := open{i} and before{i} > 0
                output flow{i} := if flows{i} then 1 else 0
                output level{i} := before{i} - flow{i} + flow{(i + count - 1) % count}
                """) + $"assert <safe> report -> level0 <= {10 * count}";

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));
}
