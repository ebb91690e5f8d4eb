using Lola.Core.Kernel;

namespace Lola.Verifier.Goals;

/// <summary>Splits a goal, so that an engine can look at one channel of many.</summary>
internal static class GoalParts
{
    /// <summary>The goal in parts whose assertions share no output, each with the assumptions that touch its streams.</summary>
    public static List<Goal> Parts(this Goal goal)
    {
        var groups = Groups(goal.Assertions);
        if (groups.Count == 1)
        {
            return [goal];
        }

        var assumed = goal.Assumptions.Select(assumption => (Condition: assumption, new Cone([assumption]).Signals)).ToList();
        return groups.ConvertAll(group =>
        {
            var signals = new Cone(group.Assertions).Signals.ToHashSet();
            var touching = assumed.Where(each => signals.Overlaps(each.Signals)).Select(each => each.Condition);
            return new Goal(goal.Specification, touching, group.Assertions) { Hints = goal.Hints };
        });
    }

    private static List<AssertionGroup> Groups(IEnumerable<Expr> assertions)
    {
        var groups = new List<AssertionGroup>();
        foreach (var assertion in assertions)
        {
            var outputs = new Cone([assertion]).Outputs.ToHashSet();
            var touching = groups.FindAll(group => group.Outputs.Overlaps(outputs));
            groups.RemoveAll(touching.Contains);
            outputs.UnionWith(touching.SelectMany(group => group.Outputs));
            groups.Add(new AssertionGroup([.. touching.SelectMany(group => group.Assertions), assertion], outputs));
        }

        return groups;
    }

    private sealed record AssertionGroup(List<Expr> Assertions, HashSet<Signal> Outputs);
}
