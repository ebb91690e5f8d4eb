using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>
/// Seeded random runs that meet a goal's assumptions. Each event is repaired until it does, by picking
/// new values for inputs of an assumption that fails.
/// </summary>
internal sealed class Sampler : ExpressionEvaluator
{
    private const int Repairs = 120;
    private const int RepairsPerElement = 15;

    // The chance that an input keeps its habit from one event to the next.
    private static readonly double[] Steadiness = [0, 0.5, 0.95, 1];

    private readonly Goal goal;
    private readonly CancellationToken cancellation;
    private readonly Random random = new(1);
    private readonly ValuePicker picker;
    private readonly List<(Expr Condition, List<Signal> Inputs)> guides;
    private readonly List<Signal> guideOutputs;
    private readonly List<Value[]> positions = [];
    private readonly int[] habits;

    // For each element of an array, those that play its part in the others. Half of all runs move them in unison, as like channels do.
    private readonly Dictionary<Signal, Signal[]> siblings;

    public Sampler(Goal goal, bool extreme, CancellationToken cancellation)
    {
        this.goal = goal;
        this.cancellation = cancellation;
        picker = new ValuePicker(goal.Cone.Constants(), random, extreme);

        // Assumptions about the future cannot guide a run as it grows. They are checked at the end.
        guides =
        [
            .. goal
                .Assumptions.Select(condition => (condition, Cone: new Cone([condition])))
                .Where(guide => !guide.Cone.LooksAhead)
                .Select(guide => (guide.condition, guide.Cone.Inputs)),
        ];
        guideOutputs = [.. SameStepOrder(new Cone(guides.Select(guide => guide.Condition)))];
        siblings = SiblingsAmong(goal.Cone.Inputs);
        habits = new int[goal.Specification.Signals.Count];
        Size = goal.Cone.Size + (habits.Length / 8);
    }

    /// <summary>About the work of one event, in expression nodes.</summary>
    public long Size { get; }

    /// <summary>Runs of up to a length, from as many attempts as fit into some work. A run ends early where no repair is found.</summary>
    public IEnumerable<Evaluator> Runs(int attempts, int length, long work = 400_000)
    {
        for (var attempt = 0; attempt < attempts && (attempt == 0 || work > 0); attempt++)
        {
            var run = new Evaluator(goal.Specification, Grow(length, ref work));
            if (run.Trace.Length > 0 && (guides.Count == goal.Assumptions.Count || Replay.MeetsAssumptions(goal, run)))
            {
                yield return run;
            }
        }
    }

    /// <summary>The first run of up to a length that breaks an assertion, shrunk.</summary>
    public Witness? FindViolation(int attempts, int length, long work = 400_000)
    {
        var found = Runs(attempts, length, work).Select(run => Replay.Violation(goal, run.Trace)).OfType<Witness>().FirstOrDefault();
        return found is null ? null : Shrinker.Shrink(goal, found, isShortest: false);
    }

    protected override bool Has(long position) => position >= 0 && position < positions.Count;

    protected override Value Lookup(Signal signal, long position) => positions[(int)position][signal.Index];

    private static Dictionary<Signal, Signal[]> SiblingsAmong(List<Signal> inputs)
    {
        static int PlaceInElement(Signal leaf) => (leaf.Index - leaf.Stream.Signals[0].Index) % leaf.Stream.Type.Elements[0].Width;
        return inputs
            .Where(input => input.Stream.Type.Shape == TypeShape.Array)
            .GroupBy(leaf => (leaf.Stream, PlaceInElement(leaf)), (_, alike) => alike.ToArray())
            .SelectMany(alike => alike, (alike, leaf) => KeyValuePair.Create(leaf, alike))
            .ToDictionary();
    }

    private static List<Signal> SameStepOrder(Cone cone)
    {
        var order = new List<Signal>();
        var done = new HashSet<Signal>();
        var demand = new DemandOrder(
            (signal, position) => position == 0 && !done.Contains(signal),
            (signal, _) =>
            {
                done.Add(signal);
                order.Add(signal);
            }
        );
        cone.Outputs.ForEach(output => demand.Require(output, 0));
        return order;
    }

    private Trace Grow(int length, ref long work)
    {
        var inputs = goal.Specification.InputSignals;
        var steadiness = Steadiness[random.Next(Steadiness.Length)];
        var inUnison = siblings.Count > 0 && random.Next(2) == 0;
        positions.Clear();
        goal.Cone.Inputs.ForEach(input => habits[input.Index] = random.Next(ValuePicker.Habits));
        while (positions.Count < length)
        {
            cancellation.ThrowIfCancellationRequested();
            positions.Add(new Value[habits.Length]);
            foreach (var input in inputs)
            {
                positions[^1][input.Index] = Replay.RestingValue(input);
            }

            goal.Cone.Inputs.ForEach(input => Pick(input, keepHabit: positions.Count > 1 && random.NextDouble() < steadiness, inUnison));
            var isMet = Repair(inUnison, out var repairs);
            work -= Size + (repairs * Size / (8 + siblings.Count));
            if (!isMet)
            {
                positions.RemoveAt(positions.Count - 1);
                break;
            }
        }

        return new Trace([.. positions.Select(values => inputs.Select(input => values[input.Index]).ToArray())]);
    }

    // Whether the newest event could be made to meet the assumptions.
    private bool Repair(bool inUnison, out int repairs)
    {
        repairs = 0;
        var start = 0;
        while (FirstUnmet(start) is { } unmet)
        {
            var culprits = guides[unmet].Inputs;
            if (repairs++ == Repairs + (RepairsPerElement * siblings.Count) || culprits.Count == 0)
            {
                return false;
            }

            var culprit = culprits[random.Next(culprits.Count)];
            var together = inUnison && repairs < Repairs / 2;
            Pick(culprit, keepHabit: false, together);
            start = together ? 0 : guides.FindIndex(guide => guide.Inputs.Contains(culprit));
        }

        return true;
    }

    private void Pick(Signal input, bool keepHabit, bool inUnison)
    {
        habits[input.Index] = keepHabit ? habits[input.Index] : random.Next(ValuePicker.Habits);
        var previous = positions.Count > 1 ? positions[^2][input.Index] : Replay.RestingValue(input);
        var other = positions[^1][goal.Cone.Inputs[random.Next(goal.Cone.Inputs.Count)].Index];
        var value = picker.Pick(input.Declared, habits[input.Index], previous, other);
        positions[^1][input.Index] = value;
        if (inUnison && siblings.TryGetValue(input, out var alike))
        {
            Array.ForEach(alike, sibling => positions[^1][sibling.Index] = value);
        }
    }

    // The first guide from some on that the newest event breaks.
    private int? FirstUnmet(int start)
    {
        var position = positions.Count - 1;
        foreach (var output in guideOutputs)
        {
            positions[position][output.Index] = Evaluate(output.Definition!, position);
        }

        var index = guides.FindIndex(start, guide => !Evaluate(guide.Condition, position).AsBool);
        return index < 0 ? null : index;
    }
}
