using Lola.Verifier.Goals;

namespace Lola.Verifier.Engines;

/// <summary>
/// The positions around 0 at which induction states definitions and assumptions. <paramref name="Side"/> is -1
/// if the claim is assumed at earlier positions and +1 if at later ones; never both, or two failures could excuse each other.
/// </summary>
internal sealed record Window(int Depth, int Side = -1)
{
    public const int FarthestLookahead = 64;

    private const int MostDistantPositions = 32;

    public string Description =>
        $"induction from {(Depth == 1 ? "one" : Depth)} {(Side < 0 ? "earlier" : "later")} position{(Depth == 1 ? "" : "s")}";

    /// <summary>Earlier positions always; later ones too if the goal looks ahead.</summary>
    public static IEnumerable<Window> Both(Goal goal, int depth) => goal.Cone.LooksAhead ? [new(depth), new(depth, 1)] : [new(depth)];

    /// <summary>A contiguous stretch, and the distant positions that an access reads directly.</summary>
    public SortedSet<int> Positions(Goal goal)
    {
        var lead = goal.Cone.LooksAhead ? Math.Min(Leads.Of(goal)?.Values.Append(0).Max() ?? 1, FarthestLookahead) : 0;
        var ahead = goal.Cone.LooksAhead ? lead + Depth - (Side < 0 ? 1 : 0) : 0;
        var distant = goal
            .Cone.Reads.SelectMany(read => new[] { read.From, read.To })
            .Distinct()
            .OrderBy(Math.Abs)
            .Take(MostDistantPositions);
        return [.. Enumerable.Range(-Depth, Depth + 1 + ahead), .. distant];
    }
}
