using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.Sanity;

/// <summary>The assumptions that serve an id.</summary>
/// <param name="Id">The first id that has just these; null where the file names no id.</param>
/// <param name="Checks">At least one.</param>
/// <param name="Goal">Assumes them, and claims nothing.</param>
internal sealed record AssumptionSet(string? Id, IReadOnlyList<Check> Checks, Goal Goal)
{
    /// <summary>"assumptions of &lt;a&gt;", for a message.</summary>
    public string Name => Id is null ? "assumptions" : $"assumptions of <{Id}>";

    /// <summary>Each set of a file once, however many ids share it.</summary>
    public static IEnumerable<AssumptionSet> All(Specification specification)
    {
        var assumptions = specification.Checks.Where(check => check.IsAssumption).ToList();
        IEnumerable<string?> ids = specification
            .Checks.SelectMany(check => check.Ids)
            .Concat(specification.Covers.Select(cover => cover.Id));
        var seen = new HashSet<string>();
        foreach (var id in ids.Distinct().DefaultIfEmpty())
        {
            var serving = assumptions.FindAll(check => id is null || check.Serves(id));
            if (serving.Count > 0 && seen.Add(string.Join(' ', serving.Select(check => check.Index))))
            {
                yield return new AssumptionSet(id, serving, new Goal(specification, serving.Select(check => check.Condition), []));
            }
        }
    }
}
