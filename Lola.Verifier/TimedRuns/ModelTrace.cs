using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedRuns;

/// <summary>Turns a real run into the trace of a model that stands for it, by the meanings of the model's inputs.</summary>
internal sealed class ModelTrace
{
    private readonly Simulator run;
    private readonly Dictionary<Aggregation, Queue<(long Time, Value Value)>> windows;
    private readonly long finalTime;

    private ModelTrace(TimedModel model, RunPlan plan, long finalTime)
    {
        this.finalTime = finalTime;
        run = new Simulator(plan);
        var measured = model.Meanings.Values.OfType<WindowMeasure>().Select(measure => measure.Window).Distinct();
        windows = measured.ToDictionary(window => window, _ => new Queue<(long, Value)>());
    }

    /// <summary>Up to the deadlines of a time, or as far as some positions or the assumptions go.</summary>
    /// <param name="model">Of the plan's claim.</param>
    /// <param name="plan">What is run.</param>
    /// <param name="rows">The log.</param>
    /// <param name="end">No earlier than the last row.</param>
    /// <param name="longest">The most positions.</param>
    /// <param name="then">A focused model's fixed time, no earlier than the end; null for the end itself.</param>
    /// <param name="onStep">Is shown the run in each step that becomes a position.</param>
    public static Trace Of(
        TimedModel model,
        RunPlan plan,
        IReadOnlyList<TimedRow> rows,
        long end,
        int longest,
        long? then = null,
        Action<Simulator>? onStep = null
    )
    {
        var lifting = new ModelTrace(model, plan, then ?? end);
        var run = lifting.run;
        var inputs = model.Goal.Specification.InputSignals;
        var positions = new List<Value[]>();
        foreach (var _ in run.Through(rows, end).TakeWhile(_ => positions.Count < longest && run.FirstBroken(plan.Claim.Assumed) is null))
        {
            lifting.Slide();
            if (model.Steps.Flags.Keys.Any(run.Holds))
            {
                positions.Add([.. inputs.Select(input => lifting.ValueOf(model.Meanings[input], input.Type))]);
                onStep?.Invoke(run);
            }
        }

        return new Trace(positions);
    }

    private void Slide()
    {
        foreach (var (window, values) in windows)
        {
            // A count does not need the values, so they may not have been computed.
            if (run.Holds(window.Target.Clock!))
            {
                values.Enqueue((run.Time, run[window.Target] ?? default));
            }

            while (values.Count > window.Length || (values.Count > 0 && values.Peek().Time <= run.Time - window.Duration))
            {
                values.Dequeue();
            }
        }
    }

    private Value ValueOf(Meaning meaning, ScalarType type) =>
        meaning switch
        {
            OriginalValue original => original.Clock is null || run.Holds(original.Clock)
                ? run.Evaluate(original.Original, 0)
                : original.Filler,
            WindowMeasure measure => Measure(windows[measure.Window], measure.Function, type),
            FinalTime => Value.Integer(type, finalTime),
            _ => throw new ArgumentException($"Nothing says what a {meaning.GetType().Name} is in a run.", nameof(meaning)),
        };

    private static Value Measure(Queue<(long Time, Value Value)> window, WindowFunction function, ScalarType type)
    {
        if (function == WindowFunction.Count)
        {
            return Value.Integer(type, window.Count);
        }

        var op = function == WindowFunction.Min ? Operator.Min : Operator.Max;
        return window.Select(entry => entry.Value).DefaultIfEmpty(Value.Zero(type)).Aggregate((a, b) => Operations.Apply(op, type, a, b));
    }
}
