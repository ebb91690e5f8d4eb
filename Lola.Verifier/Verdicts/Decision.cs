using System.Diagnostics;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>What the engines make of a goal within the user's time-out.</summary>
/// <param name="Goal">What was asked.</param>
/// <param name="Outcome">A proof, a refutation, or null.</param>
/// <param name="Progress">What was learnt short of an outcome.</param>
/// <param name="TimedOut">Whether it was the time-out that ended the work.</param>
internal sealed record Decision(Goal Goal, Outcome? Outcome, Progress Progress, bool TimedOut)
{
    public static Decision Of(Goal goal, VerificationSettings settings, Budget budget)
    {
        var clock = Stopwatch.StartNew();
        var progress = new Progress();
        var problem = settings.Arithmetic == Arithmetic.Ideal ? new Problem(goal, TheoryKind.Ideal) : Problem.OnMachine(goal);
        var outcome = budget.Within(settings.Timeout, limited => Director.Decide(problem, settings.Timeout, progress, limited));
        var remaining = settings.Timeout - clock.Elapsed;
        var timedOut = outcome is null && remaining < settings.Timeout / 50;
        if (outcome is not (Proof or Refutation) && progress.Failure is null)
        {
            outcome = SecondOpinion(goal, outcome as Unreplayed, remaining, settings, budget);
        }

        return new Decision(goal, outcome is Proof or Refutation ? outcome : null, progress, timedOut);
    }

    /// <summary>The arithmetic of one of these proofs. In machine arithmetic, the ideal theory is used only where the two agree.</summary>
    public static Arithmetic ArithmeticOf(Proof proof, VerificationSettings settings) =>
        proof.Problem.Kind == TheoryKind.Ideal ? settings.Arithmetic : Arithmetic.Machine;

    // Where ideal arithmetic has no answer, the running monitor may have one.
    private static Outcome? SecondOpinion(
        Goal goal,
        Unreplayed? unreplayed,
        TimeSpan remaining,
        VerificationSettings settings,
        Budget budget
    )
    {
        Outcome? OnMachine(Budget limited) =>
            Director.Decide(new Problem(goal, TheoryKind.Rounded), settings.Timeout, new Progress(), limited);
        var outcome = unreplayed is null
            ? budget.Within(settings.Timeout / 4, limited => Sample(goal, limited))
            : budget.Within(remaining / 4, OnMachine);

        // A trace that fails by rounding or wrap-around alone refutes only a claim that is known to be false in ideal arithmetic too.
        var mayHoldIdeally = settings.Arithmetic == Arithmetic.Ideal && unreplayed?.IsExact != true;
        var isBeside = mayHoldIdeally && outcome is Refutation refutation && IdealReplay.Violates(goal, refutation.Witness.Trace) == false;
        return isBeside ? null : outcome;
    }

    private static Refutation? Sample(Goal goal, Budget budget)
    {
        var witness = new Sampler(goal, extreme: false, budget.Cancellation).FindViolation(attempts: 100, length: 1_000, work: 2_000_000);
        return witness is null ? null : new Refutation(witness);
    }
}
