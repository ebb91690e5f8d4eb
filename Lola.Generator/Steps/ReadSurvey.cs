using Lola.Core.Kernel;
using Lola.Generator.Ranges;
using Lola.Generator.State;
using Lola.Generator.Terms;

namespace Lola.Generator.Steps;

/// <summary>Finds the state that the reads need. Each visit takes the reader's delay, and gives the values that the node reads of its signal.</summary>
internal sealed class ReadSurvey : IExprVisitor<int, IEnumerable<Sample>>
{
    private readonly Fields fields;
    private readonly Helpers helpers;
    private readonly Dictionary<(Ranking, int Delay), RankedValues> rankingsByKey = [];
    private readonly List<RankedValues> rankings = [];
    private readonly HashSet<Signal> recalled = [];

    public ReadSurvey(MonitorPlan plan)
    {
        fields = plan.Fields;
        helpers = plan.Helpers;
        Ranges = new SlidingRanges(fields, isTimed: plan.Specification.Timing is not null);
        Samples = [.. plan.Order.SelectMany(reader => reader.Reads().SelectMany(read => read.Accept(this, plan.DelayOf(reader))))];
        Histories = new Histories(plan.Specification, Samples, recalled);
    }

    public SlidingRanges Ranges { get; }

    public IReadOnlyList<RankedValues> Rankings => rankings;

    public IReadOnlyList<Sample> Samples { get; }

    public Histories Histories { get; }

    public RankedValues RankingOf(Rank rank, int delay)
    {
        if (!rankingsByKey.TryGetValue((rank.Ranking, delay), out var ranked))
        {
            ranked = new RankedValues(rank.Ranking, delay, fields, helpers);
            rankingsByKey[(rank.Ranking, delay)] = ranked;
            rankings.Add(ranked);
        }

        return ranked;
    }

    public IEnumerable<Sample> Visit(Literal literal, int context) => [];

    public IEnumerable<Sample> Visit(Operation operation, int context) => [];

    public IEnumerable<Sample> Visit(Access access, int context) => [Sample.First(access, context)];

    public IEnumerable<Sample> Visit(Fold fold, int context) => Ranges.Of(fold, context)?.Samples ?? Sample.All(fold, context);

    public IEnumerable<Sample> Visit(Recall recall, int context)
    {
        recalled.Add(recall.Signal);
        return [Sample.First(recall, context)];
    }

    public IEnumerable<Sample> Visit(Rank rank, int context) => [RankingOf(rank, context).Newest];
}
