using Lola.Core.Kernel;
using Lola.Generator.Ranges;
using Lola.Generator.State;
using Lola.Generator.Steps;
using Lola.Generator.Terms;

namespace Lola.Generator.Saving;

/// <summary>
/// The values of a saved state, in the order of docs/saved-state.md. They follow from the reads, not from the fields.
/// Each visit takes the reader's delay, and gives how many of its signal's latest values the node needs.
/// </summary>
internal sealed class SavedLayout : IExprVisitor<int, int>
{
    public const int Version = 1;
    public const int HeaderBytes = 16;
    public const int ChecksumBytes = 8;

    private readonly MonitorPlan plan;
    private readonly Histories histories;
    private readonly List<SlidingRange> ranges = [];
    private readonly List<RankedValues> rankings = [];

    public SavedLayout(MonitorPlan plan)
    {
        this.plan = plan;
        histories = plan.Reads.Histories;
        var meaning = new CanonicalText(plan);
        Fingerprint = meaning.Hash;
        var depths = meaning.Signals.ToDictionary(signal => signal, signal => plan.KeepsLatest(signal) ? 1 : 0);
        foreach (var reader in meaning.Readers)
        {
            reader.Reads().ForEach(read => depths[read.Signal] = Math.Max(depths[read.Signal], read.Accept(this, plan.DelayOf(reader))));
        }

        Values =
        [
            .. plan.SavedProgress(meaning.Signals),
            .. plan.Specification.Triggers.Where(trigger => trigger.Once).Select(HasFired),
            .. meaning.Signals.Where(signal => depths[signal] > 0).SelectMany(signal => Latest(signal, depths[signal])),
            .. ranges.Distinct().SelectMany(range => range.Saved(plan.RestingFrameOf(range.Signal))),
            .. rankings.Distinct().Select(ranking => ranking.Saved(plan.RestingFrameOf(ranking.Newest.Signal))),
        ];
        Rebuilding =
        [
            .. ranges.Distinct().SelectMany(range => range.Rebuild(plan.RestingFrameOf(range.Signal), histories)),
            plan.AfterRestore,
        ];
    }

    public ulong Fingerprint { get; }

    public IReadOnlyList<SavedValues> Values { get; }

    /// <summary>The statements that compute the rest of the state from the restored values.</summary>
    public IReadOnlyList<string> Rebuilding { get; }

    public long Bytes => HeaderBytes + Values.Sum(values => (long)values.Count * BytesOf(values.Type)) + ChecksumBytes;

    public static int BytesOf(ScalarType type) => type.IsFloat() ? sizeof(double) : type.Bits() / 8;

    public int Visit(Literal literal, int context) => 0;

    public int Visit(Operation operation, int context) => 0;

    public int Visit(Access access, int context) => histories.AgeOf(Sample.First(access, context));

    public int Visit(Fold fold, int context)
    {
        if (plan.Reads.Ranges.Of(fold, context) is not { } range)
        {
            return histories.AgeOf(Sample.First(fold, context));
        }

        ranges.Add(range);
        return histories.AgeOf(range.OldestNeeded);
    }

    public int Visit(Recall recall, int context) => histories.AgeOf(Sample.First(recall, context));

    public int Visit(Rank rank, int context)
    {
        var ranking = plan.Reads.RankingOf(rank, context);
        rankings.Add(ranking);
        return histories.AgeOf(ranking.Newest);
    }

    private static SavedValues InField(Signal signal, Field field) =>
        field.Type == signal.Type ? SavedValues.Of(field) : new(signal.Type, $"{field.Name} != 0", $"{field.Name} = value ? 1U : 0U;");

    private SavedValues HasFired(Trigger trigger)
    {
        var field = plan.SpentOf(trigger);
        var mask = CSharp.Mask(field.Type, 1UL << plan.Flags.Of(trigger).Shift);
        return new(ScalarType.Bool, $"({field.Name} & {mask}) != 0", $"{field.Name} |= value ? {mask} : 0U;");
    }

    private IEnumerable<SavedValues> Latest(Signal signal, int depth)
    {
        var field = plan.LatestFieldOf(signal);
        if (histories[signal] is not { } history)
        {
            return [InField(signal, field!)];
        }

        var frame = plan.RestingFrameOf(signal);
        IEnumerable<SavedValues> From(int index, int count) =>
            count == 0
                ? []
                : history.Saved(frame, index + 1, count, i => frame.HasPassed(CSharp.Sum(plan.DelayOf(signal.Stream) + index, i)));
        if (field is null)
        {
            return From(0, depth);
        }

        var newest = From(0, 1).Single();
        return [newest with { Write = $"{newest.Write} {InField(signal, field).Write}" }, .. From(1, depth - 1)];
    }
}
