using Lola.Verifier.Encodings;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>The one check that accepts a proof. Every other engine only proposes a window and invariants.</summary>
internal static class Induction
{
    /// <summary>The attempt, if the solver finds its obligation unsatisfiable.</summary>
    public static Proof? Confirm(Proof attempt, Budget budget, Progress? progress = null) =>
        Check(attempt, budget, progress) is null ? null : attempt;

    /// <summary>The unsatisfiable obligation, with all the facts that it took; null if it is not shown to be so.</summary>
    public static InductionStep? Check(Proof attempt, Budget budget, Progress? progress = null)
    {
        var step = new InductionStep(attempt.Problem, attempt.Window, budget.Cancellation);
        step.Negate(attempt.Invariants);
        using var query = new Query(step.Script, budget);
        var answer = attempt.Problem.IsOneShot ? query.CheckOnce() : query.Check([]);
        if (answer == Answer.Satisfiable && progress is not null)
        {
            progress.FailedStep = FailedStep.Read(step, query) ?? progress.FailedStep;
        }

        return answer == Answer.Unsatisfiable ? step : null;
    }
}
