namespace Lola.Generator.Tests;

/// <summary>Programs against the class of Specs/link.lola.</summary>
public class TimedApiTests
{
    private readonly LinkMonitor monitor = new();
    private readonly List<string> notices = [];

    public TimedApiTests() => monitor.Triggered += notice => notices.Add(notice.ToString());

    [Fact]
    public void Outputs_are_null_until_they_have_a_value_and_silence_fires_at_its_deadline()
    {
        monitor.Step(At(0.5), heartbeat: true, volts: 16);
        monitor.OnVolts(At(1), 15.5);
        Assert.Equal((null, 0.5, At(1)), (monitor.Mean, monitor.Drop, monitor.NextDeadline));

        var verdict = monitor.AdvanceTo(At(4.05));

        Assert.Equal("LinkLost", verdict.ToString());
        Assert.Equal(["3.6 s: No heartbeat for 3.1 s"], notices);
        Assert.Equal((15.75, At(3.5), At(4.05), At(4.1)), (monitor.Mean, monitor.Silence, monitor.Now, monitor.NextDeadline));
        Assert.Equal((2, At(3)), (monitor.EventCount, LinkMonitor.Patience));
    }

    [Fact]
    public void A_verdict_has_all_of_its_call() =>
        Assert.Equal("LinkLost, AssumptionViolated(cells)", monitor.OnVolts(At(10), 3).ToString());

    [Fact]
    public void A_row_is_late_only_at_or_before_a_deadline_that_has_run_or_before_a_row()
    {
        Assert.True(monitor.OnHeartbeat(TimeSpan.MinValue, true).Late);
        monitor.AdvanceTo(At(1.05));

        Assert.Equal([true, false, false, true], new[] { 1, 1.02, 1.02, 1.01 }.Select(time => monitor.OnHeartbeat(At(time), true).Late));
    }

    [Fact]
    public void A_handler_that_throws_at_a_deadline_loses_neither_later_deadlines_nor_the_row()
    {
        monitor.Triggered += _ => throw new FormatException();

        Assert.Throws<FormatException>(() => monitor.OnVolts(At(10), 12));

        Assert.Equal((At(9.9), 0.0, 1), (monitor.Silence, monitor.Drop, monitor.EventCount));
    }

    [Fact]
    public void A_handler_that_resets_ends_the_call()
    {
        monitor.Triggered += _ => monitor.Reset();

        Assert.True(monitor.OnVolts(At(10), 12).LinkLost);
        Assert.True(monitor.AdvanceTo(At(10)).LinkLost);

        Assert.Equal((TimeSpan.Zero, 0, 2), (monitor.Now, monitor.EventCount, notices.Count));
    }

    [Fact]
    public void A_handler_may_pass_a_row_which_makes_the_outer_one_late()
    {
        monitor.Triggered += _ => monitor.OnHeartbeat(At(5), true);

        Assert.True(monitor.OnVolts(At(4), 12).Late);

        Assert.Equal((At(5), 2), (monitor.Now, monitor.EventCount));
    }

    [Fact]
    public void A_monitor_runs_for_a_hundred_years_without_drift_and_then_to_the_end_of_time()
    {
        var slow = new CenturyMonitor();
        var century = TimeSpan.FromDays(36_525);

        slow.OnPing(century, true);
        slow.AdvanceTo(century);
        Assert.Equal((36_525, 36_525 * 864 * 3 / 1_000, 1UL), (slow.Days, slow.Thirds, slow.Pings));

        slow.OnPing(TimeSpan.MaxValue, true);
        slow.AdvanceTo(TimeSpan.MaxValue);
        Assert.Equal((53_375, (1L << 62) / 100, TimeSpan.MaxValue), (slow.Days, slow.Now.Ticks, slow.NextDeadline));
    }

    [Fact]
    public void Rows_deadlines_notices_and_saving_allocate_nothing()
    {
        var quiet = new LinkMonitor();
        var bytes = new byte[LinkMonitor.SavedStateSizeInBytes];
        var given = 0;
        quiet.Triggered += notice => given += notice.Number;
        void Cycle(int i)
        {
            quiet.OnVolts(At(i * 5), i % 20);
            quiet.Step(At((i * 5) + 1), heartbeat: true);
            quiet.TryAdvance(At((i * 5) + 2), out _);
            quiet.TryRestoreState(bytes.AsSpan(0, quiet.SaveState(bytes)));
        }

        Cycle(0);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 1; i < 2_000; i++)
        {
            Cycle(i);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.InRange(given, 2_000, int.MaxValue);
    }

    private static TimeSpan At(double seconds) => TimeSpan.FromMilliseconds(Math.Round(seconds * 1000));
}
