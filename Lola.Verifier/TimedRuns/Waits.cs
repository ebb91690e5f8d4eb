using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>Picks times between rows where behaviour changes: at the file's periods and durations, and beside them.</summary>
internal sealed class Waits
{
    private const long Millisecond = 1_000_000;

    private readonly Random random;
    private readonly long[] marks;
    private readonly long[] nudges;

    public Waits(ClaimNumbers numbers, Random random)
    {
        this.random = random;
        var periods = numbers.Periods.Select(period => period.Whole).ToList();
        marks = [.. periods.Concat(numbers.Spans).DefaultIfEmpty(Nanoseconds.PerSecond).Distinct().Order()];
        nudges = [1, Millisecond, Millisecond, .. periods, .. periods.Select(period => period / 2)];
        Horizon = Math.Min(Limits.Duration, marks[^1]) + (2 * periods.DefaultIfEmpty(Nanoseconds.PerSecond).Max());
    }

    /// <summary>A time after which all that the file plainly waits for has had its turn.</summary>
    public long Horizon { get; }

    /// <summary>No longer than a limit, unless all marks are.</summary>
    public long Pick(long longest)
    {
        var within = Array.FindLastIndex(marks, mark => mark <= longest);
        var mark = marks[random.Next(Math.Max(1, within + 1))];
        var nudge = nudges[random.Next(nudges.Length)];
        return random.Next(12) switch
        {
            0 => 0,
            1 => Millisecond,
            2 => mark / 2,
            3 => mark / 10,
            4 => mark + nudge,
            5 => Math.Max(0, mark - nudge),
            6 => mark / 10 * random.Next(1, 20),
            7 => marks[0],
            _ => mark,
        };
    }
}
