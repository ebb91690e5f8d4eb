using Lola.Core.Kernel;
using Lola.Generator.Naming;
using Lola.Generator.Ranges;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Timed;

/// <summary>
/// What a timed class keeps of its signals. Each clock counts the steps in which it holds, and its signals' histories and ranges
/// go by that count, as those of a synchronous class go by the step.
/// </summary>
internal sealed class ClockedState
{
    private readonly Histories histories;
    private readonly Dictionary<int, Field> counts = [];
    private readonly Dictionary<Signal, Field> latest = [];
    private readonly HashSet<Signal> counted;
    private readonly HashSet<Signal> readBack = [];
    private readonly Dictionary<Signal, Value> defaults = [];
    private readonly HashSet<Signal> readOnOtherClocks = [];

    public ClockedState(MonitorPlan plan, ReadSurvey reads)
    {
        histories = reads.Histories;
        Ranges = reads.Ranges.All.ToLookup(range => range.Signal);
        Rankings = reads.Rankings.ToLookup(ranking => ranking.Newest.Signal);
        counted = [.. plan.Specification.Outputs.SelectMany(output => output.Signals)];
        foreach (var reader in plan.Order)
        {
            reader.Reads().ForEach(read => Note(reader, read));
        }

        // Such a signal starts as its default for some readers, and as zero for others.
        counted.UnionWith(readOnOtherClocks.Where(signal => defaults.TryGetValue(signal, out var start) && start.Bits != 0));
        foreach (var signal in plan.RunningSignals)
        {
            Allocate(signal, plan);
        }
    }

    public ILookup<Signal, SlidingRange> Ranges { get; }

    public ILookup<Signal, RankedValues> Rankings { get; }

    /// <summary>A clock as a key, with one for every step too.</summary>
    public static int KeyOf(Signal? clock) => clock?.Index ?? -1;

    /// <summary>
    /// Whether it matters how many values the signal has had. It does for an output's property, and for a read of the past,
    /// unless all such reads are <c>s[-1, d]</c> with one constant d: then the signal simply starts as d. Saved states depend on this rule.
    /// </summary>
    public bool IsCounted(Signal signal) => counted.Contains(signal);

    public bool IsReadBack(Signal signal) => readBack.Contains(signal);

    /// <summary>The number of steps before this one in which the clock of a counted signal held.</summary>
    public Field CountOf(Signal signal) => counts[KeyOf(signal.Stream.Clock)];

    public StepFrame FrameOf(Signal signal, TermFactory terms) =>
        new(StepPhase.Edge, terms, IsCounted(signal) ? CountOf(signal).Name : StepFrame.Endless, null);

    /// <summary>Whether its latest value is needed in steps where it has none.</summary>
    public bool IsHeld(Signal signal) => readOnOtherClocks.Contains(signal) || signal.Stream is { IsInput: false, IsHidden: false };

    /// <summary>The field that is set to a held signal's value as soon as that is computed. Null where the history serves.</summary>
    public Field? LatestFieldOf(Signal signal) => latest.TryGetValue(signal, out var field) ? field : null;

    /// <summary>A held signal's latest value that has been stored.</summary>
    public Term Latest(StepFrame frame, Signal signal) =>
        LatestFieldOf(signal) is { } field ? frame.Updating(field) : histories[signal]!.Read(frame, 1);

    /// <summary>Whether a value must be stored after the readers of the past.</summary>
    public bool HasPast(Signal signal) => histories[signal] is not null || Ranges[signal].Any(range => range.IsAhead);

    private void Note(Declaration reader, Read read)
    {
        if (read is not Access { Offset: 0 })
        {
            readBack.Add(read.Signal);
            var constant = read is Access { Offset: -1 } ? Constants.Of(read.Default!) : null;
            if (constant is null || (defaults.TryGetValue(read.Signal, out var other) && other != constant))
            {
                counted.Add(read.Signal);
            }
            else
            {
                defaults[read.Signal] = constant.Value;
            }
        }

        if (read.To == 0 && read.Signal.Stream.Clock is { } clock && clock != reader.Clock)
        {
            readOnOtherClocks.Add(read.Signal);
        }
    }

    private void Allocate(Signal signal, MonitorPlan plan)
    {
        var clock = signal.Stream.Clock;
        if (IsCounted(signal) && !counts.ContainsKey(KeyOf(clock)))
        {
            var stem = Identifiers.Camel(signal.Stream.Name) + "Count";
            counts[KeyOf(clock)] = plan.Fields.Add(
                stem,
                Value.Zero(ScalarType.Int64),
                $"values so far of {signal.Name}, and of all on its clock"
            );
        }

        // Readers on other clocks must find zero before the first value.
        var history = histories.Allocate(signal, plan.Fields);
        var historyServes = history is not null && (histories.StartsAtZero(signal) || !readOnOtherClocks.Contains(signal));
        if (IsHeld(signal) && !historyServes)
        {
            latest[signal] = plan.Fields.Add(Fields.StemOf(signal) + "Now", Value.Zero(signal.Type), signal.Name);
        }
    }
}
