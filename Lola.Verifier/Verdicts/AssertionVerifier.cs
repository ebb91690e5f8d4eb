using System.Diagnostics;
using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>Takes one assertion id to its verdict, and to the finding that goes with it.</summary>
internal sealed class AssertionVerifier(Specification specification, string id, VerificationSettings settings, Budget budget)
{
    private readonly Goal goal = Goal.Of(specification, id);
    private readonly VerdictMessages messages = new(specification, id, settings);
    private readonly Progress progress = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();

    private TimeSpan Remaining => settings.Timeout - clock.Elapsed;

    public (AssertionResult Result, Finding? Finding) Run()
    {
        var problem = settings.Arithmetic == Arithmetic.Ideal ? new Problem(goal, TheoryKind.Ideal) : Director.OnMachine(goal);
        var outcome = Decide(problem, Remaining, progress);
        var timedOut = outcome is null && Remaining < settings.Timeout / 50;
        switch (outcome as Proof ?? outcome as Refutation ?? (progress.Failure is null ? SecondOpinion(outcome as Unreplayed) : null))
        {
            case Refutation refutation:
                return (Result(Verdict.Violated) with { Counterexample = refutation.Witness }, messages.Violated(refutation.Witness));
            case Proof proof:
                return Proved(proof);
            default:
                return (
                    Result(Verdict.Unproved),
                    progress.Failure is { } failure ? messages.SolverFailed(failure) : messages.Unproved(progress, timedOut)
                );
        }
    }

    private AssertionResult Result(Verdict verdict) => new(id, verdict, settings.Arithmetic);

    private Outcome? Decide(Problem problem, TimeSpan time, Progress learnt) =>
        budget.Within(time, limited => Director.Decide(problem, settings.Timeout, learnt, limited));

    // Where ideal arithmetic has no answer, the running monitor may have one. A trace that fails by rounding or wrap-around
    // alone refutes only a claim that is known to be false in ideal arithmetic too.
    private Outcome? SecondOpinion(Unreplayed? unreplayed)
    {
        var outcome = unreplayed is null
            ? budget.Within(settings.Timeout / 4, limited =>
                new Sampler(goal, extreme: false, limited.Cancellation).FindViolation(100, 1_000, 2_000_000) is { } witness
                    ? new Refutation(witness)
                    : null
            )
            : Decide(new Problem(goal, TheoryKind.Rounded), Remaining / 4, new Progress());
        return
            outcome is Refutation refutation
            && settings.Arithmetic == Arithmetic.Ideal
            && unreplayed?.IsExact != true
            && IdealReplay.Violates(goal, refutation.Witness.Trace) == false
            ? null
            : outcome;
    }

    private IEnumerable<Evaluator> MonitorRuns() =>
        new Sampler(goal.Vacuity(), extreme: false, budget.Cancellation).Runs(8, goal.Cone.LooksAhead ? 3 : 1);

    // A proof of "false" if no trace meets the assumptions, a refutation if the monitor can meet them, or neither.
    private Outcome? Vacuity(Problem proved)
    {
        var (vacuity, isIdeal) = (goal.Vacuity(), proved.Kind == TheoryKind.Ideal);
        var run = MonitorRuns().FirstOrDefault(each => !isIdeal || IdealReplay.Violates(vacuity, each.Trace) == true);
        return run is not null
            ? new Refutation(new Witness(run.Trace, 0, vacuity.Assertions[0], []))
            : Decide(new Problem(vacuity, isIdeal ? TheoryKind.Ideal : TheoryKind.Rounded), settings.Timeout / 3, new Progress());
    }

    private (AssertionResult, Finding?) Proved(Proof proof)
    {
        var vacuity = goal.Assumptions.Count == 0 ? null : Vacuity(proof.Problem);
        if (vacuity is Proof)
        {
            return (Result(Verdict.Vacuous), messages.Vacuous(monitorMeetsThem: MonitorRuns().Any()));
        }

        // Assumptions that only real numbers can meet would make any claim true of the monitor.
        var isSettled = settings.Arithmetic == Arithmetic.Machine || proof.Problem.Kind != TheoryKind.Ideal;
        var onMachine =
            isSettled ? proof
            : goal.Assumptions.Count == 0 || vacuity is Refutation ? MachineCheck.Run(proof, settings.Timeout, budget)
            : null;
        var evidence = settings.CollectEvidence
            ? budget.Within(settings.Timeout, limited => new Explanation(settings.Timeout / 4, limited).Of(proof, onMachine as Proof))
            : null;
        var result = new AssertionResult(id, Verdict.Proved, onMachine is Proof ? Arithmetic.Machine : Arithmetic.Ideal)
        {
            Evidence = evidence,
        };
        return (result, onMachine is Refutation refutation ? messages.FailsOnMachine(refutation.Witness) : null);
    }
}
