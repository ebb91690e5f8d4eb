using System.Reflection;
using System.Runtime.InteropServices;

namespace Lola.Generator.Tests;

/// <summary>Programs written against the classes that the build made of Specs/.</summary>
public class ApiTests
{
    [Fact]
    public void A_step_gives_its_verdict_and_sets_the_outputs()
    {
        var monitor = new TankMonitor();
        Assert.False(monitor.Step(fuel: 50, pumpOn: false).AnyTriggered);

        var verdict = monitor.Step(new TankMonitor.Input { Fuel = 0.5, PumpOn = true });

        Assert.True(
            verdict
                is {
                    FuelDanger: true,
                    Half: true,
                    Trigger3: true,
                    AnyTriggered: true,
                    AssumptionViolated: false,
                    AssertionViolated: false,
                    ArithmeticFault: false
                }
        );
        Assert.Equal((0.01, 50, 2), (monitor.FuelLevel, monitor.StartFuel, monitor.EventCount));
    }

    [Fact]
    public void A_trigger_that_does_not_look_ahead_fires_at_once_beside_one_that_does()
    {
        var monitor = new LandingMonitor();
        var notices = new List<string>();
        monitor.Triggered += notice => notices.Add($"{notice.Name} {notice}");

        Assert.True(monitor.Step(-1, (false, 0)) is { Underground: true, GearLate: false });
        Assert.Equal(["Underground 0: now"], notices);
        Assert.True(monitor.Finish() is { Underground: false, GearLate: true });
        Assert.Equal(["Underground 0: now", "GearLate 0: five events late"], notices);
    }

    [Fact]
    public void A_delayed_output_is_null_until_it_has_a_value_and_its_last_positions_come_one_at_a_time()
    {
        var monitor = new LandingMonitor();
        foreach (var altitude in new[] { 300, 100, 200 })
        {
            monitor.Step(altitude, gear: (true, 0));
        }

        Assert.Equal((200, null, (200, true)), (monitor.NextAltitude, monitor.LowestAhead, monitor.Climb));
        var seen = new List<(long?, int?)>();
        while (monitor.TryFinishStep(out _))
        {
            seen.Add((monitor.LowestAheadPosition, monitor.LowestAhead));
        }

        Assert.Equal([(null, null), (null, null), (0, 100), (1, 100), (2, 200)], seen);
        Assert.Equal(
            (1, 5, 5, 5),
            (LandingMonitor.NextAltitudeDelay, LandingMonitor.LowestAheadDelay, LandingMonitor.GearLateDelay, LandingMonitor.MaxDelay)
        );
    }

    [Fact]
    public void An_input_that_is_not_finite_violates_an_assumption_and_is_named()
    {
        var monitor = new TankMonitor();
        var notices = new List<(string, bool, string)>();
        monitor.Violated += notice => notices.Add((notice.Id, notice.IsAssumption, notice.Message));

        Assert.True(monitor.Step(double.NaN, false) is { AssumptionViolated: true, AssertionViolated: true });
        Assert.Equal(
            [
                ("finite", true, "Input fuel is NaN or infinite"),
                ("drains", true, "Assumption drains is violated: fuel <= fuel[-1, fuel]"),
                ("drains", false, "Assertion drains is violated: fuel_level <= 1.0"),
            ],
            notices
        );
    }

    [Fact]
    public void A_handler_that_throws_loses_no_notice_and_corrupts_nothing()
    {
        var monitor = new TankMonitor();
        var seen = new List<(int, double)>();
        monitor.Step(100, false);
        monitor.Triggered += notice =>
        {
            seen.Add((notice.Number, monitor.FuelLevel));
            throw new IOException(notice.Message);
        };

        Assert.Equal("Fuel is below 10%", Assert.Throws<IOException>(() => monitor.Step(5, false)).Message);
        Assert.Equal([(1, 0.05), (2, 0.05)], seen);
        Assert.True(monitor.Step(20, false) is { Half: false, AssumptionViolated: true });
        Assert.Equal(3, monitor.EventCount);
    }

    [Fact]
    public void A_handler_may_step_again_and_each_notice_keeps_its_position()
    {
        var monitor = new TankMonitor();
        var seen = new List<(long, int)>();
        monitor.Step(100, false);
        monitor.Triggered += notice =>
        {
            seen.Add((notice.Position, notice.Number));
            if (seen.Count == 1)
            {
                monitor.Step(0.5, true);
            }
        };

        Assert.True(monitor.Step(5, false) is { Half: true, Trigger3: false });
        Assert.Equal([(1, 1), (2, 1), (2, 3), (1, 2)], seen);
    }

    [Fact]
    public void A_handler_may_start_a_new_trace_while_the_old_one_finishes()
    {
        var monitor = new LandingMonitor();
        monitor.Step(1, (false, 0));
        monitor.Step(2, (false, 0));
        monitor.Triggered += _ => monitor.Reset();

        Assert.True(monitor.Finish().GearLate);
        Assert.Equal((false, 0), (monitor.IsFinished, monitor.EventCount));
    }

