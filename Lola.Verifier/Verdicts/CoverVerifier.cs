using Lola.Core.Diagnostics;
using Lola.Core.Kernel;
using Lola.Verifier.Engines;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Verdicts;

/// <summary>Takes one cover to its verdict. The engines try to prove that it never holds: a counterexample is the trace that is wanted.</summary>
internal sealed class CoverVerifier(SynchronousModel model, Cover cover, VerificationSettings settings, Budget budget)
{
    private string Subject => $"Cover <{cover.Id}>";

    private string Condition => $"'{model.Specification.Source.Excerpt(cover.Condition.Span)}'";

    private CoverResult Unproved => new(cover, Verdict.Unproved, settings.Arithmetic);

    public (CoverResult Result, Finding? Finding) Run()
    {
        var decision = Decision.Of(model.GoalOf(cover), settings, budget);
        return decision.Outcome switch
        {
            Refutation refutation => Reachable(refutation.Witness),
            Proof proof => Unreachable(proof),
            _ => (Unproved, Undecided(decision)),
        };
    }

    private (CoverResult, Finding?) Reachable(Witness witness)
    {
        if (model.ShowExample(cover, witness) is not { } shown)
        {
            return (Unproved, Report(VerificationCodes.CoverUnproved, $"{Subject} is unproved: {Obstacle.EvaluatorsDisagree}"));
        }

        return (new CoverResult(cover, Verdict.Reachable, settings.Arithmetic) { Example = shown.Witness, Table = shown.Table }, null);
    }

    private (CoverResult, Finding?) Unreachable(Proof proof)
    {
        var goal = proof.Problem.Goal;
        var arithmetic = Decision.ArithmeticOf(proof, settings);
        var assumptions = new VacuityCheck(goal.Vacuity(), settings.Timeout, budget).Run(arithmetic);
        var hasAssumptions = model.Specification.Checks.Any(check => check.IsAssumption && check.Serves(cover.Id));
        var onMachine = arithmetic == Arithmetic.Ideal ? MachineCheck.Run(proof, settings.Timeout, budget) : proof;
        var traces = hasAssumptions ? "no trace that meets its assumptions" : "no trace";
        var reason = onMachine switch
        {
            Refutation => $"in ideal arithmetic {traces} makes {Condition} true. The running monitor does, by wrap-around or rounding: "
                + "if that is meant, verify in machine arithmetic.",
            _ when assumptions == Satisfiability.Contradictory => "no trace meets its assumptions. Remove or weaken one of them.",
            _ =>
                $"{traces} makes {Condition} true. Mend what keeps it from holding{(hasAssumptions ? ", or loosen the assumptions" : "")}.",
        };
        var result = new CoverResult(cover, Verdict.Unreachable, onMachine is Proof ? Arithmetic.Machine : Arithmetic.Ideal);
        return (result, Report(VerificationCodes.Unreachable, $"{Subject} is unreachable: {reason}"));
    }

    private Finding Undecided(Decision decision)
    {
        var obstacle = new Obstacle(decision, settings);
        if (obstacle.SolverFailure is { } failure)
        {
            return Report(BuildCodes.SolverFailed, $"{Subject} is unproved because {failure}");
        }

        var message = $"{Subject} is unproved: no trace that makes {Condition} true was found, and no proof that there is none. ";
        var advice = decision.Progress.Unreplayed is null ? obstacle.NoAnswer() : obstacle.NoReplay();
        string[] details = obstacle.ClearedTraces is { } cleared ? [$"{cleared} makes it true."] : [];
        return Report(VerificationCodes.CoverUnproved, message + char.ToUpperInvariant(advice[0]) + advice[1..], details);
    }

    private Finding Report(DiagnosticCode code, string message, params string[] details) =>
        new(new Diagnostic(code, cover.Condition.Span, message) { Details = details }, cover.Id);
}
