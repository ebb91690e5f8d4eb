using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.TimedModels;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>A log that meets a claim's assumptions up to a step at some time, and its breach of the claim, if it has one.</summary>
internal sealed record SampledLog(IReadOnlyList<TimedRow> Rows, long End, Breach? Breach);

/// <summary>
/// Makes seeded random logs that meet a claim's assumptions. A log is a few stretches of regular rows with silences between them,
/// since that is what fills windows and runs timers out. A row that an assumption refuses is changed until it passes.
/// </summary>
internal sealed class LogSampler
{
    private const int MostStretches = 4;
    private const int MostRescues = 16;
    private const long BurstWait = 1_000_000;
    private const int FewestRepairs = 24;

    // Choosing a value costs about as much as so many nodes, and listing those beyond one as so many for each.
    private const int ChoiceCost = 20;
    private const int ListingCost = 60;

    private readonly RunPlan plan;
    private readonly ClaimNumbers numbers;
    private readonly Random random = new(1);
    private readonly Waits waits;
    private readonly List<InputDriver> drivers;
    private readonly Dictionary<Requirement, List<InputDriver>> culprits;
    private readonly Dictionary<StreamDeclaration, int> rarity = [];
    private readonly List<Rational> constants;

    private Simulator run = null!;
    private WorkMeter meter = null!;
    private List<TimedRow> rows = [];
    private Breach? breach;
    private long mostSteps;
    private long longestWait;
    private long wait;
    private long time;
    private long reached;
    private bool stopsAtConstants;

    /// <param name="plan">What is run.</param>
    /// <param name="numbers">Those of its claim.</param>
    /// <param name="extreme">Whether to go where integers wrap and floats lose digits too.</param>
    public LogSampler(RunPlan plan, ClaimNumbers numbers, bool extreme = false)
    {
        this.plan = plan;
        this.numbers = numbers;
        waits = new Waits(numbers, random);
        constants =
        [
            .. numbers.Numbers.Where(number =>
                number.Abs() < Nanoseconds.PerSecond && !numbers.Durations.Any(duration => duration == number)
            ),
        ];
        var picker = new ValuePicker(
            numbers.Numbers.Except(numbers.Durations.Select(duration => (Rational)duration)).ToList(),
            random,
            extreme
        );
        var durationPicker = new ValuePicker(numbers.Numbers, random, extreme);
        ValuePicker PickerFor(Signal signal) => signal.Declared.Shape == TypeShape.Duration ? durationPicker : picker;
        drivers =
        [
            .. plan.Inputs.SelectMany(input => input.Signals).Select(signal => new InputDriver(signal, plan, PickerFor(signal), random)),
        ];
        culprits = plan.Claim.Assumed.Distinct().ToDictionary(each => each, DriversOf);
    }

    /// <summary>Is shown the run in each step that is taken.</summary>
    public Action<Simulator>? Observer { get; set; }

    public long Horizon => waits.Horizon;

    /// <summary>The steps that it takes to let everything run out twice.</summary>
    public long LongRun => (2 * plan.DeadlinesIn(Horizon)) + (4 * numbers.Counts.Append(500).Max());

    /// <summary>The steps that it takes to give the slowest period a few deadlines.</summary>
    public long SlowRun => 4 * plan.DeadlinesIn(AllPeriods);

    // A time within which each period has a deadline.
    private long AllPeriods => 1 + plan.Periods.Select(clock => clock.Period.Whole).DefaultIfEmpty().Max();

    private bool IsOver => breach is not null || run.Steps >= mostSteps || !meter.Allows(run.Work) || time > Limits.Duration;

    public SampledLog Next(long steps, WorkMeter work)
    {
        Start(steps, work);
        var stretches = random.Next(1, MostStretches + 1);
        var goesOn = true;
        for (var stretch = 0; goesOn && stretch < stretches; stretch++)
        {
            time += random.Next(2) == 0 ? waits.Pick(longestWait) : 0;
            goesOn = AddStretch(steps / stretches);
        }

        if (goesOn && WaitUntil(time + Horizon))
        {
            time += Horizon;
            _ = AddRow() && WaitUntil(time + AllPeriods);
        }

        return Finish();
    }

