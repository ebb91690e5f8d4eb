using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Sanity;

/// <summary>Finds assertions <c>p -> q</c> whose premise never holds, so that their proof says nothing of <c>q</c>.</summary>
internal static class PremiseCheck
{
    public static IEnumerable<Finding> Run(Specification specification, QuickChecks quick)
    {
        foreach (var assertions in specification.Checks.Where(check => !check.IsAssumption).GroupBy(check => check.Id))
        {
            var premises = assertions.SelectMany(assertion => Premises(assertion.Condition, Exprs.Bool(true))).ToList();
            foreach (var premise in Unreachable(Goal.Of(specification, assertions.Key), premises, quick))
            {
                yield return Report(specification, assertions.Key, premise);
            }
        }
    }

    public static Finding Report(Specification specification, string id, Expr premise)
    {
        var hasAssumptions = specification.Checks.Any(check => check.IsAssumption && check.Serves(id));
        var message =
            $"The premise '{specification.Source.Excerpt(premise.Span)}' is never true{(hasAssumptions ? " under the assumptions" : "")}, "
            + $"so this part of <{id}> says nothing. Mend what keeps it from holding, or assert outright that it is false.";
        return new Finding(new Diagnostic(VerificationCodes.UnreachablePremise, premise.Span, message), id);
    }

    private static IEnumerable<Expr> Unreachable(Goal goal, List<Premise> premises, QuickChecks quick)
    {
        if (premises.Count == 0)
        {
            return [];
        }

        var runs = quick.Runs(goal.Observing(premises.Select(premise => premise.Never)));
        var suspects = premises.Where(premise => QuickChecks.OnlyValue(premise.Never, runs) is { AsBool: true });
        var proved = quick.Provable(goal, [.. suspects.Select(premise => premise.Never)], anyFloats: false);
        return Outermost(premises.FindAll(premise => proved.Contains(premise.Never)));
    }

    /// <summary>Behind a premise that never holds, no further one does.</summary>
    public static IEnumerable<Expr> Outermost(List<Premise> dead)
    {
        var outermost = dead.Where(premise => !dead.Exists(outer => outer.Conclusion.Descendants().Contains(premise.Condition)));
        return outermost.Select(premise => premise.Condition).DistinctBy(condition => condition.Span);
    }

    public static IEnumerable<Premise> Premises(Expr assertion, Expr context)
    {
        foreach (var implication in assertion.Conjuncts().Where(conjunct => conjunct is Operation { Operator: Operator.Implies }))
        {
            var condition = implication.Children[0];
            var conclusion = implication.Children[1];

            // "p -> false" means that p never holds, and a constant in a premise switches the assertion off on purpose.
            if (conclusion is Literal || condition.Conjuncts().Any(part => !part.Reads().Any()))
            {
                continue;
            }

            var holds = Exprs.Test(context, Operator.And, condition);
            yield return new Premise(condition, conclusion, Exprs.Not(holds));
            foreach (var inner in Premises(conclusion, holds))
            {
                yield return inner;
            }
        }
    }

    /// <summary><paramref name="Never"/> says that it does not hold together with the premises around it.</summary>
    public sealed record Premise(Expr Condition, Expr Conclusion, Expr Never);
}
