using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Sanity;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedVerdicts;

/// <summary>The warnings about a timed file. As for a synchronous one, each rests on a replayed log or on a proof about the running monitor.</summary>
internal static class TimedWarnings
{
    private const int MostPlaces = 20;

    private static readonly Func<QuickClaims, IEnumerable<Finding>>[] Checks =
    [
        Domains,
        TimedDifferences.Run,
        quick => NeverEvaluated(quick).Concat(Triggers(quick)),
        SteadyStreams.Outputs,
        quick => SteadyStreams.Inputs(quick).Concat(Standstills(quick)),
        Premises,
        quick => DeclarationChecks.Run(quick.Specification),
    ];

    public static IReadOnlyList<SanityCheck> All { get; } =
    [
        .. Checks.Select<Func<QuickClaims, IEnumerable<Finding>>, SanityCheck>(check =>
            (specification, quick) => check(new QuickClaims(specification, quick.Budget))
        ),
    ];

    /// <summary>The operations of some kind that the monitor evaluates for the user, each with the requirement that something never happens there.</summary>
    public static IEnumerable<(Operation Operation, Requirement Requirement)> Places(
        IEnumerable<Declaration> declarations,
        Func<Operation, bool> isWanted,
        Func<Operation, Expr> mishap
    ) =>
        from declaration in declarations
        from site in Sites.In([declaration], isWanted)
        let clock = declaration.Clock ?? declaration.Expressions.First().Reads().First().Signal
        select (site.Operation, new Requirement(declaration, clock, Exprs.Not(site.ReachedWith(mishap(site.Operation)))));

    private static IEnumerable<Finding> Domains(QuickClaims quick)
    {
        var specification = quick.Specification;
        var places = Places(specification.Declarations, DomainCheck.CanFail, DomainCheck.Misuse).GroupBy(place => place.Operation.Span);
        foreach (var place in places.Take(MostPlaces))
        {
            if (quick.Violation(quick.Assumed.Requiring(place.Select(each => each.Requirement))) is { } shown)
            {
                var witness = shown.Witness with
                {
                    Culprit = place.First(each => each.Requirement.Condition == shown.Witness.Culprit).Operation,
                };
                yield return DomainCheck.Report(specification, witness, shown.Place, shown.Table);
            }
        }
    }

    private static Requirement Never(Declaration declaration) => new(declaration, declaration.Clock!, Exprs.Bool(false));

    private static IEnumerable<Finding> NeverEvaluated(QuickClaims quick)
    {
        var specification = quick.Specification;
        Declaration[] declarations = [.. specification.Outputs, .. specification.Triggers];
        var clocks = declarations
            .OrderBy(declaration => declaration.Index)
            .DistinctBy(declaration => declaration.Clock)
            .Select(Never)
            .ToList();

        // A filter that only a NaN passes has a use.
        var inNoLog = quick.Kept(quick.Free, clocks, anyInputs: true);
        var logic = new ClockLogic();
        var reported = new List<Signal>();
        foreach (var never in inNoLog.Concat(KeptApart(quick, clocks.Except(inNoLog))))
        {
            // What waits for such a stream only follows from its fault.
            if (!reported.Exists(other => logic.Implies(never.Clock, other)))
            {
                reported.Add(never.Clock);
                var stream = never.Owner as StreamDeclaration;
                var subject = stream is null ? "This trigger is never evaluated" : $"'{stream.Name}' never has a value";
                var logs = inNoLog.Contains(never) ? "no log" : "no log that meets the assumptions";
                var message = $"{subject}: '{never.Owner.Pacing}' holds in {logs}. Check the pacing and the filter.";
                yield return new Finding(new Diagnostic(VerificationCodes.NeverEvaluated, stream?.NameSpan ?? never.Owner.Span, message));
            }
        }
    }

