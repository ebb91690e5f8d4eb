using Lola.Verifier.Goals;

namespace Lola.Verifier.Engines;

/// <summary>
/// The positions around 0 at which induction states definitions and assumptions, and the side on which it assumes the claim.
/// That is never both sides, or two failures could excuse each other, and never position 0 itself.
/// </summary>
internal sealed record InductionWindow
{
    public const int FarthestLookahead = 64;

    private const int MostDistantPositions = 32;

    private InductionWindow(int depth, bool assumesEarlier)
    {
        Depth = depth;
        AssumesEarlier = assumesEarlier;
    }

    public int Depth { get; }

    /// <summary>Whether the claim is assumed at earlier positions; if not, it is assumed at later ones.</summary>
    public bool AssumesEarlier { get; }

    /// <summary>The nearest position at which the claim is assumed.</summary>
    public int Neighbour => AssumesEarlier ? -1 : 1;

    public string Description
    {
        get
        {
            var side = AssumesEarlier ? "earlier" : "later";
            return Depth == 1 ? $"induction from one {side} position" : $"induction from {Depth} {side} positions";
        }
    }

    public static InductionWindow Earlier(int depth) => new(depth, assumesEarlier: true);

    public static InductionWindow Later(int depth) => new(depth, assumesEarlier: false);

    /// <summary>Earlier positions always; later ones too if the goal looks ahead.</summary>
    public static IEnumerable<InductionWindow> Both(Goal goal, int depth) =>
        goal.Cone.LooksAhead ? [Earlier(depth), Later(depth)] : [Earlier(depth)];

    public bool AssumesClaimAt(int position) => AssumesEarlier ? position < 0 : position > 0;

    /// <summary>A contiguous stretch, and the distant positions that an access reads directly.</summary>
    public SortedSet<int> Positions(Goal goal)
    {
        var stretch = Enumerable.Range(-Depth, Depth + 1 + PositionsAhead(goal));
        var offsets = goal.Cone.Reads.SelectMany(read => new[] { read.From, read.To }).Distinct();
        return [.. stretch, .. offsets.OrderBy(Math.Abs).Take(MostDistantPositions)];
    }

    private int PositionsAhead(Goal goal)
    {
        if (!goal.Cone.LooksAhead)
        {
            return 0;
        }

        var lead = Math.Min(Leads.Of(goal)?.Values.Append(0).Max() ?? 1, FarthestLookahead);
        return AssumesEarlier ? lead + Depth - 1 : lead + Depth;
    }
}
