using System.Globalization;

namespace Lola.Generator.Tests;

/// <summary>Programs against the class of Specs/pack.lola, which has an enum, a record, arrays, constants and messages with values.</summary>
public class TypedApiTests
{
    private static readonly PackMonitor.Charger Plugged = new(amps: 1.5f, plugged: true);

    private readonly PackMonitor monitor = new();

    [Fact]
    public void Values_go_in_and_come_out_in_the_users_types()
    {
        monitor.Step([4f, 4f, 4f], Plugged, PackMonitor.Mode.Charging);
        Assert.Equal(PackMonitor.Mode.Charging, monitor.CurrentMode);

        var input = new PackMonitor.Input { Volts = new[] { 4f, 4f, 4f } };
        input.Volts[1] = 4.3f;
        var verdict = monitor.Step(input);

        Assert.Equal([false, true, false], monitor.High.ToArray());
        Assert.Equal((PackMonitor.Mode.Fault, Plugged), (monitor.CurrentMode, monitor.LastCharger));
        Assert.Equal("Unplugged, AssertionViolated(safe)", verdict.ToString());
        Assert.Equal(("{ Amps = 1.5, Plugged = True }", "[4, 4.3, 4]"), (Plugged.ToString(), input.Volts.ToString()));
    }

    [Fact]
    public void Constants_are_members()
    {
        const PackMonitor.Mode First = PackMonitor.AtFirst;
        const long Cells = PackMonitor.CellCount;

        Assert.Equal((PackMonitor.Mode.Idle, 3, 9), (First, Cells, (int)PackMonitor.Mode.Fault));
        Assert.Equal([2.8f, 4.2f], PackMonitor.Limits.ToArray());
    }

    [Fact]
    public void An_array_of_the_wrong_length_is_refused_and_is_no_event()
    {
        Assert.Equal("volts", Assert.Throws<ArgumentException>(() => monitor.Step([4f, 4f], Plugged, default)).ParamName);
        Assert.Throws<ArgumentException>(() => new PackMonitor.Input([4f, 4f, 4f, 4f], Plugged, default));
        Assert.Equal(0, monitor.EventCount);
    }

    [Fact]
    public void An_input_outside_its_enum_violates_an_assumption() =>
        Assert.Equal("AssumptionViolated(enum)", monitor.Step([4f, 4f, 4f], Plugged, (PackMonitor.Mode)2).ToString());

    [Fact]
    public void A_notice_keeps_its_values_through_later_and_nested_steps_in_any_culture()
    {
        var notices = new List<PackMonitor.TriggerNotice>();
        monitor.Triggered += notice =>
        {
            notices.Add(notice);
            if (notices.Count == 1)
            {
                monitor.Step([4f, 4f, 4f], new(amps: 7, plugged: false), default);
            }
        };

        monitor.Step([3f, 4f, 3.5f], new(amps: 0.25f, plugged: false), default);

        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("de-DE");
        var texts = notices.ConvertAll(notice => notice.Message);
        CultureInfo.CurrentCulture = original;
        Assert.Equal(["The cells differ by 1.00 V in Idle", "Unplugged at 7 A", "Unplugged at 0.25 A"], texts);
    }

    [Fact]
    public void One_handler_serves_all_monitors()
    {
        var lines = new List<string>();
        void Log<T>(T notice)
            where T : IFormattable => lines.Add($"{notice:monitor} {notice:kind} {notice:name} {notice:when} {notice:message}");

        var link = new LinkMonitor();
        monitor.Violated += Log;
        link.Triggered += Log;
        monitor.Step([5f, 5f, 5f], Plugged, default);
        link.AdvanceTo(TimeSpan.FromSeconds(4));

        Assert.Equal(["PackMonitor assertion safe 0 A cell is too high", "LinkMonitor trigger LinkLost 3.1 No heartbeat for 3.1 s"], lines);
    }

    [Fact]
    public void Arrays_and_unread_messages_allocate_nothing()
    {
        var seen = 0;
        monitor.Triggered += notice => seen += notice.Name.Length;
        float[] volts = [3f, 4f, 5f];
        monitor.Step(volts, Plugged, default);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 1_000; i++)
        {
            monitor.Step(volts, Plugged, default);
            seen += monitor.High.Length;
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((1_001 * "Imbalance".Length) + 3_000, seen);
    }
}