    // The outputs whose inputs never come together under any id's assumptions. A trigger or a filter may be there for the logs that
    // break the assumptions, and a period that never comes is a warning of its own.
    private static List<Requirement> KeptApart(QuickClaims quick, IEnumerable<Requirement> clocks)
    {
        var sets = AssumptionSet.All(quick.Specification).ToList();
        var joint = clocks.Where(each =>
            each.Owner is StreamDeclaration && each.Clock is { Definition: not null, Stream.Origin.Owner: null }
        );
        List<Requirement> suspects = sets.Count == 0 ? [] : [.. joint];
        return sets.Aggregate(suspects, (left, set) => quick.Kept(quick.Under(set.Checks), left));
    }

    private static IEnumerable<Finding> Triggers(QuickClaims quick)
    {
        // With a constant condition, the pacing and the filter say when a trigger fires.
        var specification = quick.Specification;
        var triggers = specification.Triggers.Where(trigger => trigger.Condition is not Literal { Value.AsBool: true }).ToList();
        foreach (var fires in new[] { false, true })
        {
            var claims = triggers.Select(trigger => new Requirement(
                trigger,
                trigger.Clock!,
                fires ? trigger.Condition : Exprs.Not(trigger.Condition)
            ));
            foreach (
                var kept in quick
                    .Kept(quick.Free, claims, anyInputs: !fires)
                    .Where(kept => quick.Kept(quick.Free, [Never(kept.Owner)]).Count == 0)
            )
            {
                yield return ConstantChecks.Report(specification, (Trigger)kept.Owner, fires);
            }
        }
    }

    private static IEnumerable<Finding> Premises(QuickClaims quick)
    {
        var specification = quick.Specification;
        foreach (var assertions in specification.Checks.Where(check => !check.IsAssumption).GroupBy(check => check.Id))
        {
            var premises = assertions
                .SelectMany(check => PremiseCheck.Premises(check.Condition, Exprs.Bool(true)), (check, premise) => (check, premise))
                .ToDictionary(each => new Requirement(each.check, each.check.Clock!, each.premise.Never), each => each.premise);
            var dead = quick.Kept(TimedClaim.Of(specification, assertions.Key), premises.Keys).ConvertAll(kept => premises[kept]);
            foreach (var premise in PremiseCheck.Outermost(dead))
            {
                yield return PremiseCheck.Report(specification, assertions.Key, premise);
            }
        }
    }

    private static IEnumerable<Finding> Standstills(QuickClaims quick)
    {
        var timing = quick.Specification.Timing!;
        var reported = new HashSet<(Check, long)>();
        foreach (var set in AssumptionSet.All(quick.Specification))
        {
            if (LastTime(quick, quick.Under(set.Checks), timing) is { } last && reported.Add((set.Checks[0], last)))
            {
                var message =
                    $"No log that meets the {set.Name} goes on beyond {LogShowing.TimeText(last)}, so the proof covers no longer run. Loosen them.";
                yield return new Finding(new Diagnostic(VerificationCodes.TimeStandsStill, set.Checks[0].Span, message), set.Id);
            }
        }
    }

    // A row without values can come at any time that a log reaches, so it is enough to bound the rows.
    private static long? LastTime(QuickClaims quick, TimedClaim assumed, Timing timing)
    {
        var numbers = new ClaimNumbers(assumed);
        var horizon = new Waits(numbers, new Random(1)).Horizon;
        long reached = 0;
        quick.Watch(assumed, [], run => reached = Math.Max(reached, run.Time), () => reached > horizon);
        var deadlines = numbers.Periods.SelectMany(period =>
            Enumerable.Range(1, 2).Select(next => period.Deadline(period.DeadlinesUpTo(reached) + next))
        );
        var limits = deadlines
            .Concat(numbers.Spans)
            .Append(reached)
            .Append(horizon)
            .Where(limit => limit >= reached && limit <= horizon)
            .Distinct()
            .Order();
        Requirement By(long limit) => new(assumed.Assumed[0].Owner, timing.IsRow, ((Formula)timing.Now <= limit).Expr);
        bool IsLimit(long limit) => quick.IsProved(assumed.Requiring(By(limit)));
        return reached <= horizon && IsLimit(horizon) ? limits.First(IsLimit) : null;
    }
}