    /// <summary>A log of so many rows of all inputs in quick succession, with the first deadlines after them.</summary>
    public SampledLog Burst(long count, WorkMeter work)
    {
        Start(long.MaxValue, work);
        wait = random.Next(2) * BurstWait;
        time = BurstWait;
        drivers.ForEach(driver => driver.Climb(random.Next(4) == 0 ? -1 : 1));
        plan.Inputs.ToList().ForEach(input => rarity[input] = 1);
        for (var row = 0; row < count && AddRow(); row++)
        {
            time += wait;
        }

        WaitUntil(time + AllPeriods);
        return Finish();
    }

    /// <summary>A log of up to three early rows, and then silence until all has run out.</summary>
    public SampledLog Lull(WorkMeter work)
    {
        Start(long.MaxValue, work);
        plan.Inputs.ToList().ForEach(input => rarity[input] = 1);
        var goesOn = true;
        for (var left = random.GetItems([1, 1, 2, 3], 1)[0]; goesOn && left > 0; left--)
        {
            drivers.ForEach(driver => driver.ChangeHabit());
            time += waits.Pick(longest: 0);
            goesOn = AddRow();
        }

        _ = goesOn && WaitUntil(time + Horizon);
        return Finish();
    }

    private SampledLog Finish()
    {
        meter.Spend(run.Work + (ChoiceCost * (rows.Count + 1L) * (drivers.Count + 1)));
        return new SampledLog(rows, reached, breach);
    }

    private List<InputDriver> DriversOf(Requirement assumption)
    {
        var inputs = new Cone([assumption.Condition, Exprs.Now(assumption.Clock)]).Inputs.ToHashSet();
        return drivers.FindAll(driver => inputs.Contains(driver.Signal));
    }

    private void Start(long steps, WorkMeter work)
    {
        run = new Simulator(plan);
        meter = work;
        rows = [];
        breach = null;
        mostSteps = steps;
        longestWait =
            plan.Periods.Count == 0 ? Limits.Duration : (long)Math.Min(Limits.Duration, (double)steps * plan.Periods[0].Period.Whole);
        time = 0;
        reached = 0;
        stopsAtConstants = random.Next(2) == 0;
        drivers.ForEach(driver => driver.Restart());
    }

    private bool AddStretch(long steps)
    {
        wait = waits.Pick(longestWait / 4);
        drivers.ForEach(driver => driver.ChangeHabit());
        foreach (var input in plan.Inputs)
        {
            rarity[input] = plan.Inputs.Count == 1 ? 1 : random.GetItems([0, 1, 1, 1, 2, 5], 1)[0];
        }

        var count = random.Next(10) switch
        {
            < 4 => 1,
            4 => random.Next(2, 5),
            5 => random.Next(5, 20),
            6 when numbers.Counts.Count > 0 => numbers.Counts[random.Next(numbers.Counts.Count)] + random.Next(3),
            7 when wait > 0 => (waits.Pick(longestWait) / wait) + 2,
            8 when wait > 0 => (Horizon / wait) + 2,
            _ => random.Next(20, (int)Math.Clamp(steps, 21, 1_500)),
        };
        for (var row = 0; row < Math.Min(count, steps); row++)
        {
            time += rows.Count == 0 && random.Next(4) == 0 ? 0 : wait;
            if (!AddRow())
            {
                return false;
            }
        }

        return true;
    }

    private bool AddRow()
    {
        var values = new Value?[plan.Columns.Count];
        var present = plan.Inputs.Where(input => rarity[input] > 0 && random.Next(rarity[input]) == 0).ToList();
        present =
            present.Count == 0 && plan.Inputs.Count > 0 && random.Next(4) > 0 ? [plan.Inputs[random.Next(plan.Inputs.Count)]] : present;
        drivers.Where(driver => present.Contains(driver.Signal.Stream)).ToList().ForEach(driver => values[driver.Column] = driver.Next());

        // Deadlines cannot be taken back, so the row is first tried without those before it, to see whether its time can do.
        time = Math.Max(time, run.EarliestRow);
        if (IsOver || (time > run.NextDeadline && !Repair(values, mayMove: true)))
        {
            return false;
        }

        return WaitUntil(time) && Place(values, mayMove: true);
    }

