using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>Makes a counterexample short and its values round and steady, replaying every step.</summary>
internal sealed class Shrinker
{
    // In evaluated expression nodes, so that the result does not depend on the machine's speed.
    private const long Allowance = 3_000_000;

    private readonly Goal goal;
    private readonly bool isIdeal;
    private readonly long nodes;
    private Witness best;
    private long spent;

    private Shrinker(Goal goal, Witness witness) =>
        (this.goal, best, isIdeal, nodes) = (
            goal,
            witness,
            IdealReplay.Violates(goal, witness.Trace) == true,
            goal.Cone.Size + goal.Specification.InputSignals.Count
        );

    private IReadOnlyList<Value[]> Rows => best.Trace.Rows;

    /// <summary>Rows are dropped only where the trace is not known to be a shortest one.</summary>
    public static Witness Shrink(Goal goal, Witness witness, bool isShortest)
    {
        var shrinker = new Shrinker(goal, witness);
        var columns = Enumerable.Range(0, goal.Specification.InputSignals.Count).ToList();
        for (var pass = 0; pass < 3; pass++)
        {
            var before = shrinker.best;
            if (!isShortest)
            {
                shrinker.DropRows();
            }

            columns.ForEach(shrinker.Flatten);
            columns.ForEach(shrinker.Smooth);
            if (shrinker.best == before)
            {
                break;
            }
        }

        return shrinker.best with
        {
            Signals = Replay.SignalsThatMatter(goal, shrinker.best.Culprit),
        };
    }

    private bool Try(IEnumerable<Value[]> rows)
    {
        if ((spent += nodes * Rows.Count) > Allowance || Replay.Violation(goal, new Trace([.. rows])) is not { } witness)
        {
            return false;
        }

        // A fault of the design must not shrink into one of rounding.
        if (isIdeal && IdealReplay.Violates(goal, witness.Trace) != true)
        {
            return false;
        }

        best = witness;
        return true;
    }

    private bool Try(int column, int from, int to, Value value)
    {
        Value[] With(Value[] row)
        {
            var copy = (Value[])row.Clone();
            copy[column] = value;
            return copy;
        }

        return Try(Rows.Select((row, position) => position >= from && position < to ? With(row) : row));
    }

    private void DropRows()
    {
        if (best.Position + 1 < Rows.Count)
        {
            Try(Rows.Take(best.Position + 1));
        }

        for (var chunk = Rows.Count / 2; chunk >= 1; chunk /= 2)
        {
            for (var start = 0; start + chunk <= Rows.Count && chunk < Rows.Count; )
            {
                start += Try(Rows.Take(start).Concat(Rows.Skip(start + chunk))) ? 0 : chunk;
            }
        }
    }

    // One value for the whole column, the roundest that serves.
    private void Flatten(int column)
    {
        var values = Rows.Select(row => row[column]).Distinct().ToList();
        var candidates = Roundness.Rounder(values[^1]).Concat(values.Count > 1 ? values.TakeLast(4) : []);
        _ = candidates.Distinct().OrderBy(Roundness.Cost).Any(value => Try(column, 0, Rows.Count, value));
    }

    // Each run of equal values joins the run before it, or else gets a rounder value.
    private void Smooth(int column)
    {
        for (int start = 0, end; start < Rows.Count && spent < Allowance; start = end)
        {
            var value = Rows[start][column];
            for (end = start + 1; end < Rows.Count && Rows[end][column] == value; )
            {
                end++;
            }

            var (from, to) = (start, end);
            if (from > 0 && Try(column, from, to, Rows[from - 1][column]))
            {
                continue;
            }

            _ = Roundness.Rounder(value).Any(rounder => Try(column, from, to, rounder));
        }
    }
}
