using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.TimedRuns;

/// <summary>Gives a breach few rows and cells, and round times and values. Every change is run before it is kept.</summary>
internal sealed class LogShrinker
{
    private const long Allowance = 20_000_000;
    private const long IdealAllowance = 20_000_000;
    private const int MostPasses = 3;
    private const int FewRows = 20;

    private static readonly long[] Units =
    [
        60_000_000_000,
        10_000_000_000,
        1_000_000_000,
        100_000_000,
        50_000_000,
        10_000_000,
        1_000_000,
        1_000,
    ];

    private readonly RunPlan plan;
    private readonly WorkMeter meter;
    private bool checksIdeal;
    private Breach best;

    private LogShrinker(RunPlan plan, Breach breach, CancellationToken cancellation)
    {
        this.plan = plan;
        meter = new WorkMeter(Allowance, cancellation);
        best = breach;
    }

    private IReadOnlyList<TimedRow> Rows => best.Rows;

    /// <summary>With <paramref name="isIdeal"/>, a fault of the design does not shrink into one of rounding.</summary>
    public static Breach Shrink(RunPlan plan, Breach breach, bool isIdeal, CancellationToken cancellation)
    {
        var shrinker = new LogShrinker(plan, breach, cancellation);
        shrinker.Run();
        if (
            isIdeal
            && shrinker.best != breach
            && IdealRun.Confirms(plan, shrinker.best, new WorkMeter(IdealAllowance, cancellation)) == false
        )
        {
            shrinker = new LogShrinker(plan, breach, cancellation) { checksIdeal = true };
            shrinker.Run();
        }

        return shrinker.best;
    }

    private static TimedRow Shifted(TimedRow row, long by) => row with { Time = row.Time + by };

    private void Run()
    {
        for (var pass = 0; pass < MostPasses && !meter.IsSpent; pass++)
        {
            var before = best;

            // A late start makes every further run longer.
            if (Rows is [{ Time: > 10 * Nanoseconds.PerSecond }, ..])
            {
                Try(Rows.Select(row => Shifted(row, Nanoseconds.PerSecond - Rows[0].Time)));
            }

            DropKindsOfRows();
            DropRows();
            foreach (var input in plan.Inputs)
            {
                DropCells(input);
                input.Signals.ToList().ForEach(Flatten);
            }

            for (var row = 0; row < Rows.Count; row++)
            {
                RoundTime(row);
            }

            plan.Inputs.SelectMany(input => input.Signals).ToList().ForEach(Smooth);
            if (best == before)
            {
                break;
            }
        }
    }

    private bool Try(IEnumerable<TimedRow> changed, long later = 0)
    {
        if (meter.IsSpent)
        {
            return false;
        }

        List<TimedRow> rows = [.. changed];
        var isInOrder = rows.Zip(rows.Skip(1)).All(pair => pair.First.Time <= pair.Second.Time) && rows is not [{ Time: < 0 }, ..];
        var end = best.Time + Math.Max(0, later) + plan.Periods.Select(clock => clock.Period.Whole).DefaultIfEmpty().Min();
        if (!isInOrder || Breach.Find(plan, rows, end, meter) is not { } breach)
        {
            return false;
        }

        if (checksIdeal && IdealRun.Confirms(plan, breach, meter) != true)
        {
            return false;
        }

        best = breach;
        return true;
    }

    // Rows in which the same conditions hold mostly have the same effect. Of many rows, it may be none at all.
    private void DropKindsOfRows()
    {
        if (Rows.Count < FewRows)
        {
            return;
        }

        var run = new Simulator(plan);
        var flags = Array.FindAll(plan.Signals, signal =>
            signal.Type == ScalarType.Bool && signal.Stream.Origin?.Role != HiddenRole.WindowPart
        );
        var kinds = run.Through(Rows, best.End)
            .Where(_ => run.Row is not null)
            .Select(_ => (Row: run.Row!, Kind: string.Concat(flags.Select(flag => run.Holds(flag) ? '1' : '0'))))
            .ToLookup(each => each.Kind, each => each.Row);
        meter.Spend(run.Work);
        foreach (var kind in kinds.Where(kind => kind.Count() >= FewRows / 2).OrderByDescending(kind => kind.Count()))
        {
            Try(Rows.Except(kind));
        }
    }

