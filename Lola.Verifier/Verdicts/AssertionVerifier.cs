using Lola.Verifier.Engines;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Verdicts;

/// <summary>Takes one assertion id to its verdict, and to the finding that goes with it.</summary>
internal sealed class AssertionVerifier(SynchronousModel model, string id, VerificationSettings settings, Budget budget)
{
    private readonly AssertionMessages messages = new(model, id, settings);

    private AssertionResult Unproved => new(id, Verdict.Unproved, settings.Arithmetic);

    public (AssertionResult Result, Finding? Finding) Run()
    {
        var decision = Decision.Of(model.GoalOf(id), settings, budget);
        return decision.Outcome switch
        {
            Refutation refutation => Violated(refutation.Witness),
            Proof proof => Proved(proof),
            _ => (Unproved, messages.Unproved(decision)),
        };
    }

    private (AssertionResult, Finding?) Violated(Witness witness)
    {
        if (model.ShowViolation(id, witness) is not { } shown)
        {
            return (Unproved, messages.Unconfirmed());
        }

        var result = new AssertionResult(id, Verdict.Violated, settings.Arithmetic) { Counterexample = shown.Witness };
        return (result, messages.Violated(witness, shown));
    }

    private (AssertionResult, Finding?) Proved(Proof proof)
    {
        var arithmetic = Decision.ArithmeticOf(proof, settings);
        var assumptions = new VacuityCheck(model.VacuityOf(id), settings.Timeout, budget).Run(arithmetic);
        if (assumptions is Satisfiability.Contradictory or Satisfiability.MetOnlyOnMachine)
        {
            return (new AssertionResult(id, Verdict.Vacuous, arithmetic), messages.Vacuous(assumptions, arithmetic));
        }

        var areMet = assumptions == Satisfiability.Met;
        Outcome? onMachine = proof;
        if (arithmetic == Arithmetic.Ideal)
        {
            // Assumptions that only real numbers can meet would make any claim true of the monitor.
            onMachine = areMet ? MachineCheck.Run(proof, settings.Timeout, budget) : null;
        }

        var result = new AssertionResult(id, Verdict.Proved, onMachine is Proof ? Arithmetic.Machine : Arithmetic.Ideal)
        {
            Evidence = settings.CollectEvidence ? Explain(proof, onMachine as Proof) : null,
        };
        if (!areMet)
        {
            return (result, messages.MayBeVacuous(assumptions, arithmetic));
        }

        if (onMachine is not Refutation { Witness: var witness })
        {
            return (result, null);
        }

        return model.ShowViolation(id, witness) is { } shown
            ? (result, messages.FailsOnMachine(witness, shown))
            : (Unproved, messages.Unconfirmed());
    }

    private Evidence? Explain(Proof proof, Proof? onMachine) =>
        budget.Within(settings.Timeout, limited => new Explanation(settings.Timeout / 4, limited).Of(proof, onMachine));
}
