using Lola.Core.Kernel;
using Lola.Verifier.Engines;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;
using Lola.Verifier.Verdicts;

namespace Lola.Verifier.TimedVerdicts;

/// <summary>Takes the assertion ids and the covers of a timed file to their verdicts, and to the findings that go with them.</summary>
internal sealed class TimedVerifier(Specification specification, VerificationSettings settings, Budget budget)
{
    private const long GlanceWork = 100_000;
    private const long MachineEffort = 1_000_000;

    private bool IsIdeal => settings.Arithmetic == Arithmetic.Ideal;

    public (AssertionResult Result, Finding? Finding) Verify(string id)
    {
        var claim = TimedClaim.Of(specification, id);
        var messages = new TimedMessages(claim, id, settings);
        var decision = TimedDecision.Of(claim, IsIdeal, settings.Timeout, budget);
        if (decision.Breach is { } breach)
        {
            var finding = messages.Violated(decision, decision.Search.Shrink(breach, budget.Cancellation));
            return (new AssertionResult(id, Verdict.Violated, settings.Arithmetic) { Counterexample = finding.Witness }, finding);
        }

        if (decision.Proof is not { } proof)
        {
            return (new AssertionResult(id, Verdict.Unproved, settings.Arithmetic), messages.Unproved(decision));
        }

        var assumptions = Evaluation(claim.Vacuity());
        if (assumptions is Satisfiability.Contradictory or Satisfiability.MetOnlyOnMachine)
        {
            return (new AssertionResult(id, Verdict.Vacuous, settings.Arithmetic), messages.Vacuous(assumptions));
        }

        var areMet = assumptions == Satisfiability.Met;
        var onMachine = decision.IsForMachine ? proof : OnMachine(decision, areMet);
        var result = new AssertionResult(id, Verdict.Proved, onMachine is Proof ? Arithmetic.Machine : Arithmetic.Ideal)
        {
            Evidence = settings.CollectEvidence ? Explain(proof, onMachine as Proof) : null,
        };
        var warning = onMachine is LoggedRefutation refutation ? messages.FailsOnMachine(decision, refutation.Breach) : null;
        return (result, areMet ? warning : messages.MayBeVacuous());
    }

    public (CoverResult Result, Finding? Finding) Verify(Cover cover)
    {
        var claim = TimedClaim.Of(specification, cover);
        var messages = new TimedMessages(claim, cover.Id, settings);
        var decision = TimedDecision.Of(claim, IsIdeal, settings.Timeout, budget);
        if (decision.Breach is { } breach)
        {
            var shown = new LogShowing(claim, decision.Search.Shrink(breach, budget.Cancellation));
            var example = shown.Witness with { Culprit = cover.Condition };
            return (
                new CoverResult(cover, Verdict.Reachable, settings.Arithmetic) { Example = example, Table = shown.Table("holds here") },
                null
            );
        }

        if (decision.Proof is null)
        {
            return (new CoverResult(cover, Verdict.Unproved, settings.Arithmetic), messages.Unproved(cover, decision));
        }

        var onMachine = decision.IsForMachine ? decision.Proof : OnMachine(decision, areMet: true);
        var isEvaluated = Evaluation(claim.Vacuity()) != Satisfiability.Contradictory;
        var result = new CoverResult(cover, Verdict.Unreachable, onMachine is Proof ? Arithmetic.Machine : Arithmetic.Ideal);
        return (result, messages.Unreachable(cover, isEvaluated, onMachine is LoggedRefutation));
    }

    // Whether some log that meets the assumptions evaluates what is claimed.
    private Satisfiability Evaluation(TimedClaim vacuity)
    {
        if (new LogSearch(vacuity, IsIdeal).Glance(GlanceWork, budget.Cancellation) is not null)
        {
            return Satisfiability.Met;
        }

        var decision = TimedDecision.Of(vacuity, IsIdeal, settings.Timeout / 3, budget);
        if (decision.Proof is null)
        {
            return decision.Breach is null ? Satisfiability.Unknown : Satisfiability.Met;
        }

        var isMetOnMachine = IsIdeal && new LogSearch(vacuity, isIdeal: false).Glance(GlanceWork, budget.Cancellation) is not null;
        return isMetOnMachine ? Satisfiability.MetOnlyOnMachine : Satisfiability.Contradictory;
    }

    // With a small effort and in a fixed order. Assumptions that only real numbers can meet would make any claim true of the monitor.
    private Outcome? OnMachine(TimedDecision decision, bool areMet)
    {
        var search = new LogSearch(decision.Prover.Model.Claim, isIdeal: false);
        Outcome? Attempt(Budget limited)
        {
            try
            {
                if (decision.OnMachine.Plain(limited) is { } plain)
                {
                    return plain;
                }

                return search.Glance(4 * GlanceWork, limited.Cancellation) is { } breach
                    ? new LoggedRefutation(search.Shrink(breach, budget.Cancellation))
                    : decision.OnMachine.WithBounds(limited);
            }
            catch (SolverFailedException)
            {
                // The ideal proof stands, and the verdict says no more than that.
                return null;
            }
        }

        return areMet ? MachineCheck.Limit(budget, MachineEffort).Within(settings.Timeout, Attempt) : null;
    }

    private Evidence? Explain(Proof proof, Proof? onMachine) =>
        budget.Within(settings.Timeout, limited => new Explanation(settings.Timeout / 4, limited).Of(proof, onMachine));
}
