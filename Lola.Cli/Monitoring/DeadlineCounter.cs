using System.Runtime.CompilerServices;
using Lola.Core.Kernel;

namespace Lola.Cli.Monitoring;

/// <summary>Counts the deadlines of all periods in 64 bits, as <see cref="Period"/> describes.</summary>
internal sealed class DeadlineCounter
{
    private readonly PeriodCount[] all;

    public DeadlineCounter(IEnumerable<PeriodicClock> periods)
    {
        all = [.. periods.Select(clock => new PeriodCount(clock))];
        Next = all.Min(count => (long?)count.Next) ?? long.MaxValue;
    }

    /// <summary>The time of the earliest deadline that has not passed.</summary>
    public long Next { get; private set; }

    /// <summary>Sets the flags of the periods that are due at <see cref="Next"/>, and moves on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(long[] cells)
    {
        var following = long.MaxValue;
        foreach (var count in all)
        {
            if (count.Next == Next)
            {
                cells[count.DueCell] = 1;
                count.Advance();
            }

            following = Math.Min(following, count.Next);
        }

        Next = following;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ClearFlags(long[] cells)
    {
        foreach (var count in all)
        {
            cells[count.DueCell] = 0;
        }
    }

    private sealed class PeriodCount(PeriodicClock clock)
    {
        private readonly long whole = clock.Period.Whole;
        private readonly ulong remainder = (ulong)clock.Period.Remainder;
        private readonly ulong denominator = (ulong)clock.Period.Denominator;
        private ulong fraction = (ulong)clock.Period.Remainder;

        public int DueCell { get; } = clock.Due.Index;

        public long Next { get; private set; } = clock.Period.Whole;

        public void Advance()
        {
            Next += whole;
            fraction += remainder;
            if (fraction >= denominator)
            {
                fraction -= denominator;
                Next++;
            }
        }
    }
}
