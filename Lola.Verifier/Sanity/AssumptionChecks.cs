using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Core.Text;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>Finds assumptions that serve nothing, or that allow less than they seem to.</summary>
internal static class AssumptionChecks
{
    // Past the 256 values of a byte.
    private const int LongTrace = 300;
    private const long HalvingEffort = 30_000_000;
    private const long EffortWithFewValues = 300_000_000;

    public static IEnumerable<Finding> Unused(Specification specification)
    {
        var asserted = specification.Checks.Where(check => !check.IsAssumption).Select(check => check.Id).ToHashSet();
        foreach (var assumption in specification.Checks.Where(check => !asserted.Contains(check.Id)))
        {
            var hint = Spelling.Closest(assumption.Id, asserted) is { } meant
                ? $"Did you mean <{meant}>?"
                : "Give it the id of the assertions that it is for.";
            yield return Report(
                VerificationCodes.UnusedAssumption,
                assumption,
                assumption.Span,
                $"No assertion has the id <{assumption.Id}>, so no proof uses this assumption. {hint}"
            );
        }
    }

    /// <summary>Looks for dead ends and pinned inputs in each id's assumptions.</summary>
    public static IEnumerable<Finding> Narrow(Specification specification, QuickChecks quick) =>
        from assumptions in specification.Checks.Where(check => check.IsAssumption).GroupBy(check => check.Id)
        let goal = new Goal(specification, assumptions.Select(check => check.Condition), [])
        from finding in Pinned(goal, [.. assumptions], quick).Concat(DeadEnd(goal, assumptions.First(), quick))
        select finding;

    private static IEnumerable<Finding> Pinned(Goal goal, List<Check> assumptions, QuickChecks quick)
    {
        var runs = quick.Runs(goal);
        var suspects = goal
            .Cone.Inputs.Where(input => !goal.Assumptions.Any(assumption => PinsOutright(assumption, input)))
            .Select(input => (Input: input, Value: QuickChecks.OnlyValue(Exprs.Now(input), runs)))
            .Where(suspect => suspect.Value is not null)
            .ToDictionary(suspect => QuickChecks.HasValue(suspect.Input, suspect.Value!.Value));
        var proved = quick.Provable(goal, suspects.Keys, anyFloats: false);
        foreach (var (input, value) in suspects.Where(suspect => proved.Contains(suspect.Key)).Select(suspect => suspect.Value))
        {
            var (check, conjunct) = assumptions
                .SelectMany(check => check.Condition.Conjuncts().Select(conjunct => (check, conjunct)))
                .Where(candidate => new Cone([candidate.conjunct]).Inputs.Contains(input))
                .OrderBy(candidate => !candidate.conjunct.Reads().Any(read => read.Signal == input))
                .First();
            yield return Report(
                VerificationCodes.PinnedInput,
                check,
                conjunct.Span,
                $"The assumptions of <{check.Id}> allow '{input.Name}' only the value {value}. Loosen them, or say so outright: {input.Name} = {value}."
            );
        }
    }

    private static bool PinsOutright(Expr assumption, Signal input)
    {
        bool IsInput(Expr expr) => expr is Access { Offset: 0 } access && access.Signal == input;
        return IsInput(assumption)
            || (
                assumption is Operation { Operator: Operator.Not or Operator.Equal, Children: var operands }
                && operands.Any(IsInput)
                && assumption.Reads().Count() == 1
            );
    }

    private static IEnumerable<Finding> DeadEnd(Goal goal, Check first, QuickChecks quick)
    {
        var possible = 0;
        foreach (var run in new Sampler(goal, extreme: false, quick.Budget.Cancellation).Runs(4, LongTrace, 100_000))
        {
            if ((possible = Math.Max(possible, run.Trace.Length)) == LongTrace)
            {
                yield break;
            }
        }

        // The machine has the last word, since a sequence number that is assumed to count up wraps and goes on for ever.
        // With floats that is costly, so ideal arithmetic weeds out first.
        var isSuspect =
            !goal.Cone.Nodes.Any(node => node.Type.IsFloat()) || ImpossibleLength(new Problem(goal, TheoryKind.Ideal), possible, quick) > 1;
        if (isSuspect && ImpossibleLength(new Problem(goal, TheoryKind.Rounded), possible, quick) is > 1 and var impossible)
        {
            yield return Report(
                VerificationCodes.DeadEnd,
                first,
                first.Span,
                $"No trace longer than {TraceTable.Events(impossible - 1)} meets the assumptions of <{first.Id}>, so the proof covers no longer run. Loosen them."
            );
        }
    }

    // The least length that is shown to have no trace, given one that has.
    private static int? ImpossibleLength(Problem problem, int possible, QuickChecks quick)
    {
        var (goal, stated) = (problem.Goal, 0);
        var unrolling = new Unrolling(
            problem,
            script => new Positions(script) { Earliest = 0 },
            (_, position) => position < stated + 8,
            quick.Budget.Cancellation
        );

        // Inputs with few values are the ones that run out of them, and worth a longer look.
        var hasFewValues =
            problem.Kind == TheoryKind.Rounded
            && goal.Cone.Signals.Count <= 8
            && goal.Cone.Inputs.Exists(input => problem.RangeOf(input).High - problem.RangeOf(input).Low < LongTrace);
        using var query = new Query(unrolling.Script, hasFewValues ? quick.Budget with { Effort = EffortWithFewValues } : quick.Budget);
        Answer Reaches(int length, long effort)
        {
            for (; stated < length; stated++)
            {
                unrolling.Script.Assert(unrolling.Holds(goal.Assumptions, stated));
            }

            return query.Check([unrolling.Positions.Exists(length - 1)], effort);
        }

        // Longer and longer until one is impossible, and then by halves for as long as that is cheap.
        var longest = hasFewValues ? LongTrace : 32;
        int? impossible = null;
        while (impossible is null ? possible < longest : impossible > possible + 1)
        {
            var length = impossible is null ? Math.Min(longest, (4 * possible) + 4) : (possible + impossible.Value) / 2;
            var answer = Reaches(length, impossible is null ? 0 : HalvingEffort);
            if (answer == Answer.Unknown)
            {
                break;
            }

            (possible, impossible) = answer == Answer.Satisfiable ? (length, impossible) : (possible, length);
        }

        return impossible;
    }

    private static Finding Report(DiagnosticCode code, Check check, SourceSpan span, string message) =>
        new(new Diagnostic(code, span, message), check.Id);
}
