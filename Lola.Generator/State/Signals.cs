using Lola.Core.Kernel;
using Lola.Generator.Terms;

namespace Lola.Generator.State;

/// <summary>What holds a signal's value of this step, and what does so in a batch if that differs.</summary>
internal sealed record Variables(string InStep, string? InBatch = null);

/// <summary>Where each signal's values are kept: this step's in a variable, earlier ones in a history as deep as its readers need.</summary>
internal sealed class Signals
{
    // Beyond this, moving each value along costs more than indexing a ring.
    private const int MaxShifted = 4;

    // With more, a field for each value could pass the runtime's limit on fields.
    private const int MaxValuesInFields = 20_000;

    private readonly Schedule schedule;
    private readonly History?[] histories;
    private readonly Field?[] results;
    private readonly Variables[] variables;
    private readonly HashSet<Signal> unpredictable;
    private readonly int[] depths;

    /// <param name="variableOf">The variable for an input's value, or a local for an output's; null to keep an output's in a field.</param>
    public Signals(Specification specification, IReadOnlyList<Sample> samples, Fields fields, Func<Signal, Variables?> variableOf)
    {
        schedule = specification.Schedule;
        unpredictable = Predictability.Unpredictable(specification);
        var count = specification.Signals.Count;
        (histories, results, variables) = (new History?[count], new Field?[count], new Variables[count]);
        depths = new int[count];
        var farthest = new Sample?[count];
        foreach (var sample in samples)
        {
            var index = sample.Signal.Index;
            depths[index] = Math.Max(depths[index], AgeOf(sample));

            // The default of the farthest read saves the most tests.
            if (sample is { Fallback: not null, Offset: < 0 } && !(farthest[index]?.Lag >= sample.Lag))
            {
                farthest[index] = sample;
            }
        }

        var maxShifted = depths.Sum(depth => 1 + Math.Min(depth, MaxShifted)) <= MaxValuesInFields ? MaxShifted : 1;
        foreach (var signal in specification.Signals)
        {
            var preload = farthest[signal.Index]?.Fallback ?? Value.Zero(signal.Type);
            var history = histories[signal.Index] = ChooseHistory(signal, depths[signal.Index], preload, fields, maxShifted);
            var variable = variableOf(signal);
            if (variable is null || (history is null && !signal.Stream.IsInput))
            {
                results[signal.Index] = fields.Add(
                    Fields.StemOf(signal) + "Now",
                    Value.Zero(TypeOfVariable(signal)),
                    signal.Name,
                    isResultOnly: true
                );
            }

            variables[signal.Index] = variable ?? new(results[signal.Index]!.Name);
        }
    }

    public bool HasHistory(Signal signal) => histories[signal.Index] is not null;

    /// <summary>Whether the history is one field with the number of the step before.</summary>
    public bool KeepsOneNumber(Signal signal) => depths[signal.Index] == 1 && signal.Type != ScalarType.Bool;

    /// <summary>Whether a read may need the history, and not only this step's value.</summary>
    public bool LooksBack(Read read, int delay) => read is Fold || AgeOf(Sample.First(read, delay)) > 0;

    /// <summary>Whether the history holds the sample's fallback wherever the sample is before the start, so that nothing need be tested.</summary>
    public bool IsPreloaded(Sample sample) => sample.Fallback is { } fallback && histories[sample.Signal.Index]?.Preload == fallback;

    /// <summary>Whether <see cref="Latest"/> is zero before the first step.</summary>
    public bool StartsAtZero(Signal signal) => histories[signal.Index]?.Preload.Bits is null or 0;

    public string VariableOf(Frame frame, Signal signal) =>
        (frame.Phase == Phase.Batch ? variables[signal.Index].InBatch : null) ?? variables[signal.Index].InStep;

    public bool IsUnpredictable(Signal signal) => unpredictable.Contains(signal);

    /// <summary>An unpredictable output is kept as 0 or 1.</summary>
    public ScalarType TypeOfVariable(Signal signal) => IsUnpredictable(signal) && !signal.Stream.IsInput ? Logic.BitType : signal.Type;

    public Term Current(Frame frame, Signal signal) => View(frame, signal, Variable(frame, signal));

    /// <summary>An output's value of the step before.</summary>
    public Term Latest(Frame frame, Signal signal) =>
        View(frame, signal, histories[signal.Index]?.Read(frame, 1) ?? frame.Updating(results[signal.Index]!));

    /// <summary>The value that is kept for a sample, whether or not its position exists.</summary>
    public Term Read(Frame frame, Sample sample) =>
        AgeOf(sample) is > 0 and var age
            ? View(frame, sample.Signal, histories[sample.Signal.Index]!.Read(frame, age))
            : Current(frame, sample.Signal);

    /// <summary>Keeps this step's value for later steps and for the output's property.</summary>
    public IEnumerable<Statement> Store(Frame frame, Signal signal) =>
        histories[signal.Index] is { } history ? history.Push(frame, Current(frame, signal))
        : results[signal.Index] is { } result && result.Name != VariableOf(frame, signal) && frame.Phase != Phase.Batch
            ? [frame.Assign(result, Variable(frame, signal))]
        : [];

    private Term Variable(Frame frame, Signal signal) => frame.Terms.Variable(VariableOf(frame, signal), TypeOfVariable(signal));

    private Term View(Frame frame, Signal signal, Term kept) =>
        !IsUnpredictable(signal) ? kept
        : kept.Type == ScalarType.Bool ? frame.Terms.Logic.UnpredictableStored(kept)
        : frame.Terms.Logic.FromBit(kept);

    private int AgeOf(Sample sample) => sample.Lag - schedule.DelayOf(sample.Signal.Stream)!.Value;

    private static History? ChooseHistory(Signal signal, int depth, Value preload, Fields fields, int maxShifted) =>
        depth == 0 ? null
        : signal.Type == ScalarType.Bool && depth <= Bits.Capacity ? new BitHistory(fields, signal, depth, preload)
        : depth <= maxShifted ? new ShiftedHistory(fields, signal, depth, preload)
        : new RingHistory(fields, signal, depth, preload);
}
