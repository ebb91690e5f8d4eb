using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>
/// Runs a claim's part of a timed kernel. A step is first tried, and may be tried again in another way until it is committed.
/// It keeps only the values that are still needed, so that it can run through hours of deadlines.
/// </summary>
internal sealed class Simulator : ExpressionEvaluator
{
    private const int Slack = 256;

    private readonly RunPlan plan;
    private readonly Timing timing;
    private readonly List<Value>[] earlier;
    private readonly Value?[] current;
    private readonly long[] deadlines;
    private readonly long[] fractions;
    private readonly (long Whole, long Remainder, long Denominator)[] periods;

    public Simulator(RunPlan plan)
    {
        this.plan = plan;
        timing = plan.Claim.Timing;
        earlier = new List<Value>[plan.Reach.Length];
        Array.ForEach(plan.Signals, signal => earlier[signal.Index] = []);
        current = new Value?[plan.Reach.Length];
        periods = [.. plan.Periods.Select(clock => (clock.Period.Whole, clock.Period.Remainder, clock.Period.Denominator))];
        deadlines = [.. periods.Select(period => period.Whole)];
        fractions = [.. periods.Select(period => period.Remainder)];
        NextDeadline = deadlines.Append(long.MaxValue).Min();
    }

    /// <summary>Of the first deadline that has not been committed.</summary>
    public long NextDeadline { get; private set; }

    /// <summary>The earliest time that a row can have without being late.</summary>
    public long EarliestRow { get; private set; }

    /// <summary>Of the step that was tried last.</summary>
    public long Time { get; private set; }

    /// <summary>The row of that step; null at deadlines.</summary>
    public TimedRow? Row { get; private set; }

    /// <summary>How many steps have been committed.</summary>
    public int Steps { get; private set; }

    /// <summary>About how many nodes have been evaluated.</summary>
    public long Work { get; private set; }

    /// <summary>A signal's value in the step that is being tried; null if it has none there.</summary>
    public Value? this[Signal signal] => current[signal.Index];

    public bool Holds(Signal clock) => current[clock.Index] is { AsBool: true };

    public bool Breaks(Requirement requirement) => Holds(requirement.Clock) && !Computed(requirement.Condition).AsBool;

    /// <summary>The first of some requirements that the step breaks.</summary>
    public Requirement? FirstBroken(IReadOnlyList<Requirement> requirements)
    {
        for (var i = 0; i < requirements.Count; i++)
        {
            if (Breaks(requirements[i]))
            {
                return requirements[i];
            }
        }

        return null;
    }

    public void TryDeadline() => Try(NextDeadline, null);

    /// <summary>It may be committed only if no deadline is left before it.</summary>
    public void TryRow(TimedRow row) => Try(row.Time, row);

    public void Commit()
    {
        foreach (var signal in plan.Signals)
        {
            if (current[signal.Index] is { } value)
            {
                Keep(signal, value);
            }
        }

        Steps++;
        EarliestRow = Row is null ? Time + 1 : Time;
        if (Row is null)
        {
            PassDeadline();
        }
    }

    /// <summary>Tries each step of a log, up to the deadlines of a time. The caller looks at it, and it is committed before the next.</summary>
    public IEnumerable<int> Through(IReadOnlyList<TimedRow> rows, long end)
    {
        for (var next = 0; next < rows.Count || NextDeadline <= end; Commit())
        {
            if (next < rows.Count && rows[next].Time <= NextDeadline)
            {
                TryRow(rows[next++]);
            }
            else
            {
                TryDeadline();
            }

            yield return Steps;
        }
    }

    protected override bool Has(long position) => true;

    protected override Value Lookup(Signal signal, long position) =>
        current[signal.Index] ?? Shifted(signal, position, -1) ?? Value.Zero(signal.Type);

    protected override Value? Shifted(Signal signal, long position, int offset)
    {
        if (offset == 0)
        {
            return current[signal.Index];
        }

        Work++;
        var values = earlier[signal.Index];
        return values.Count + offset >= 0 ? values[values.Count + offset] : null;
    }

    private void Keep(Signal signal, Value value)
    {
        var values = earlier[signal.Index];
        var reach = Math.Max(1, plan.Reach[signal.Index]);
        if (values.Count > (2L * reach) + Slack)
        {
            values.RemoveRange(0, values.Count - reach);
        }

        values.Add(value);
    }

    private void PassDeadline()
    {
        NextDeadline = long.MaxValue;
        for (var i = 0; i < periods.Length; i++)
        {
            if (deadlines[i] == Time)
            {
                fractions[i] += periods[i].Remainder;
                var carries = fractions[i] >= periods[i].Denominator;
                fractions[i] -= carries ? periods[i].Denominator : 0;
                deadlines[i] += periods[i].Whole + (carries ? 1 : 0);
            }

            NextDeadline = Math.Min(NextDeadline, deadlines[i]);
        }
    }

    private void Try(long time, TimedRow? row)
    {
        Time = time;
        Row = row;
        Work += 4 + (plan.Signals.Length / 2);
        current[timing.Now.Index] = Value.Integer(ScalarType.Int64, time);
        current[timing.IsRow.Index] = Value.Bool(row is not null);
        for (var i = 0; i < deadlines.Length; i++)
        {
            current[plan.Periods[i].Due.Index] = Value.Bool(row is null && deadlines[i] == time);
        }

        for (var i = 0; i < plan.Inputs.Count; i++)
        {
            SetInput(plan.Inputs[i], row);
        }

        foreach (var output in plan.Outputs)
        {
            var isDue = output.Clock is not { } clock || Holds(clock);
            for (var i = 0; i < output.Signals.Count; i++)
            {
                current[output.Signals[i].Index] = isDue ? Computed(output.Signals[i].Definition!) : null;
            }
        }
    }

    private void SetInput(StreamDeclaration input, TimedRow? row)
    {
        var first = row is null ? 0 : plan.Columns[input.Signals[0]];
        current[input.Clock!.Index] = Value.Bool(row?.Values[first] is not null);
        for (var i = 0; i < input.Signals.Count; i++)
        {
            current[input.Signals[i].Index] = row?.Values[first + i];
        }
    }

    private Value Computed(Expr expr)
    {
        Work += expr.Size;
        return Evaluate(expr, 0);
    }
}
