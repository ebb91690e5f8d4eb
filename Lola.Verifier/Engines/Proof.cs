using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>
/// An induction that the solver has confirmed. <see cref="Confirm"/> is the only way to one: every engine merely proposes.
/// </summary>
internal sealed record Proof : Outcome
{
    private Proof(Attempt attempt, InductionStep step)
    {
        Attempt = attempt;
        Step = step;
    }

    public Attempt Attempt { get; }

    /// <summary>The obligation that is unsatisfiable, with all the facts that it took.</summary>
    public InductionStep Step { get; }

    public Problem Problem => Attempt.Problem;

    public IReadOnlyList<Invariant> Invariants => Attempt.Invariants;

    /// <summary>
    /// Null unless the solver finds the attempt's obligation unsatisfiable. <paramref name="progress"/> is told of a step that
    /// fails.
    /// </summary>
    public static Proof? Confirm(Attempt attempt, Budget budget, Progress? progress = null)
    {
        var step = new InductionStep(attempt.Problem, attempt.Window, budget.Cancellation);
        step.Negate(attempt.Invariants);
        using var query = new Query(step.Script, budget);
        var answer = attempt.Problem.IsOneShot ? query.CheckOnce() : query.Check([]);
        if (answer == Answer.Satisfiable && progress is not null)
        {
            progress.FailedStep = FailedStep.Read(step, query) ?? progress.FailedStep;
        }

        return answer == Answer.Unsatisfiable ? new Proof(attempt, step) : null;
    }
}
