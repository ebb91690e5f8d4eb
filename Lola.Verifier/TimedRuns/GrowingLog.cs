using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>A log that meets a claim's assumptions up to a step at some time, and its breach of the claim, if it has one.</summary>
internal sealed record SampledLog(IReadOnlyList<TimedRow> Rows, long End, Breach? Breach);

/// <summary>One random log, which is run as it grows. A row that an assumption refuses is changed until it passes.</summary>
internal sealed class GrowingLog(RunPlan plan, InputDrivers drivers, Waits waits, Random random, long mostSteps, WorkMeter meter)
{
    private const int MostRescues = 16;
    private const int FewestRepairs = 24;

    // Choosing a value costs about as much as so many nodes, and listing those beyond one as so many for each.
    private const int ChoiceCost = 20;
    private const int ListingCost = 60;

    private readonly Simulator run = new(plan);
    private readonly List<TimedRow> rows = [];
    private readonly bool stopsAtConstants = random.Next(2) == 0;
    private Breach? breach;
    private long reached;

    /// <summary>Is shown the run in each step that is taken.</summary>
    public Action<Simulator>? Observer { get; init; }

    /// <summary>Of the next row.</summary>
    public long Time { get; set; }

    /// <summary>The usual time between rows. A repair may pick another.</summary>
    public long Wait { get; set; }

    /// <summary>For each input, one in how many rows has it; 0 for none.</summary>
    public Dictionary<StreamDeclaration, int> Rarity { get; } = plan.Inputs.ToDictionary(input => input, _ => 1);

    /// <summary>The time that all the steps of this log would take.</summary>
    public long LongestWait { get; } =
        plan.Periods.Count == 0 ? Limits.Duration : (long)Math.Min(Limits.Duration, (double)mostSteps * plan.Periods[0].Period.Whole);

    public bool IsEmpty => rows.Count == 0;

    private bool IsOver => breach is not null || run.Steps >= mostSteps || !meter.Allows(run.Work) || Time > Limits.Duration;

    public SampledLog Finish()
    {
        meter.Spend(run.Work + (ChoiceCost * (rows.Count + 1L) * (drivers.All.Count + 1)));
        return new SampledLog(rows, reached, breach);
    }

    /// <summary>Adds a row at <see cref="Time"/>, or as near it as the assumptions let one come. False if the log ends here.</summary>
    public bool AddRow()
    {
        var values = new Value?[plan.Columns.Count];
        var present = plan.Inputs.Where(input => Rarity[input] > 0 && random.Next(Rarity[input]) == 0).ToList();
        present =
            present.Count == 0 && plan.Inputs.Count > 0 && random.Next(4) > 0 ? [plan.Inputs[random.Next(plan.Inputs.Count)]] : present;
        drivers
            .All.Where(driver => present.Contains(driver.Signal.Stream))
            .ToList()
            .ForEach(driver => values[driver.Column] = driver.Next());

        // Deadlines cannot be taken back, so the row is first tried without those before it, to see whether its time can do.
        Time = Math.Max(Time, run.EarliestRow);
        if (IsOver || (Time > run.NextDeadline && !Repair(values, mayMove: true)))
        {
            return false;
        }

        return WaitUntil(Time) && Place(values, mayMove: true);
    }

    private bool Place(Value?[] values, bool mayMove)
    {
        // A repair may put the row off beyond further deadlines.
        var passes = Repair(values, mayMove) && (Time <= run.NextDeadline || (WaitUntil(Time) && Repair(values, mayMove: false)));
        if (!passes)
        {
            return false;
        }

        foreach (var driver in drivers.All.Where(driver => values[driver.Column] is not null))
        {
            PushOn(driver, values);
            driver.Last = values[driver.Column]!.Value;
        }

        rows.Add(new TimedRow(Time, values));
        run.TryRow(rows[^1]);
        Accept();
        return !IsOver;
    }

    private Requirement? Refusal(Value?[] values)
    {
        run.TryRow(new TimedRow(Time, values));
        return run.FirstBroken(plan.Claim.Assumed);
    }

    private bool Repair(Value?[] values, bool mayMove)
    {
        for (var repairs = 0; Refusal(values) is { } refused; repairs++)
        {
            if (repairs == FewestRepairs + (4 * drivers.All.Count))
            {
                return false;
            }

            meter.Spend(ChoiceCost);
            var suspects = drivers.Behind(refused).FindAll(driver => values[driver.Column] is not null);
            if (suspects.Count > 0 && random.Next(8) > 0)
            {
                var driver = suspects[random.Next(suspects.Count)];
                values[driver.Column] = driver.Repaired();
            }
            else if (mayMove && (plan.Inputs.Count < 2 || random.Next(2) == 0))
            {
                Wait = waits.Pick(LongestWait / 4);
                Time = Math.Max(run.EarliestRow, (rows.Count == 0 ? 0 : rows[^1].Time) + Wait);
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
        foreach (var driver in drivers.All.Where(driver => driver.Signal.Stream == input))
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
        var beyond = driver.Beyond(best, Time - (rows.Count == 0 ? 0 : rows[^1].Time), drivers.Constants);
        meter.Spend(ListingCost * beyond.Count);
        var stop = stopsAtConstants && random.Next(2) == 0 ? beyond.FindIndex(value => drivers.Constants.Contains(Rational.Of(value))) : -1;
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

    /// <summary>Runs the deadlines before a time. Where an assumption asks for a row, one comes at the last moment.</summary>
    public bool WaitUntil(long end)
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
        drivers.All.ForEach(driver => values[driver.Column] = isFirst ? driver.Next() : driver.Repaired());
        var intended = Time;
        Time = run.NextDeadline;
        var isPlaced = Place(values, mayMove: false);
        Time = intended;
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
