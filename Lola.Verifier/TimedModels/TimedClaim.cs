using Lola.Core.Kernel;
using Lola.Verifier.Goals;

namespace Lola.Verifier.TimedModels;

/// <summary>That a condition holds in every step of a clock.</summary>
internal sealed record Requirement(Declaration Owner, Signal Clock, Expr Condition)
{
    /// <summary>One for each conjunct.</summary>
    public static IEnumerable<Requirement> Of(Check check) =>
        check.Condition.Conjuncts().Select(conjunct => new Requirement(check, check.Clock!, conjunct));
}

/// <summary>The claim that in every log the required conditions hold in each step up to and including which the assumed ones have held.</summary>
internal sealed record TimedClaim(Specification Specification, IReadOnlyList<Requirement> Assumed, IReadOnlyList<Requirement> Required)
{
    /// <summary>Further expressions that runs must be able to evaluate, such as the values of a message.</summary>
    public IReadOnlyList<Expr> Observed { get; init; } = [];

    public Timing Timing => Specification.Timing!;

    public static TimedClaim Of(Specification specification, string id)
    {
        var checks = specification.Checks.Where(check => check.Serves(id)).ToLookup(check => check.IsAssumption);
        return new(specification, [.. checks[true].SelectMany(Requirement.Of)], [.. checks[false].SelectMany(Requirement.Of)]);
    }

    /// <summary>That under its id's assumptions a cover's condition is never true.</summary>
    public static TimedClaim Of(Specification specification, Cover cover) =>
        Of(specification, cover.Id).Requiring(new Requirement(cover, cover.Clock!, Exprs.Not(cover.Condition)));

    public TimedClaim Requiring(params IEnumerable<Requirement> required) => this with { Required = [.. required] };

    /// <summary>Holds if and only if no log that meets the assumptions evaluates a required condition.</summary>
    public TimedClaim Vacuity() =>
        Requiring(Required.DistinctBy(each => each.Clock).Select(each => each with { Condition = Exprs.Bool(false) }));

    /// <summary>The conditions and their clocks.</summary>
    public List<Expr> Roots()
    {
        List<Requirement> all = [.. Required, .. Assumed];
        var clocks = all.Select(each => each.Clock).Distinct().Select(Exprs.Now);
        return [.. all.Select(each => each.Condition), .. clocks, .. Observed];
    }

    /// <summary>The streams that it depends on, hidden ones included, in declaration order.</summary>
    public List<StreamDeclaration> Streams()
    {
        var read = Roots().SelectMany(root => root.Reads()).Select(read => read.Signal.Stream);
        return [.. Specification.Closure(read).OfType<StreamDeclaration>().OrderBy(stream => stream.Index)];
    }
}
