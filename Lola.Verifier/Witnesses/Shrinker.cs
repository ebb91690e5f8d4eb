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
    private const int MostPasses = 3;
    private const int FewestAlike = 8;

    private readonly Goal goal;
    private readonly IReadOnlyList<Signal> inputs;
    private readonly bool isIdeal;
    private readonly long nodes;
    private Witness best;
    private long spent;

    private Shrinker(Goal goal, Witness witness)
    {
        this.goal = goal;
        best = witness;
        inputs = goal.Specification.InputSignals;
        isIdeal = IdealReplay.Violates(goal, witness.Trace) == true;
        nodes = goal.Cone.Size + inputs.Count;
    }

    private IReadOnlyList<Value[]> Rows => best.Trace.Rows;

    /// <summary>Rows are dropped only where the trace is not known to be a shortest one.</summary>
    public static Witness Shrink(Goal goal, Witness witness, bool isShortest)
    {
        var shrinker = new Shrinker(goal, witness);
        var columns = Enumerable.Range(0, shrinker.inputs.Count).ToList();
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var before = shrinker.best;
            if (!isShortest)
            {
                shrinker.DropRows();
            }

            var singly = columns.Except(shrinker.LevelAlike(columns)).ToList();
            singly.ForEach(shrinker.Flatten);
            singly.ForEach(shrinker.Smooth);
            if (shrinker.best == before)
            {
                break;
            }
        }

        return TableRows.Fill(goal, shrinker.best);
    }

    private bool Try(IEnumerable<Value[]> rows)
    {
        spent += nodes * Rows.Count;
        if (spent > Allowance || Replay.Violation(goal, new Trace([.. rows])) is not { } witness)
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

    private bool Try(int[] columns, int from, int to, Value value)
    {
        Value[] With(Value[] row)
        {
            var copy = (Value[])row.Clone();
            Array.ForEach(columns, column => copy[column] = value);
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

    // Many inputs of one type are mostly like channels, of which few are at fault. One by one, they would use up the allowance.
    private List<int> LevelAlike(List<int> columns)
    {
        var levelled = new List<int>();
        foreach (var alike in columns.GroupBy(column => inputs[column].Declared.ToString()).Where(group => group.Count() >= FewestAlike))
        {
            int[] group = [.. alike];
            var type = inputs[group[0]].Declared;
            var commonest = group.GroupBy(column => Rows[^1][column]).MaxBy(same => same.Count())!.Key;
            var quarters = group.Chunk(group.Length / 4).ToList();
            var serving = Roundness.Rounder(type, commonest).Append(commonest).Where(value => quarters.Exists(part => Level(part, value)));
            levelled.AddRange(serving.Take(1).SelectMany(value => LevelByHalves(group, value)));
        }

        return levelled;
    }

    private List<int> LevelByHalves(int[] columns, Value value)
    {
        if (Level(columns, value))
        {
            return [.. columns];
        }

        var half = columns.Length / 2;
        return half == 0 ? [] : [.. LevelByHalves(columns[..half], value), .. LevelByHalves(columns[half..], value)];
    }

    private bool Level(int[] columns, Value value) =>
        Rows.All(row => Array.TrueForAll(columns, column => row[column] == value)) || Try(columns, 0, Rows.Count, value);

    // One value for the whole column, the roundest that serves.
    private void Flatten(int column)
    {
        var type = inputs[column].Declared;
        var values = Rows.Select(row => row[column]).Distinct().ToList();
        var candidates = Roundness.Rounder(type, values[^1]).Concat(values.Count > 1 ? values.TakeLast(4) : []);
        TakeFirst(candidates.Distinct().OrderBy(value => Roundness.Cost(type, value)), column, 0, Rows.Count);
    }

    // Each run of equal values joins the run before it, or else gets a rounder value.
    private void Smooth(int column)
    {
        for (int start = 0, end; start < Rows.Count && spent < Allowance; start = end)
        {
            var value = Rows[start][column];
            end = start + Rows.Skip(start).TakeWhile(row => row[column] == value).Count();
            Value[] before = start > 0 ? [Rows[start - 1][column]] : [];
            TakeFirst(before.Concat(Roundness.Rounder(inputs[column].Declared, value)), column, start, end);
        }
    }

    private void TakeFirst(IEnumerable<Value> candidates, int column, int from, int to)
    {
        foreach (var candidate in candidates)
        {
            if (Try([column], from, to, candidate))
            {
                return;
            }
        }
    }
}
