using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>The reference for which steps a timed monitor takes, and when. Each sequence must be read to its end before the next call.</summary>
internal sealed class Timeline(Timing timing)
{
    private readonly Period[] periods = [.. timing.Periods.Select(clock => clock.Period)];
    private readonly long[] passed = new long[timing.Periods.Count];
    private readonly long[] next = [.. timing.Periods.Select(clock => clock.Period.Deadline(1))];
    private long earliestRow;
    private long lastRow;

    /// <summary>The deadlines before a row, and then the row.</summary>
    public IEnumerable<TimedStep> Take(TimedRow row)
    {
        var time = Math.Max(earliestRow, Math.Min(row.Time, Limits.Time));
        foreach (var deadline in AdvanceTo(time - 1))
        {
            yield return deadline;
        }

        earliestRow = time;
        lastRow = time;
        yield return new TimedStep(time, row, []);
    }

    /// <summary>The deadlines up to and including a time.</summary>
    public IEnumerable<TimedStep> AdvanceTo(long time)
    {
        while (periods.Length > 0 && next.Min() <= Math.Min(time, Limits.Time))
        {
            var now = next.Min();
            var due = new List<Period>();
            for (var i = 0; i < periods.Length; i++)
            {
                if (next[i] == now)
                {
                    due.Add(periods[i]);
                    passed[i]++;
                    next[i] = periods[i].Deadline(passed[i] + 1);
                }
            }

            earliestRow = now + 1;
            yield return new TimedStep(now, null, due);
        }
    }

    /// <summary>The deadlines at the last row's time, with which a log ends.</summary>
    public IEnumerable<TimedStep> Finish()
    {
        // Lazy, so that it can be chained behind rows that are yet to be taken.
        foreach (var deadline in AdvanceTo(lastRow))
        {
            yield return deadline;
        }
    }
}
