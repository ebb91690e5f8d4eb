using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds assumptions that leave an input one value without saying so.</summary>
internal static class PinnedInputCheck
{
    public static IEnumerable<Finding> Run(Specification specification, QuickChecks quick) =>
        Run(specification, (set, inputs) => quick.Proved(set.Goal, SteadySignal.Among(inputs, quick.Runs(set.Goal)), anyFloats: false));

    /// <summary><paramref name="pinnedAmong"/> gives those of some inputs that keep one value under some assumptions.</summary>
    public static IEnumerable<Finding> Run(Specification specification, Func<AssumptionSet, List<Signal>, List<SteadySignal>> pinnedAmong)
    {
        // A shared assumption would be reported for each id, and one about an array for each element.
        var reported = new HashSet<(StreamDeclaration Input, SourceSpan Place, string? Id)>();
        foreach (var set in AssumptionSet.All(specification))
        {
            foreach (var (input, value) in pinnedAmong(set, Suspects(set.Goal)))
            {
                var (check, conjunct) = Culprit(set, input);
                if (reported.Add((input.Stream, conjunct.Span, check.Id)))
                {
                    var text = ValueText.Exact(input.Declared, value);
                    var message =
                        $"The {set.Name} allow '{input.Name}' only the value {text}. Loosen them, or say so outright: {input.Name} = {text}.";
                    yield return new Finding(new Diagnostic(VerificationCodes.PinnedInput, conjunct.Span, message), set.Id);
                }
            }
        }
    }

    private static List<Signal> Suspects(Goal goal) =>
        goal.Cone.Inputs.FindAll(input =>
            !input.IsHidden && input.Declared.Members.Count != 1 && !goal.Assumptions.Any(assumption => PinsOutright(assumption, input))
        );

    private static bool PinsOutright(Expr assumption, Signal input)
    {
        bool IsInput(Expr expr) => expr is Access { Offset: 0 } access && access.Signal == input;
        var testsInput = assumption is Operation { Operator: Operator.Not or Operator.Equal } && assumption.Children.Any(IsInput);
        return IsInput(assumption) || (testsInput && assumption.Reads().Count() == 1);
    }

    // The first conjunct that reads the input, or else the first that depends on it.
    private static (Check Check, Expr Conjunct) Culprit(AssumptionSet set, Signal input) =>
        set
            .Checks.SelectMany(check => check.Condition.Conjuncts(), (check, conjunct) => (Check: check, Conjunct: conjunct))
            .Where(candidate => new Cone([candidate.Conjunct]).Inputs.Contains(input))
            .MinBy(candidate => !candidate.Conjunct.Reads().Any(read => read.Signal == input));
}
