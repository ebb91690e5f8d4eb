using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Cli.Editor.Proofs;

/// <summary>A trace's values in one short text for each signal. Brackets mark those of the step that the trace is about.</summary>
internal static class WitnessValues
{
    private const int ValuesBefore = 3;
    private const int ValuesAfter = 2;
    private const int MostSignals = 60;

    // The evaluator keeps every value. A longer log is shown by its message and its plot alone.
    private const long MostTimedValues = 5_000_000;

    public static List<ShownValues> Of(Specification specification, Witness witness)
    {
        var signals = witness.Signals.Concat(witness.Omitted).Take(MostSignals).OrderBy(signal => signal.Index).ToList();
        return witness.Log is { } log
            ? OfLog(specification, log, witness.Position, signals)
            : OfTrace(specification, witness.Trace, witness.Position, signals);
    }

    // "level = …, 3.0, [0.2], 0.2"
    private static List<ShownValues> OfTrace(Specification specification, Trace trace, int focus, List<Signal> signals)
    {
        var run = new Evaluator(specification, trace);
        var first = Math.Max(0, focus - ValuesBefore);
        var positions = Enumerable.Range(first, Math.Min(trace.Length - 1, focus + ValuesAfter) - first + 1);
        string Cell(Signal signal, int position) => Marked(Show(signal, run[signal, position]), position == focus && trace.Length > 1);
        return signals.ConvertAll(signal => Row(signal, positions.Select(position => Cell(signal, position)), isCut: first > 0));
    }

    // "level = 3.0 at 0.1s, [0.2 at 1s]": in a timed file each signal has values at its own times.
    private static List<ShownValues> OfLog(Specification specification, TimedTrace log, int focus, List<Signal> signals)
    {
        if ((long)focus * specification.Signals.Count > MostTimedValues)
        {
            return [];
        }

        var run = new TimedEvaluator(specification);
        var histories = signals.ToDictionary(signal => signal, _ => new List<(Value Value, long Time, bool IsFocus)>());
        var position = 0;
        foreach (var step in log.Steps(specification.Timing!).Take(focus + 1))
        {
            run.Step(step);
            foreach (var (signal, history) in histories.Where(entry => run[entry.Key] is not null))
            {
                history.Add((run[signal]!.Value, step.Time, position == focus));
            }

            position++;
        }

        IEnumerable<string> Cells(Signal signal) =>
            histories[signal]
                .TakeLast(ValuesBefore)
                .Select(cell => Marked($"{Show(signal, cell.Value)} at {Nanoseconds.ToSeconds(cell.Time)}s", cell.IsFocus))
                .DefaultIfEmpty("no value");
        return signals.ConvertAll(signal => Row(signal, Cells(signal), isCut: histories[signal].Count > ValuesBefore));
    }

    private static string Show(Signal signal, Value value) =>
        ValueText.IsNearlyRound(value) ? ValueText.Exact(signal.Declared, value) : ValueText.Brief(signal.Declared, value);

    private static string Marked(string cell, bool isFocus) => isFocus ? $"[{cell}]" : cell;

    private static ShownValues Row(Signal signal, IEnumerable<string> cells, bool isCut) =>
        new(signal.Stream.Name, $"{signal.Name} = {(isCut ? "…, " : "")}{string.Join(", ", cells)}");
}
