using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing;

namespace Lola.Verifier.Tests.Timed;

/// <summary>Random timed files that are all windows, over few streams, so that the facts that relate two windows come into play.</summary>
internal static class WindowFiles
{
    private const long Millisecond = 1_000_000;

    private static readonly string[] Periods = ["100ms", "200ms", "500ms", "1s", "3Hz"];
    private static readonly string[] Durations = ["50ms", "100ms", "200ms", "250ms", "500ms", "1s", "1500ms", "2s", "5s"];
    private static readonly string[] Functions =
    [
        "count",
        "count",
        "sum",
        "sum",
        "avg",
        "min",
        "max",
        "integral",
        "var",
        "sd",
        "median",
        "pctl90",
    ];

    /// <param name="random">Seeded.</param>
    /// <param name="isExact">Whether the machine computes exactly on small whole numbers: all types are wide, and no constant rounds.</param>
    public static string Of(Random random, bool isExact)
    {
        var type = random.Pick(
            isExact ? ["Int64", "Float64"] : new[] { "Int8", "UInt8", "Int32", "Int64", "UInt64", "Float32", "Float64", "Float64" }
        );
        var isFloat = type.StartsWith('F');
        string Number() =>
            $"{random.Next(type.StartsWith('U') ? 0 : -2, 5)}"
            + (isFloat ? random.Pick(isExact ? [".0"] : new[] { ".0", ".1", ".7" }) : "");
        string Compared(string subject) => $"{subject} {random.Pick(["<", "<=", ">", ">="])} {Number()}";

        List<string> lines =
        [
            $"input x, y: {type}",
            $"output doubled := x {random.Pick(isExact ? ["+"] : new[] { "+", "*", "/" })} x",
            $"output picked eval when {Compared("x")} with x",
            $"output sampled @{random.Pick(Periods)} := x.hold(or: {Number()})",
            $"output gated eval @{random.Pick(Periods)} when {Compared($"y.hold(or: {Number()})")} with x.hold(or: {Number()})",
            $"output mixed @(y or {random.Pick(Periods)}) := y.get(or: {Number()})",
            $"output clamped := max(min(x, {Number()}), {Number()})",
            $"output late @true := x.age() > {random.Pick(Durations)} and x.hold(or: {Number()}) > {Number()}",
            $"output flag := {Compared("x")}",
            $"output far := x.offset(by: -{random.Pick([2, 3, 66])}).defaults(to: {Number()})",
            $"output streak := flag[-{random.Pick([3, 70])}..{random.Pick([0, -1])}, {random.Pick(["true", "false"])}, {random.Pick(["and", "or"])}]",
        ];
        string[] targets =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(_ => random.Pick(["x", "x", "y", "doubled", "picked", "sampled", "gated", "mixed", "clamped"])),
        ];
        string[] periods = [random.Pick(Periods), random.Pick(Periods)];
        var function = random.Pick(Functions);
        for (var window = 0; window < 5; window++)
        {
            var target = random.Pick(targets);
            function = random.OneIn(2) ? function : random.Pick(Functions);
            function = !isFloat && function is "integral" or "var" or "sd" ? "sum" : function;
            var isRanked = function is "median" or "pctl90";
            var isDiscrete = function != "integral" && target is "x" or "y" or "doubled" or "clamped" && (isRanked || random.OneIn(6));
            var (pacing, extent) = isDiscrete
                ? ("", $"over_discrete: {random.Pick([2, 5, 65])}")
                : ($"@{random.Pick(periods)}", $"over: {random.Pick(Durations)}");
            var used = isRanked && !isDiscrete && target is not ("sampled" or "gated") ? "max" : function;
            var fallback = !isDiscrete && used is "avg" or "min" or "max" or "median" or "pctl90" ? $".defaults(to: {Number()})" : "";
            lines.Add($"output w{window} {pacing} := {target}.aggregate({extent}, using: {used}){fallback}");
            var limit = used switch
            {
                "count" => $"{random.Next(6)}",
                "integral" or "var" or "sd" => "1.0",
                _ => Number(),
            };
            lines.Add($"output test{window} := w{window} {random.Pick(["<", "<=", ">", ">="])} {limit}");
        }

        return string.Join('\n', lines);
    }

    /// <summary>Counts of one stream over a short window and a long one, of another stream, and of a periodic one.</summary>
    public static string OfCounts(Random random)
    {
        string Count(string stream, string period, string[] durations) =>
            $"@{period} := {stream}.aggregate(over: {random.Pick(durations)}, using: count)";
        string[] shortOnes = ["100ms", "150ms", "200ms", "250ms", "300ms"];
        var period = random.Pick(["100ms", "200ms"]);
        return $"""
            input x, y: Int64
            output tick @{random.Pick(Periods)} := 1
            output few {Count("x", period, shortOnes)}
            output others {Count("y", period, shortOnes)}
            output many {Count("x", random.Pick([period, "1s"]), ["300ms", "450ms", "600ms", "1s"])}
            output ticks {Count("tick", "100ms", ["333333334ns", "500ms", "1s", "5s"])}
            output is_few := few {random.Pick(["<", "<=", ">", ">="])} {random.Next(4)} or others < {random.Next(1, 3)}
            output is_many := many > 7 and ticks > 2
            """;
    }

    /// <summary>Stretches of rows at even intervals, with values that are small and often alike, so that the premises of facts come true.</summary>
    public static TimedTrace RegularLog(Random random, Specification specification, bool isExact)
    {
        var rows = new List<TimedRow>();
        var time = random.Pick([0, 0, 1, 50 * Millisecond, 100 * Millisecond]);
        var low = random.Next(-2, 4);
        var spread = random.Pick([1, 2, 6]);
        var fraction = isExact ? 0 : random.Pick([0, 0.1, 0.7]);
        Value Next(Signal signal)
        {
            var number = low + random.Next(spread);
            return signal.Type.IsFloat()
                ? Value.Float(signal.Type, number + (Math.Sign(number) * fraction))
                : Value.Integer(signal.Type, number);
        }

        for (var stretches = random.Next(1, 3); stretches > 0; stretches--)
        {
            var gap = (random.Pick([0, 50, 100, 200, 250, 500, 1_000]) * Millisecond) + random.Pick([0, 0, 0, 1, -1]);
            for (var count = random.Pick([2, 12, 12, 40, 80]); count > 0 && time < 8_000 * Millisecond; count--)
            {
                rows.Add(
                    new TimedRow(
                        time,
                        [
                            .. specification.InputSignals.Select(
                                (signal, column) => column > 0 && random.OneIn(2) ? null : (Value?)Next(signal)
                            ),
                        ]
                    )
                );
                time += Math.Max(0, gap);
            }
        }

        // Every period has a deadline at a whole second, where a focused model compares its tallies with the windows.
        var nextSecond = ((time / Nanoseconds.PerSecond) + 1) * Nanoseconds.PerSecond;
        var end = random.OneIn(2) ? nextSecond : time + (random.Next(3_000) * Millisecond);
        rows.Add(new TimedRow(end, new Value?[specification.InputSignals.Count]));
        return new TimedTrace(rows);
    }
}
