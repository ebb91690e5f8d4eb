using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Sanity;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedVerdicts;

/// <summary>Finds differences of unsigned integers that wrap below zero in a timed file, where their size counts for a trigger or an output.</summary>
internal static class TimedDifferences
{
    private const int MostPlaces = 20;

    public static IEnumerable<Finding> Run(QuickClaims quick)
    {
        var specification = quick.Specification;
        var computing = specification.Declarations.Where(declaration => declaration is not Check);
        var amounts = new Lazy<HashSet<Operation>>(() =>
            [.. DifferenceCheck.Reported(specification).SelectMany(ModularIdioms.DifferencesTakenAsAmounts)]
        );
        bool IsWanted(Operation operation) =>
            operation.Operator == Operator.Subtract
            && operation.Type.IsUnsigned()
            && !ModularIdioms.IsElapsedCount(operation)
            && amounts.Value.Contains(operation);
        var places = TimedWarnings.Places(computing, IsWanted, difference =>
            Exprs.Test(difference.Children[0], Operator.Less, difference.Children[1])
        );
        foreach (var (operation, requirement) in places.DistinctBy(place => place.Operation.Span).Take(MostPlaces))
        {
            // A difference that is computed for every row may be used only where it is positive.
            if (ChangesAReport(quick, requirement) is { } shown)
            {
                var type = operation.Type;
                var message =
                    $"'{specification.Source.Excerpt(operation.Span)}' wraps below zero in {type} {shown.Place}. "
                    + $"Cast the operands to Int{Math.Min(64, 2 * type.Bits())}, or subtract only where the first is the greater.";
                var diagnostic = new Diagnostic(VerificationCodes.UnsignedDifference, operation.Span, message)
                {
                    Details = shown.Table("wraps here"),
                };
                yield return new Finding(diagnostic, Witness: shown.Witness with { Culprit = operation });
            }
        }
    }

    // A log in whose last step it wraps, and a trigger or an output of that step is not what it is in ideal arithmetic.
    private static LogShowing? ChangesAReport(QuickClaims quick, Requirement staysPositive)
    {
        var specification = quick.Specification;
        var reported = DifferenceCheck.Reported(specification).ToList();
        var claim = quick.Assumed.Requiring(staysPositive) with
        {
            Observed = [.. reported, .. specification.Triggers.Select(trigger => Exprs.Now(trigger.Clock!))],
        };
        var clocks = specification.Triggers.ToDictionary(trigger => trigger.Condition, trigger => trigger.Clock!);
        var plan = new RunPlan(claim);
        var search = new LogSearch(claim, isIdeal: false);
        bool Differs(Breach breach) =>
            IdealRun.Differs(
                plan,
                breach,
                reported.Select(expr => (clocks.GetValueOrDefault(expr) ?? ((Access)expr).Signal.Clock!, expr)),
                quick.Meter()
            );
        if (search.Sampled(quick.Meter()).Take(MostPlaces).FirstOrDefault(Differs) is not { } found)
        {
            return null;
        }

        var shrunk = search.Shrink(found, quick.Cancellation);
        return new LogShowing(claim, Differs(shrunk) ? shrunk : found);
    }
}
