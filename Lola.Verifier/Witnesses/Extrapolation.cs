using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>Drives narrow counters until they wrap, by continuing short runs in which one counts. Random runs seldom keep it up so long.</summary>
internal static class Extrapolation
{
    private const int Length = 300;
    private const int MostRuns = 12;

    public static Witness? FindViolation(Goal goal, IEnumerable<Evaluator> shortRuns)
    {
        var narrow = goal.Cone.Outputs.FindAll(output => output.Type is ScalarType.Int8 or ScalarType.UInt8);
        if (narrow.Count == 0)
        {
            return null;
        }

        var counting = shortRuns.Where(run => run.Trace.Length >= 3 && narrow.Exists(counter => Counts(run, counter)));
        var found = counting.Take(MostRuns).Select(run => Replay.Violation(goal, Continue(run))).OfType<Witness>().FirstOrDefault();
        return found is null ? null : Shrinker.Shrink(goal, found, isShortest: false);
    }

    private static bool Counts(Evaluator run, Signal counter)
    {
        long Step(int back) => run[counter, run.Trace.Length - back].Bits - run[counter, run.Trace.Length - back - 1].Bits;
        return Step(1) != 0 && Step(1) == Step(2);
    }

    private static Trace Continue(Evaluator run)
    {
        var rows = run.Trace.Rows.ToList();
        while (rows.Count < Length)
        {
            rows.Add([.. run.Specification.InputSignals.Select((input, column) => Next(input, rows[^2][column], rows[^1][column]))]);
        }

        return new Trace(rows);
    }

    // A number goes on changing as it did last.
    private static Value Next(Signal input, Value before, Value last)
    {
        if (input.Type == ScalarType.Bool || input.Declared.Shape == TypeShape.Enum)
        {
            return last;
        }

        var change = Operations.Apply(Operator.Subtract, input.Type, last, before);
        return Operations.Apply(Operator.Add, input.Type, last, change);
    }
}
