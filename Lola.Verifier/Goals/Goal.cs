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

    /// <summary>Houdini tries these beside its own guesses, and leaves out those that read a signal outside the cone.</summary>
    public IReadOnlyList<Hint> Hints { get; init; } = [];

    public static Goal Of(Specification specification, string id)
    {
        var checks = specification.Checks.Where(check => check.Serves(id)).ToLookup(check => check.IsAssumption, check => check.Condition);
        return new Goal(specification, assumptions: checks[true], assertions: checks[false]);
    }

    /// <summary>The assumptions of all ids together, and no claim.</summary>
    public static Goal AllAssumptions(Specification specification) =>
        new(specification, specification.Checks.Where(check => check.IsAssumption).Select(check => check.Condition), []);

    /// <summary>The same assumptions with other assertions.</summary>
    public Goal Claiming(params IEnumerable<Expr> assertions) => new(Specification, Assumptions, assertions) { Hints = Hints };

    /// <summary>The same assumptions and no claim, for questions about some expressions.</summary>
    public Goal Observing(IEnumerable<Expr> observed) => new(Specification, Assumptions, [], observed) { Hints = Hints };

    /// <summary>Holds if and only if no trace meets the assumptions.</summary>
    public Goal Vacuity() => Claiming(Exprs.Bool(false));

    /// <summary>Bounds and encodings compute every signal and check at every position, and would prove false things about any other.</summary>
    /// <exception cref="NotSupportedException">Something has a clock, or a window has a duration.</exception>
    public void RequireSynchronous()
    {
        var hasTime =
            Specification.Timing is not null
            || Specification.Checks.Any(check => check.Clock is not null)
            || Cone.Signals.Exists(signal => signal.Clock is not null || signal.Stream.Window is { Length: null });
        if (hasTime)
        {
            throw new NotSupportedException("The proof engines take no clocks. Translate a timed file to a synchronous kernel first.");
        }
    }
}
