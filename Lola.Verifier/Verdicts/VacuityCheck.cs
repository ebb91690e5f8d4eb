using Lola.Core.Evaluation;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Verdicts;

/// <summary>What is known of whether some assumptions can be met, in the arithmetic of a proof that rests on them.</summary>
internal enum Satisfiability
{
    /// <summary>A replayed trace meets them.</summary>
    Met,

    /// <summary>It is proved that no trace does.</summary>
    Contradictory,

    /// <summary>That is proved in ideal arithmetic, and yet the running monitor meets them.</summary>
    MetOnlyOnMachine,

    /// <summary>No trace was found, and it is proved that the other arithmetic has none.</summary>
    ContradictoryInOtherArithmetic,
    Unknown,
}

/// <summary>Asks whether any trace meets the assumptions of a proof.</summary>
/// <param name="vacuity">The goal that holds if none does.</param>
/// <param name="timeout">The user's.</param>
/// <param name="budget">Ends the whole.</param>
internal sealed class VacuityCheck(Goal vacuity, TimeSpan timeout, Budget budget)
{
    private const int QuickAttempts = 8;
    private const int ThoroughAttempts = 200;
    private const long OtherArithmeticEffort = 1_000_000;

    public Satisfiability Run(Arithmetic arithmetic)
    {
        var isIdeal = arithmetic == Arithmetic.Ideal;
        if (MonitorTraces(QuickAttempts, extreme: false).Any(trace => !isIdeal || IdealReplay.Violates(vacuity, trace) == true))
        {
            return Satisfiability.Met;
        }

        var outcome = budget.Within(timeout / 3, limited => Director.Decide(Pose(isIdeal), timeout, new Progress(), limited));
        if (outcome is Refutation)
        {
            return Satisfiability.Met;
        }

        if (outcome is Proof)
        {
            return MonitorTraces(QuickAttempts, extreme: false).Any() ? Satisfiability.MetOnlyOnMachine : Satisfiability.Contradictory;
        }

        var traces = MonitorTraces(ThoroughAttempts, extreme: false).Concat(MonitorTraces(ThoroughAttempts, extreme: true));
        if (traces.Any(trace => !isIdeal || IdealReplay.Violates(vacuity, trace) != false))
        {
            return Satisfiability.Met;
        }

        return IsPlainlyContradictory(Pose(!isIdeal)) ? Satisfiability.ContradictoryInOtherArithmetic : Satisfiability.Unknown;
    }

    private Problem Pose(bool isIdeal) => isIdeal ? new Problem(vacuity, TheoryKind.Ideal) : Problem.OnMachine(vacuity);

    private IEnumerable<Trace> MonitorTraces(int attempts, bool extreme) =>
        new Sampler(vacuity, extreme, budget.Cancellation)
            .Runs(attempts, vacuity.Cone.LooksAhead ? 3 : 1)
            .Select(run => run.Trace)
            .Where(trace => Replay.Violation(vacuity, trace) is not null);

    private bool IsPlainlyContradictory(Problem problem)
    {
        try
        {
            return budget.AtMost(OtherArithmeticEffort).Within(timeout / 3, new Prover(problem).Plain) is not null;
        }
        catch (SolverFailedException)
        {
            // Only the wording of a warning depends on this.
            return false;
        }
    }
}
