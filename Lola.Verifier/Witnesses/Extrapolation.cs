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
        var counting =
            narrow.Count == 0 ? [] : shortRuns.Where(run => run.Trace.Length >= 3 && narrow.Exists(counter => Counts(run, counter)));
        return
            counting
                .Take(MostRuns)
                .Select(run => Replay.Violation(goal, Continue(run.Trace)))
                .FirstOrDefault(witness => witness is not null)
                is { } found
            ? Shrinker.Shrink(goal, found, isShortest: false)
            : null;
    }

    private static bool Counts(Evaluator run, Signal counter)
    {
        long Step(int back) => run[counter, run.Trace.Length - back].Bits - run[counter, run.Trace.Length - back - 1].Bits;
        return Step(1) != 0 && Step(1) == Step(2);
    }

    // Each number goes on changing as it did last.
    private static Trace Continue(Trace start)
    {
        var rows = start.Rows.ToList();
        while (rows.Count < Length)
        {
            rows.Add([
                .. rows[^1]
                    .Zip(rows[^2], (last, before) =>
                        last.Type == ScalarType.Bool
                            ? last
                            : Operations.Apply(Operator.Add, last.Type, last, Operations.Apply(Operator.Subtract, last.Type, last, before))
                    ),
            ]);
        }

        return new Trace(rows);
    }
}