    [Fact]
    public void Finish_goes_on_where_a_handler_stopped_it()
    {
        var monitor = new LandingMonitor();
        var positions = new List<long>();
        monitor.Step(1, (false, 0));
        monitor.Step(2, (false, 0));
        monitor.Triggered += notice =>
        {
            positions.Add(notice.Position);
            _ = positions.Count == 1 ? throw new IOException() : 0;
        };

        Assert.Throws<IOException>(() => monitor.Finish());
        monitor.Finish();
        Assert.Equal([0, 1], positions);
    }

    [Fact]
    public void Events_after_the_end_throw_until_a_reset()
    {
        var tank = new TankMonitor();
        var landing = new LandingMonitor();
        landing.Run(new LandingMonitor.Input[20], new LandingMonitor.Verdict[20]);
        tank.Finish();
        landing.Finish();

        Assert.Throws<InvalidOperationException>(() => tank.Step(1, true));
        Assert.Throws<InvalidOperationException>(() => landing.Step(default));
        Assert.Throws<InvalidOperationException>(() => landing.Run([], []));
        Assert.True(landing.Finish() == default);
        landing.Reset();
        Assert.True(landing.Step(-1, default).Underground);
    }

    [Fact]
    public void Run_takes_no_event_unless_there_is_room_for_every_verdict()
    {
        var monitor = new TankMonitor();
        Assert.Throws<ArgumentException>(() => monitor.Run(new TankMonitor.Input[3], new TankMonitor.Verdict[2]));
        Assert.Equal(0, monitor.EventCount);
    }

    [Fact]
    public void A_bool_from_raw_memory_is_true_unless_its_byte_is_zero()
    {
        var raw = MemoryMarshal.Cast<byte, bool>([0xFE])[0];
        var monitor = new LandingMonitor();
        monitor.Step(1, (raw, 0));
        Assert.False(monitor.Finish().GearLate);
    }

    [Fact]
    public void Run_takes_bools_from_raw_memory_too()
    {
        var random = new Random(1);
        var bytes = Enumerable.Range(0, 4_000).Select(_ => (byte)random.Next(random.Next(200) == 0 ? 256 : 2)).ToArray();
        var stepped = new LatchMonitor();
        var verdicts = new LatchMonitor.Verdict[bytes.Length / 2];

        new LatchMonitor().Run(MemoryMarshal.Cast<byte, LatchMonitor.Input>(bytes), verdicts);

        Assert.Equal(bytes.Chunk(2).Select(pair => stepped.Step(pair[0] != 0, pair[1] != 0)), verdicts);
    }

    [Theory]
    [InlineData("Float32")]
    [InlineData("Float64")]
    public void Outputs_that_are_stored_on_change_equal_the_evaluators(string type) =>
        Agreement.Check(
            $"""
            input x: {type}
            output most := max(x, most[-1, 0.0])
            output least := min(least[-1, x], 1.0 / x)
            output peak := max(peak[-1, -0.0], x * 0.0)
            output shown := max(x, shown[-1, 0.0])
            output rises := x > held[-1, 1.0]
            output held := if rises then x else held[-1, 1.0]
            output kept := if x > 0.0 then kept[-1, 0.0] else x
            output late := if x < 0.0 then x else late[-1, 0.0]
            trigger late > x[1, 0.0]
            trigger shown > shown[-1, 0.0] or most > least
            """,
            [.. Enumerable.Range(0, 40)]
        );

    [Fact]
    public void Positions_pass_32_bits()
    {
        const long Start = (1L << 32) - 15;
        var monitor = new LandingMonitor();
        typeof(LandingMonitor).GetField("_step", BindingFlags.NonPublic | BindingFlags.Instance).SetValue(monitor, Start);
        var position = 0L;
        monitor.Triggered += notice => position = notice.Position;

        for (var i = 0; i < 20; i++)
        {
            monitor.Step(-i, (true, 0));
        }

        Assert.Equal((Start + 19, -10), (position, monitor.Climb.Item1));
    }

    [Fact]
    public void The_state_size_is_that_of_the_fields_and_buffers()
    {
        var monitor = new LandingMonitor();
        var values = typeof(LandingMonitor)
            .GetFields(BindingFlags.NonPublic | BindingFlags.Instance)
            .Where(field => (field.FieldType.GetElementType() ?? field.FieldType).IsPrimitive)
            .Select(field => field.GetValue(monitor) as Array ?? Array.CreateInstance(field.FieldType, 1));
        Assert.Equal(LandingMonitor.StateSizeInBytes, values.Sum(Buffer.ByteLength));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_million_steps_allocate_nothing(bool listening)
    {
        var tank = new TankMonitor();
        var landing = new LandingMonitor();
        var notices = 0L;
        var inputs = new LandingMonitor.Input[1_000];
        var verdicts = new LandingMonitor.Verdict[1_000];
        if (listening)
        {
            tank.Triggered += notice => notices += notice.Message.Length;
            tank.Violated += notice => notices += notice.Id.Length;
            landing.Triggered += _ => notices++;
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 1_000_000; i++)
        {
            tank.Step(i % 7 == 0 ? double.NaN : i % 100, i % 3 == 0);
            landing.Step((i % 300) - 5, (i % 2 == 0, 1));
        }

        landing.Run(inputs, verdicts);
        landing.Finish();
        landing.Reset();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(listening, notices > 0);
    }
}
