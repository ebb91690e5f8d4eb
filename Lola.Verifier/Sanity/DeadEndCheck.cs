using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds assumptions that no long trace meets.</summary>
internal static class DeadEndCheck
{
    // Past the 256 values of a byte.
    private const int LongTrace = 300;
    private const int ModestTrace = 32;
    private const long HalvingEffort = 30_000_000;
    private const long EffortWithFewValues = 300_000_000;

    public static IEnumerable<Finding> Run(Specification specification, QuickChecks quick)
    {
        var reported = new HashSet<(Check, int)>();
        foreach (var set in AssumptionSet.All(specification))
        {
            var first = set.Checks[0];
            if (LongestPossible(set.Goal, quick) is { } longest && reported.Add((first, longest)))
            {
                var message =
                    $"No trace longer than {TraceTable.Events(longest)} meets the {set.Name}, so the proof covers no longer run. Loosen them.";
                yield return new Finding(new Diagnostic(VerificationCodes.DeadEnd, first.Span, message), set.Id);
            }
        }
    }

    // Null if no limit is shown, or if there is no trace at all, which is an error of its own.
    private static int? LongestPossible(Goal goal, QuickChecks quick)
    {
        var possible = 0;
        foreach (var run in new Sampler(goal, extreme: false, quick.Budget.Cancellation).Runs(4, LongTrace, 100_000))
        {
            possible = Math.Max(possible, run.Trace.Length);
            if (possible == LongTrace)
            {
                return null;
            }
        }

        // The machine has the last word, since a sequence number that is assumed to count up wraps and goes on for ever.
        // With floats that is costly, so ideal arithmetic weeds out first.
        var hasFloats = goal.Cone.Nodes.Any(node => node.Type.IsFloat());
        if (hasFloats && ImpossibleLength(new Problem(goal, TheoryKind.Ideal), possible, quick) is null or 1)
        {
            return null;
        }

        var impossible = ImpossibleLength(new Problem(goal, TheoryKind.Rounded), possible, quick);
        return impossible > 1 ? impossible - 1 : null;
    }

    // The least length that is shown to have no trace, given one that has.
    private static int? ImpossibleLength(Problem problem, int possible, QuickChecks quick)
    {
        var stated = 0;
        var unrolling = new Unrolling(
            problem,
            script => new Positions(script) { Earliest = 0 },
            (_, position) => position < stated + 8,
            quick.Budget.Cancellation
        );
        var hasFewValues = HasFewValues(problem);
        using var query = new Query(unrolling.Script, hasFewValues ? quick.Budget with { Effort = EffortWithFewValues } : quick.Budget);
        Answer Reaches(int length, long effort)
        {
            for (; stated < length; stated++)
            {
                unrolling.Script.Assert(unrolling.Holds(problem.Goal.Assumptions, stated));
            }

            return query.Check([unrolling.Positions.Exists(length - 1)], effort);
        }

        // Longer and longer until one is impossible, and then by halves for as long as that is cheap.
        var longest = hasFewValues ? LongTrace : ModestTrace;
        int? impossible = null;
        while (impossible is null ? possible < longest : impossible > possible + 1)
        {
            var length = impossible is null ? Math.Min(longest, (4 * possible) + 4) : (possible + impossible.Value) / 2;
            switch (Reaches(length, impossible is null ? 0 : HalvingEffort))
            {
                case Answer.Satisfiable:
                    possible = length;
                    break;
                case Answer.Unsatisfiable:
                    impossible = length;
                    break;
                case Answer.Unknown:
                    return impossible;
            }
        }

        return impossible;
    }

    // Inputs with few values are the ones that run out of them, and worth a longer look.
    private static bool HasFewValues(Problem problem) =>
        problem.Kind == TheoryKind.Rounded
        && problem.Goal.Cone.Signals.Count <= 8
        && problem.Goal.Cone.Inputs.Exists(input => problem.RangeOf(input).High - problem.RangeOf(input).Low < LongTrace);
}
