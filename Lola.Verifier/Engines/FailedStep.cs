using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Engines;

/// <summary>A step on which induction fails, as the evaluator has confirmed: the conjunct that is false in it, and a table.</summary>
internal sealed record FailedStep(Expr Conjunct, IReadOnlyList<string> Table)
{
    private const int FarthestShown = 3;

    /// <summary>
    /// Reads the step from a query's model. Null if only an invariant fails in it, or if it fails only because the solver's
    /// arithmetic is coarser or finer than the monitor's.
    /// </summary>
    public static FailedStep? Read(InductionStep step, Query query)
    {
        if (query.Values(step.Assertions).All(holds => holds.IsTrue))
        {
            return null;
        }

        var replay = ReplayOf(step, query);
        var conjunct = replay.FailingAssertion(step.Unrolling.Problem.Goal);
        return conjunct is null ? null : new FailedStep(conjunct, TableOf(step.Unrolling, replay, conjunct));
    }

    private static StepReplay ReplayOf(InductionStep step, Query query)
    {
        var flags = step.Unrolling.Positions.Flags;
        var existing = flags
            .Keys.Zip(query.Values([.. flags.Values]))
            .Where(flag => flag.Second.IsTrue)
            .Select(flag => flag.First)
            .ToList();
        var first = existing.Min();
        var last = existing.Max();
        var model = new Dictionary<int, Dictionary<Signal, Value>>();
        Value Given(Signal signal, int position)
        {
            if (!model.TryGetValue(position, out var values))
            {
                values = FreeValues(step, query, position);
                model[position] = values;
            }

            return values.GetValueOrDefault(signal, Replay.RestingValue(signal));
        }

        bool Exists(int position) => position >= first && position <= last;
        return new StepReplay([.. step.Span.Where(Exists)], Exists, Given);
    }

    private static Dictionary<Signal, Value> FreeValues(InductionStep step, Query query, int position)
    {
        var unrolling = step.Unrolling;
        var cone = unrolling.Problem.Goal.Cone;
        var free = (step.Span.Contains(position) ? cone.Inputs : cone.Signals).FindAll(signal =>
            unrolling.Find(signal, position) is not null
        );
        var values = query.Values(free.ConvertAll(signal => unrolling.At(signal, position).Text));
        return free.Zip(values).ToDictionary(pair => pair.First, pair => unrolling.Decode(pair.Second, pair.First.Type));
    }

    private static List<string> TableOf(Unrolling unrolling, StepReplay replay, Expr conjunct)
    {
        var rows = TableRows.Choose(unrolling.Problem.Goal, new Occurrence(conjunct, 0), replay.Causes);
        string Cell(Signal signal, int position) =>
            unrolling.Find(signal, position) is null ? "any" : ValueText.Exact(signal.Declared, replay[signal, position]);

        var heading = new TableLine("position", position => FormattableString.Invariant($"i{position:+0;-0;''}"));
        var lines = rows.Shown.Select(signal => new TableLine(signal.Name, position => Cell(signal, position)));
        var near = replay.Positions.GetViewBetween(-FarthestShown, FarthestShown);
        return [.. new TableLayout([heading, .. lines], near.Min, near.Max, 0).Render("fails here"), .. TraceTable.NoteOn(rows.Omitted)];
    }
}