    private bool Place(Value?[] values, bool mayMove)
    {
        // A repair may put the row off beyond further deadlines.
        var passes = Repair(values, mayMove) && (time <= run.NextDeadline || (WaitUntil(time) && Repair(values, mayMove: false)));
        if (!passes)
        {
            return false;
        }

        foreach (var driver in drivers.Where(driver => values[driver.Column] is not null))
        {
            PushOn(driver, values);
            driver.Last = values[driver.Column]!.Value;
        }

        rows.Add(new TimedRow(time, values));
        run.TryRow(rows[^1]);
        Accept();
        return !IsOver;
    }

    private Requirement? Refusal(Value?[] values)
    {
        run.TryRow(new TimedRow(time, values));
        return run.FirstBroken(plan.Claim.Assumed);
    }

    private bool Repair(Value?[] values, bool mayMove)
    {
        for (var repairs = 0; Refusal(values) is { } refused; repairs++)
        {
            if (repairs == FewestRepairs + (4 * drivers.Count))
            {
                return false;
            }

            meter.Spend(ChoiceCost);
            var suspects = culprits[refused].FindAll(driver => values[driver.Column] is not null);
            if (suspects.Count > 0 && random.Next(8) > 0)
            {
                var driver = suspects[random.Next(suspects.Count)];
                values[driver.Column] = driver.Repaired();
            }
            else if (mayMove && (plan.Inputs.Count < 2 || random.Next(2) == 0))
            {
                wait = waits.Pick(longestWait / 4);
                time = Math.Max(run.EarliestRow, (rows.Count == 0 ? 0 : rows[^1].Time) + wait);
            }
            else if (plan.Inputs.Count > 0)
            {
                Toggle(plan.Inputs[random.Next(plan.Inputs.Count)], values);
            }
        }

        return true;
    }

    private void Toggle(StreamDeclaration input, Value?[] values)
    {
        foreach (var driver in drivers.Where(driver => driver.Signal.Stream == input))
        {
            values[driver.Column] = values[driver.Column] is null ? driver.Last : null;
        }
    }

    // By halves, to the furthest value that the assumptions allow.
    private void PushOn(InputDriver driver, Value?[] values)
    {
        if (driver.Push == 0)
        {
            return;
        }

        var best = values[driver.Column]!.Value;
        var beyond = driver.Beyond(best, time - (rows.Count == 0 ? 0 : rows[^1].Time), constants);
        meter.Spend(ListingCost * beyond.Count);
        var stop = stopsAtConstants && random.Next(2) == 0 ? beyond.FindIndex(value => constants.Contains(Rational.Of(value))) : -1;
        var low = 0;
        var high = stop < 0 ? beyond.Count : stop + 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            values[driver.Column] = beyond[middle];
            if (Refusal(values) is null)
            {
                best = beyond[middle];
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        values[driver.Column] = best;
        driver.NotePush(hasMoved: low > 0);
    }

    // Runs the deadlines before a time. Where an assumption asks for a row, one comes at the last moment.
    private bool WaitUntil(long end)
    {
        var rescues = 0;
        while (run.NextDeadline < end && !IsOver)
        {
            run.TryDeadline();
            if (run.FirstBroken(plan.Claim.Assumed) is null)
            {
                Accept();
                rescues = 0;
            }
            else if (rescues++ == MostRescues || !Rescue(isFirst: rescues == 1))
            {
                return false;
            }
        }

        return !IsOver;
    }

    private bool Rescue(bool isFirst)
    {
        var values = new Value?[plan.Columns.Count];
        drivers.ForEach(driver => values[driver.Column] = isFirst ? driver.Next() : driver.Repaired());
        var intended = time;
        time = run.NextDeadline;
        var isPlaced = Place(values, mayMove: false);
        time = intended;
        return isPlaced;
    }

    private void Accept()
    {
        if (run.FirstBroken(plan.Claim.Required) is { } broken)
        {
            breach = new Breach(rows, run.Time, run.Row is null, broken, run.Work);
        }

        reached = run.Time;
        Observer?.Invoke(run);
        run.Commit();
    }
}
