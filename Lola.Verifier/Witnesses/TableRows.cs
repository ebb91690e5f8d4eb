using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>The user's signals that a condition depends on: those that its table shows, and those that it has no room for.</summary>
internal sealed record TableRows(IReadOnlyList<Signal> Shown, IReadOnlyList<Signal> Omitted)
{
    private const int MostRows = 10;
    private const int MostEssential = 7;
    private const int FewestAlike = 3;

    /// <summary>The witness with the rows that explain its culprit.</summary>
    public static Witness Fill(Goal goal, Witness witness)
    {
        var run = new Evaluator(goal.Specification, witness.Trace);
        var causes = new Causes(run) { OnlyDecisive = true };
        var rows = Choose(goal, new Occurrence(witness.Culprit, witness.Position), causes);
        return witness with { Signals = rows.Shown, Omitted = rows.Omitted };
    }

    /// <summary>All signals if they fit, and otherwise those that gave the culprit its value.</summary>
    public static TableRows Choose(Goal goal, Occurrence culprit, Causes causes)
    {
        var cone = new Cone([culprit.Expr]);
        var all = cone.Signals.FindAll(signal => !signal.IsHidden);
        var shown = all.Count <= MostRows ? all : [.. Essential(culprit.Expr, all).Union(MostTelling(culprit, causes)).Take(MostRows)];

        // A condition on no input can still need some, to meet the assumptions.
        var assumed = cone.Inputs.Count == 0 ? goal.Cone.Inputs.Where(input => !input.IsHidden) : [];
        return new TableRows(InTableOrder(shown.Concat(assumed).Take(MostRows)), InTableOrder(all.Except(shown)));
    }

    // What the reader needs to check the condition by eye, and to see what drove the run, if those are few.
    private static IEnumerable<Signal> Essential(Expr culprit, List<Signal> all)
    {
        var direct = culprit.Reads().Select(read => read.Signal).Where(signal => !signal.IsHidden).Distinct().ToList();
        var inputs = all.FindAll(signal => signal.Stream.IsInput);
        return [.. direct.Count <= MostEssential ? direct : [], .. inputs.Count <= MostRows - MostEssential ? inputs : []];
    }

    // Among like channels, the one at fault is the one whose values differ from the others'.
    private static List<Signal> MostTelling(Occurrence culprit, Causes causes)
    {
        var reads = causes.Of(culprit).Where(cause => cause.Expr is Read).GroupBy(read => ((Read)read.Expr).Signal).ToList();
        var nearestFirst = reads.ConvertAll(values => values.Key);
        var visible = nearestFirst.FindAll(signal => !signal.IsHidden);
        if (visible.Count <= MostRows)
        {
            return visible;
        }

        string History(IEnumerable<Occurrence> values) => string.Join(' ', values.Select(value => (value.Position, causes.ValueOf(value))));
        var crowds = reads
            .Where(values => !values.Key.IsHidden)
            .GroupBy(values => (values.Key.Stream.IsInput, values.Key.Type, History(values)), values => values.Key)
            .Where(alike => alike.Count() >= FewestAlike)
            .ToList();
        var unusual = visible.Except(crowds.SelectMany(crowd => crowd)).ToList();
        var unusualInputs = unusual.FindAll(signal => signal.Stream.IsInput);
        var deviants = unusualInputs.FindAll(input => crowds.Exists(crowd => crowd.Key.IsInput && crowd.Key.Type == input.Type));
        var affected = AffectedBy(deviants, nearestFirst);
        var outputs = visible.FindAll(signal => !signal.Stream.IsInput && (affected.Contains(signal) || unusual.Contains(signal)));
        var forComparison = crowds.Where(crowd => crowd.Key.IsInput).Select(crowd => crowd.First());
        var remainder = deviants.Count == 0 ? visible : [];
        return [.. outputs.Take(MostRows / 2).Union(deviants).Union(unusualInputs).Union(forComparison).Union(outputs).Union(remainder)];
    }

    private static HashSet<Signal> AffectedBy(List<Signal> inputs, List<Signal> signals)
    {
        var readers = signals
            .SelectMany(signal => signal.Definition?.Reads() ?? [], (reader, read) => (Reader: reader, read.Signal))
            .ToLookup(pair => pair.Signal, pair => pair.Reader);
        var affected = new HashSet<Signal>(inputs);
        var pending = new Stack<Signal>(inputs);
        while (pending.TryPop(out var next))
        {
            foreach (var reader in readers[next].Where(affected.Add))
            {
                pending.Push(reader);
            }
        }

        return affected;
    }

    private static List<Signal> InTableOrder(IEnumerable<Signal> signals) =>
        [.. signals.OrderBy(signal => !signal.Stream.IsInput).ThenBy(signal => signal.Index)];
}
