using Lola.Core.Kernel;

namespace Lola.Generator.State;

/// <summary>Each signal's history, as deep as its readers need.</summary>
internal sealed class Histories
{
    // Beyond this, moving each value along costs more than indexing a ring.
    private const int MaxShifted = 4;

    // With more, a field for each value could pass the runtime's limit on fields.
    private const int MaxValuesInFields = 20_000;

    private readonly Schedule schedule;
    private readonly ISet<Signal> recalled;
    private readonly History?[] histories;
    private readonly Sample?[] farthest;
    private readonly int[] depths;
    private readonly int maxShifted;

    /// <param name="recalled">The signals that are read at a computed distance.</param>
    public Histories(Specification specification, IEnumerable<Sample> samples, ISet<Signal> recalled)
    {
        schedule = specification.Schedule;
        this.recalled = recalled;
        histories = new History?[specification.Signals.Count];
        farthest = new Sample?[histories.Length];
        depths = new int[histories.Length];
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

        maxShifted = depths.Sum(depth => 1 + Math.Min(depth, MaxShifted)) <= MaxValuesInFields ? MaxShifted : 1;
    }

    /// <summary>Null if nothing reads the signal's past.</summary>
    public History? this[Signal signal] => histories[signal.Index];

    /// <summary>Adds the fields of a signal's history, if it needs one.</summary>
    public History? Allocate(Signal signal, Fields fields)
    {
        var depth = DepthOf(signal);
        var preload = farthest[signal.Index]?.Fallback ?? Value.Zero(signal.Type);
        return histories[signal.Index] = depth switch
        {
            0 => null,
            _ when recalled.Contains(signal) => new RingHistory(fields, signal, depth, preload),
            <= Bits.Capacity when signal.Type == ScalarType.Bool => new BitHistory(fields, signal, depth, preload),
            _ when depth <= maxShifted => new ShiftedHistory(fields, signal, depth, preload),
            _ => new RingHistory(fields, signal, depth, preload),
        };
    }

    public int DepthOf(Signal signal) => depths[signal.Index];

    /// <summary>How many steps ago the sample was computed.</summary>
    public int AgeOf(Sample sample) => sample.Lag - schedule.DelayOf(sample.Signal.Stream)!.Value;

    /// <summary>Whether the history holds the sample's fallback wherever the sample is before the start, so that nothing need be tested.</summary>
    public bool IsPreloaded(Sample sample) => sample.Fallback is { } fallback && this[sample.Signal]?.Preload == fallback;

    /// <summary>Whether the history, if there is one, is all zeros before the first step.</summary>
    public bool StartsAtZero(Signal signal) => this[signal]?.Preload.Bits is null or 0;
}