    // Later rows keep their times, or else move up.
    private void DropRows()
    {
        for (var chunk = Rows.Count; chunk >= 1; chunk = chunk == 1 ? 0 : (chunk + 1) / 2)
        {
            for (var start = 0; start < Rows.Count && !meter.IsSpent; )
            {
                var before = Rows.Take(start).ToList();
                var after = Rows.Skip(start + chunk).ToList();
                var gap = after.Count == 0 ? 0 : after[0].Time - Rows[start].Time;
                var isDropped = (gap > 0 && Try([.. before, .. after.Select(row => Shifted(row, -gap))])) || Try([.. before, .. after]);
                start += isDropped ? 0 : chunk;
            }
        }
    }

    private bool TryCells(IEnumerable<Signal> signals, int from, int to, Value? value)
    {
        var columns = signals.Select(signal => plan.Columns[signal]).ToList();
        TimedRow With(TimedRow row) =>
            row with
            {
                Values = [.. row.Values.Select((cell, column) => cell is not null && columns.Contains(column) ? value : cell)],
            };
        var changes = Rows.Take(to).Skip(from).Any(row => row.Values[columns[0]] is { } cell && cell != value);
        return changes && Try(Rows.Select((row, index) => index >= from && index < to ? With(row) : row));
    }

    private void DropCells(StreamDeclaration input)
    {
        if (plan.Inputs.Count > 1 && !TryCells(input.Signals, 0, Rows.Count, null))
        {
            for (var row = 0; row < Rows.Count && !meter.IsSpent; row++)
            {
                TryCells(input.Signals, row, row + 1, null);
            }
        }
    }

    private void RoundTime(int row)
    {
        var time = Rows[row].Time;
        var previous = row == 0 ? 0 : Rows[row - 1].Time;
        int Roughness(long candidate) => Units.TakeWhile(unit => candidate % unit != 0).Count();
        var near = Units.SelectMany(unit => new[] { ((previous / unit) + 1) * unit, time / unit * unit, ((time / unit) + 1) * unit });
        var rounder = near.Prepend(previous)
            .Where(candidate => candidate >= previous && candidate <= (2 * time) + Nanoseconds.PerSecond)
            .Where(candidate =>
                Roughness(candidate) < Roughness(time) || (candidate < time && Roughness(candidate) <= Math.Max(2, Roughness(time)))
            );
        foreach (
            var shift in rounder
                .Distinct()
                .Order()
                .OrderBy(candidate => Math.Max(2, Roughness(candidate)))
                .Select(candidate => candidate - time)
        )
        {
            IEnumerable<TimedRow> Moved(int last) =>
                Rows.Select((each, index) => index >= row && index <= last ? Shifted(each, shift) : each);
            if (Try(Moved(Rows.Count), shift) || (row + 1 < Rows.Count && Try(Moved(row), shift)))
            {
                return;
            }
        }
    }

    // One value for the whole column, the roundest that serves.
    private void Flatten(Signal signal)
    {
        var values = Rows.Select(row => row.Values[plan.Columns[signal]]).OfType<Value>().Distinct().ToList();
        var candidates = values.Count == 0 ? [] : Roundness.Rounder(signal.Declared, values[^1]).Concat(values.TakeLast(4));
        var roundestFirst = candidates.Distinct().OrderBy(value => Roundness.Cost(signal.Declared, value));
        _ = roundestFirst.Any(value => (values is [var only] && only == value) || TryCells([signal], 0, Rows.Count, value));
    }

    private void Smooth(Signal signal)
    {
        var column = plan.Columns[signal];
        var isFlat = Rows.Select(row => row.Values[column]).OfType<Value>().Distinct().Count() <= 1;
        for (var row = 0; row < Rows.Count && !isFlat && !meter.IsSpent; row++)
        {
            if (Rows[row].Values[column] is { } value)
            {
                _ = Roundness.Rounder(signal.Declared, value).Any(rounder => TryCells([signal], row, row + 1, rounder));
            }
        }
    }
}
