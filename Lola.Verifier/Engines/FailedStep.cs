using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Engines;

/// <summary>A model of a failed induction: the paper's name for its case, the conjunct that fails, and a table.</summary>
internal sealed record FailedStep(string Case, Expr Conjunct, IReadOnlyList<string> Table)
{
    /// <summary>Reads the step from a query's model; null if only an invariant fails in it.</summary>
    public static FailedStep? Read(InductionStep step, Query query)
    {
        const int reach = 3;
        var (unrolling, goal) = (step.Unrolling, step.Unrolling.Problem.Goal);
        if (goal.Assertions.Zip(query.Values(step.Assertions)).FirstOrDefault(pair => !pair.Second.IsTrue).First is not { } conjunct)
        {
            return null;
        }

        var near = step.Span.Where(position => Math.Abs(position) <= reach).ToList();
        var existing = near.Zip(query.Values(near.ConvertAll(unrolling.Positions.Exists)))
            .Where(pair => pair.Second.IsTrue)
            .Select(pair => pair.First)
            .ToList();
        var ends = query.Values([unrolling.Positions.Outermost.First, unrolling.Positions.Outermost.Last]);
        var rows = Replay
            .SignalsThatMatter(goal, conjunct)
            .Select(signal =>
            {
                var known = existing.FindAll(position => unrolling.Find(signal, position) is not null);
                var cells = known
                    .Zip(query.Values(known.ConvertAll(position => unrolling.At(signal, position).Text)))
                    .ToDictionary(
                        pair => pair.First,
                        pair =>
                            signal.Type.IsInteger() && pair.Second.AsNumber() is { } whole
                                ? whole.ToString()
                                : TraceTable.Format(unrolling.Decode(pair.Second, signal.Type), exactly: false)
                    );
                return (signal.Name, (Func<int, string>)(position => cells.GetValueOrDefault(position, "any")));
            });
        var table = TraceTable.Render(
            [.. rows],
            existing[0],
            existing[^1],
            0,
            position => position == 0 ? "i" : $"i{(position > 0 ? "+" : "")}{TraceTable.Number(position)}",
            "fails here"
        );
        return new FailedStep(
            !ends[0].IsTrue ? "Begin"
                : !ends[1].IsTrue ? "End"
                : "Run",
            conjunct,
            table
        );
    }
}
