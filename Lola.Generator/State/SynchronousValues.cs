using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>What holds a signal's value of this step, and what does so where the event is an <c>Input</c>, if that differs.</summary>
internal sealed record Variables(string InStep, string? InInput = null);

/// <summary>Where a synchronous class keeps each signal's values: this step's in a variable, and earlier ones in its history.</summary>
internal sealed class SynchronousValues : StepValues
{
    private readonly Dictionary<Signal, Field> results = [];
    private readonly Dictionary<Signal, Variables> variables = [];
    private readonly HashSet<Signal> unpredictable;

    /// <param name="variableOf">The variable for an input's value, or a local for an output's; null to keep an output's in a field.</param>
    public SynchronousValues(
        Specification specification,
        IReadOnlyList<Signal> signals,
        Histories histories,
        Fields fields,
        Func<Signal, Variables?> variableOf
    )
        : base(histories)
    {
        unpredictable = Predictability.Unpredictable(specification);
        foreach (var signal in signals)
        {
            var history = histories.Allocate(signal, fields);
            var variable = variableOf(signal);
            var hasProperty = signal.Stream is { IsInput: false, IsHidden: false };
            if (variable is null || (history is null && hasProperty))
            {
                var zero = Value.Zero(TypeOfVariable(signal));
                results[signal] = fields.Add(Fields.StemOf(signal) + "Now", zero, signal.Name, isResultOnly: true);
            }

            variables[signal] = variable ?? new(results[signal].Name);
        }
    }

    public bool HasHistory(Signal signal) => Histories[signal] is not null;

    /// <summary>Whether the history is one field with the number of the step before.</summary>
    public bool KeepsOneNumber(Signal signal) => Histories[signal] is ShiftedHistory && Histories.DepthOf(signal) == 1;

    /// <summary>Whether a read may need the history, and not only this step's value.</summary>
    public bool LooksBack(Read read, int delay) => read is not Access || Histories.AgeOf(Sample.First(read, delay)) > 0;

    /// <summary>The field with an output's latest value, for one that has no history.</summary>
    public Field ResultOf(Signal signal) => results[signal];

    public string VariableOf(StepFrame frame, Signal signal) =>
        (frame.ReadsInput ? variables[signal].InInput : null) ?? variables[signal].InStep;

    public override bool IsUnpredictable(Signal signal) => unpredictable.Contains(signal);

    public override Term Current(StepFrame frame, Signal signal) => View(frame, signal, Variable(frame, signal));

    /// <summary>An output's value of the step before; zero for a hidden one whose past nothing reads.</summary>
    public Term Latest(StepFrame frame, Signal signal)
    {
        if (Histories[signal] is { } history)
        {
            return View(frame, signal, history.Read(frame, 1));
        }

        return results.TryGetValue(signal, out var result)
            ? View(frame, signal, frame.Updating(result))
            : frame.Terms.Constant(Value.Zero(signal.Type));
    }

    /// <summary>Keeps this step's value for later steps and for the output's property.</summary>
    public IEnumerable<Statement> Store(StepFrame frame, Signal signal)
    {
        if (Histories[signal] is { } history)
        {
            return history.Push(frame, Current(frame, signal));
        }

        var isShown =
            results.TryGetValue(signal, out var result) && result.Name != VariableOf(frame, signal) && frame.Phase != StepPhase.Batch;
        return isShown ? [frame.Assign(result, Variable(frame, signal))] : [];
    }

    /// <summary>An unpredictable output is kept as 0 or 1.</summary>
    private ScalarType TypeOfVariable(Signal signal) => IsUnpredictable(signal) && !signal.Stream.IsInput ? Logic.BitType : signal.Type;

    private Term Variable(StepFrame frame, Signal signal) => frame.Terms.Variable(VariableOf(frame, signal), TypeOfVariable(signal));
}
