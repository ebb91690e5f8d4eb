using Lola.Core.Kernel;

namespace Lola.Verifier.Goals;

/// <summary>The claim that on every trace where all assumptions always hold, all assertions always do.</summary>
internal sealed class Goal
{
    /// <summary>The cone covers <paramref name="observed"/> too, though nothing is claimed of it.</summary>
    public Goal(
        Specification specification,
        IEnumerable<Expr> assumptions,
        IEnumerable<Expr> assertions,
        IEnumerable<Expr>? observed = null
    )
    {
        Specification = specification;
        Assumptions = [.. assumptions.SelectMany(assumption => assumption.Conjuncts())];
        Assertions = [.. assertions.SelectMany(assertion => assertion.Conjuncts())];
        Cone = new Cone([.. Assertions, .. Assumptions, .. observed ?? []]);
    }

    public Specification Specification { get; }

    /// <summary>Conjuncts.</summary>
    public IReadOnlyList<Expr> Assumptions { get; }

    /// <summary>Conjuncts.</summary>
    public IReadOnlyList<Expr> Assertions { get; }

    public Cone Cone { get; }

    public static Goal Of(Specification specification, string id) =>
        new(specification, Conditions(specification, id, true), Conditions(specification, id, false));

    /// <summary>The assumptions of all ids together, and no claim.</summary>
    public static Goal AllAssumptions(Specification specification) =>
        new(specification, specification.Checks.Where(check => check.IsAssumption).Select(check => check.Condition), []);

    /// <summary>The same assumptions with other assertions.</summary>
    public Goal Claiming(params IEnumerable<Expr> assertions) => new(Specification, Assumptions, assertions);

    /// <summary>The same assumptions and no claim, for questions about some expressions.</summary>
    public Goal Observing(IEnumerable<Expr> observed) => new(Specification, Assumptions, [], observed);

    /// <summary>The goal in parts whose assertions share no output, each with the assumptions that touch its streams.</summary>
    public List<Goal> Parts()
    {
        var parts = new List<(List<Expr> Assertions, HashSet<Signal> Outputs)>();
        foreach (var assertion in Assertions)
        {
            var outputs = new Cone([assertion]).Outputs.ToHashSet();
            var touching = parts.FindAll(part => part.Outputs.Overlaps(outputs));
            parts.RemoveAll(touching.Contains);
            parts.Add(
                ([.. touching.SelectMany(part => part.Assertions), assertion], [.. outputs, .. touching.SelectMany(part => part.Outputs)])
            );
        }

        var assumed = Assumptions.Select(assumption => (Condition: assumption, new Cone([assumption]).Signals)).ToList();
        return parts.Count == 1
            ? [this]
            : parts.ConvertAll(part =>
            {
                var signals = new Cone(part.Assertions).Signals.ToHashSet();
                return new Goal(
                    Specification,
                    assumed.Where(each => signals.Overlaps(each.Signals)).Select(each => each.Condition),
                    part.Assertions
                );
            });
    }

    /// <summary>Holds if and only if no trace meets the assumptions.</summary>
    public Goal Vacuity() => Claiming(Exprs.Bool(false));

    private static IEnumerable<Expr> Conditions(Specification specification, string id, bool assumptions) =>
        specification.Checks.Where(check => check.Id == id && check.IsAssumption == assumptions).Select(check => check.Condition);
}
