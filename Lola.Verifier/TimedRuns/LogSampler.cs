using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>Makes seeded random logs that meet a claim's assumptions, in the shapes that fill windows and run timers out.</summary>
internal sealed class LogSampler
{
    private const int MostStretches = 4;
    private const long BurstWait = 1_000_000;

    private readonly RunPlan plan;
    private readonly ClaimNumbers numbers;
    private readonly Random random = new(1);
    private readonly Waits waits;
    private readonly InputDrivers drivers;

    /// <param name="plan">What is run.</param>
    /// <param name="numbers">Those of its claim.</param>
    /// <param name="extreme">Whether to go where integers wrap and floats lose digits too.</param>
    public LogSampler(RunPlan plan, ClaimNumbers numbers, bool extreme = false)
    {
        this.plan = plan;
        this.numbers = numbers;
        waits = new Waits(numbers, random);
        drivers = new InputDrivers(plan, numbers, random, extreme);
    }

    /// <summary>Is shown the run in each step that is taken.</summary>
    public Action<Simulator>? Observer { get; init; }

    public long Horizon => waits.Horizon;

    /// <summary>The steps that it takes to let everything run out twice.</summary>
    public long LongRun => (2 * plan.DeadlinesIn(Horizon)) + (4 * numbers.Counts.Append(500).Max());

    /// <summary>The steps that it takes to give the slowest period a few deadlines.</summary>
    public long SlowRun => 4 * plan.DeadlinesIn(AllPeriods);

    // A time within which each period has a deadline.
    private long AllPeriods => 1 + plan.Periods.Select(clock => clock.Period.Whole).DefaultIfEmpty().Max();

    /// <summary>A log of a few stretches of regular rows, with silences between them.</summary>
    public SampledLog Next(long steps, WorkMeter work)
    {
        var log = Start(steps, work);
        var stretches = random.Next(1, MostStretches + 1);
        var goesOn = true;
        for (var stretch = 0; goesOn && stretch < stretches; stretch++)
        {
            log.Time += random.Next(2) == 0 ? waits.Pick(log.LongestWait) : 0;
            goesOn = AddStretch(log, steps / stretches);
        }

        if (goesOn && log.WaitUntil(log.Time + Horizon))
        {
            log.Time += Horizon;
            _ = log.AddRow() && log.WaitUntil(log.Time + AllPeriods);
        }

        return log.Finish();
    }

    /// <summary>A log of so many rows of all inputs in quick succession, with the first deadlines after them.</summary>
    public SampledLog Burst(long count, WorkMeter work)
    {
        var log = Start(long.MaxValue, work);
        log.Wait = random.Next(2) * BurstWait;
        log.Time = BurstWait;
        drivers.All.ForEach(driver => driver.Climb(random.Next(4) == 0 ? -1 : 1));
        for (var row = 0; row < count && log.AddRow(); row++)
        {
            log.Time += log.Wait;
        }

        log.WaitUntil(log.Time + AllPeriods);
        return log.Finish();
    }

    /// <summary>A log of up to three early rows, and then silence until all has run out.</summary>
    public SampledLog Lull(WorkMeter work)
    {
        var log = Start(long.MaxValue, work);
        var goesOn = true;
        for (var left = random.GetItems([1, 1, 2, 3], 1)[0]; goesOn && left > 0; left--)
        {
            drivers.All.ForEach(driver => driver.ChangeHabit());
            log.Time += waits.Pick(longest: 0);
            goesOn = log.AddRow();
        }

        _ = goesOn && log.WaitUntil(log.Time + Horizon);
        return log.Finish();
    }

    private GrowingLog Start(long steps, WorkMeter work)
    {
        drivers.All.ForEach(driver => driver.Restart());
        return new GrowingLog(plan, drivers, waits, random, steps, work) { Observer = Observer };
    }

    private bool AddStretch(GrowingLog log, long steps)
    {
        log.Wait = waits.Pick(log.LongestWait / 4);
        drivers.All.ForEach(driver => driver.ChangeHabit());
        foreach (var input in plan.Inputs)
        {
            log.Rarity[input] = plan.Inputs.Count == 1 ? 1 : random.GetItems([0, 1, 1, 1, 2, 5], 1)[0];
        }

        var count = random.Next(10) switch
        {
            < 4 => 1,
            4 => random.Next(2, 5),
            5 => random.Next(5, 20),
            6 when numbers.Counts.Count > 0 => numbers.Counts[random.Next(numbers.Counts.Count)] + random.Next(3),
            7 when log.Wait > 0 => (waits.Pick(log.LongestWait) / log.Wait) + 2,
            8 when log.Wait > 0 => (Horizon / log.Wait) + 2,
            _ => random.Next(20, (int)Math.Clamp(steps, 21, 1_500)),
        };
        for (var row = 0; row < Math.Min(count, steps); row++)
        {
            log.Time += log.IsEmpty && random.Next(4) == 0 ? 0 : log.Wait;
            if (!log.AddRow())
            {
                return false;
            }
        }

        return true;
    }
}
