using Lola.Core.Evaluation;
using Lola.Core.Kernel;

namespace Lola.Testing;

/// <summary>Seeded timed logs of some seconds, with rows at time 0, on and beside deadlines, at one instant, late, and far apart.</summary>
internal static class RandomLogs
{
    private const long Millisecond = 1_000_000;

    /// <param name="late">Whether rows may go back in time.</param>
    /// <param name="tick">Times are multiples of this many nanoseconds. A TimeSpan needs 100.</param>
    /// <param name="nonFinite">Whether values may be NaN, infinite, or none of their enum's members.</param>
    public static TimedTrace Of(
        Random random,
        Specification specification,
        int rows,
        bool late = true,
        long tick = 1,
        bool nonFinite = true
    )
    {
        var rarity = specification.Inputs.Select(_ => random.Pick([1, 2, 2, 5])).ToList();
        var isTame = random.OneIn(2);
        Value Next(Signal signal) =>
            isTame && signal.Type.IsFloat()
                ? Value.Float(signal.Type, (random.NextDouble() - 0.3) * 100)
                : RandomValues.Of(random, signal, nonFinite);

        var log = new List<TimedRow>();
        long time = 0;
        while (log.Count < rows)
        {
            time = NextTime(random, specification.Timing, time, tick);
            var given = late && random.OneIn(12) ? Math.Max(0, time - (random.Next(700) * Millisecond)) : time;
            var cells = specification.Inputs.SelectMany(
                (input, i) =>
                    random.OneIn(rarity[i]) ? input.Signals.Select(signal => (Value?)Next(signal)) : new Value?[input.Signals.Count]
            );
            log.Add(new TimedRow(given, [.. cells]));
        }

        return new TimedTrace(log);
    }

    private static long NextTime(Random random, Timing timing, long time, long tick)
    {
        var period = timing.Periods.Count > 0 ? random.Pick(timing.Periods).Period : new Period(500 * Millisecond);
        var next = random.Next(20) switch
        {
            < 4 => time,
            < 7 => period.Deadline(period.DeadlinesUpTo(time + tick) + 1) + (random.Next(-1, 2) * tick),
            < 12 => ((time / (50 * Millisecond)) + random.Next(1, 6)) * 50 * Millisecond,
            12 => time + (random.Next(6_000) * Millisecond),
            _ => time + random.NextInt64(200 * Millisecond),
        };
        return Math.Max(time, next / tick * tick);
    }
}
