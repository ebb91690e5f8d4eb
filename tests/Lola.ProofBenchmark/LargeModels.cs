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

    public static IEnumerable<(string Name, string Text)> Packs =>
        [
            ("pack_96", "// expect: proved\n" + Pack(96)),
            ("pack_12", "// expect: proved\n" + Pack(12)),
            ("pack_12_written_out", "// expect: proved\n" + PackWrittenOut(12)),
        ];

    // One token goes round; the bug leaves a copy behind.
    private static string Ring(int count, bool bug) =>
        Lines(count, i =>
            $"""
                input pass{i}: Bool
                output gives{i} := has{i}[-1, {(i == 0 ? "true" : "false")}] and pass{i}
                output has{i} := gives{(i + count - 1)
                    % count} or (has{i}[-1, {(i == 0 ? "true" : "false")}] and {(bug && i == 20 ? "true" : $"!pass{i}")})
                output holders{i} := {(i == 0 ? "0" : $"holders{i - 1}")} + (if has{i} then 1 else 0)
                """
        ) + $"assert <safe> holders{count - 1} = 1";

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

    // A battery pack that latches faults and balances its cells.
    private static string Pack(int cells) =>
        $"""
            input volts: Float32[{cells}], temps: Float32[{cells}], plugged, reset: Bool
            function latch(set: Bool, clear: Bool): Bool := set or (latch[-1, false] and !clear)
            output over := [latch(held(v > 4.2, 3), reset) for v in volts]
            output under := [latch(held(v < 2.8, 3), reset) for v in volts]
            output hot := [latch(held(t > 60.0, 5), reset) for t in temps]
            output fault := any(over) or any(under) or any(hot)
            output lowest := min(volts)
            output balance := [v - lowest > 0.05 and !fault for v in volts]
            output charging := plugged and !fault
            assume all([0.0 <= v <= 5.0 for v in volts])
            assert <safe> all([held(v > 4.3, 4) -> !charging for v in volts]) and !all(balance)
            """;

    private static string PackWrittenOut(int cells)
    {
        var indices = Enumerable.Range(0, cells).ToList();
        return "input plugged, reset: Bool\n"
            + Lines(cells, i => $"""
                    input volts{i}, temps{i}: Float32
                    output high{i} := volts{i} > 4.2
                    output low{i} := volts{i} < 2.8
                    output warm{i} := temps{i} > 60.0
                    output extreme{i} := volts{i} > 4.3
                    output over{i} := high{i}[-2..0, false, and] or (over{i}[-1, false] and !reset)
                    output under{i} := low{i}[-2..0, false, and] or (under{i}[-1, false] and !reset)
                    output hot{i} := warm{i}[-4..0, false, and] or (hot{i}[-1, false] and !reset)
                    output balance{i} := volts{i} - lowest > 0.05 and !fault
                    assume <safe> 0.0 <= volts{i} <= 5.0
                    assert <safe> extreme{i}[-3..0, false, and] -> !charging
                    """)
            + $"""
                output fault := {string.Join(" or ", indices.Select(i => $"over{i} or under{i} or hot{i}"))}
                output lowest := {indices.Skip(1).Aggregate("volts0", (least, i) => $"min({least}, volts{i})")}
                output charging := plugged and !fault
                assert <safe> !({string.Join(" and ", indices.Select(i => $"balance{i}"))})
                """;
    }

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));
}
