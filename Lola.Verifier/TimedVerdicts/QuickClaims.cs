using Lola.Core.Kernel;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedEngines;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedVerdicts;

/// <summary>The small searches and proofs that the warnings about a timed file share. Each gives up silently.</summary>
internal sealed class QuickClaims(Specification specification, Budget budget)
{
    private const int MostProved = 8;
    private const long ShortWork = 100_000;
    private const long LongWork = 1_000_000;
    private const int ShortSteps = 60;

    public Specification Specification => specification;

    public CancellationToken Cancellation => budget.Cancellation;

    /// <summary>It assumes nothing, and requires nothing.</summary>
    public TimedClaim Free => new(specification, [], []);

    /// <summary>It has the assumptions of all ids together.</summary>
    public TimedClaim Assumed => Under(specification.Checks.Where(check => check.IsAssumption));

    public TimedClaim Under(IEnumerable<Check> assumptions) => new(specification, [.. assumptions.SelectMany(Requirement.Of)], []);

    public WorkMeter Meter() => new(LongWork, budget.Cancellation);

    /// <summary>Shows each step of some random runs to an observer, until it has seen enough.</summary>
    public void Watch(TimedClaim assumed, IEnumerable<Expr> observed, Action<Simulator> observer, Func<bool> isSatisfied)
    {
        var claim = assumed with { Required = [], Observed = [.. observed] };
        var sampler = new LogSampler(new RunPlan(claim), new ClaimNumbers(claim)) { Observer = observer };
        foreach (var (steps, work) in new[] { (ShortSteps, ShortWork), (sampler.LongRun, LongWork) })
        {
            var meter = new WorkMeter(work, budget.Cancellation);
            while (!meter.IsSpent && !isSatisfied())
            {
                sampler.Next(steps, meter);
            }
        }
    }

    /// <summary>Those of some requirements that the running monitor is proved to keep. Random runs clear most of the others.</summary>
    public List<Requirement> Kept(TimedClaim assumed, IEnumerable<Requirement> requirements, bool anyInputs = false)
    {
        var suspects = requirements.ToList();
        if (suspects.Count > 0)
        {
            var observed = assumed.Requiring(suspects).Roots();
            Watch(assumed, observed, run => suspects.RemoveAll(run.Breaks), () => suspects.Count == 0);
        }

        return Proved(assumed, suspects, anyInputs);
    }

    public List<Requirement> Proved(TimedClaim assumed, IEnumerable<Requirement> suspects, bool anyInputs) =>
        [.. suspects.Take(MostProved).Where(suspect => IsProved(assumed.Requiring(suspect), anyInputs))];

    /// <summary>In machine arithmetic. With <paramref name="anyInputs"/>, floats may be infinite or NaN, and enums need not be members.</summary>
    public bool IsProved(TimedClaim claim, bool anyInputs = false)
    {
        var prover = new TimedProver(claim, new ModelOptions(IsIdeal: false) { HasAnyInputs = anyInputs });
        return (prover.Plain(budget) ?? prover.WithSimpleBounds(budget)) is not null;
    }

    /// <summary>A short log on which the running monitor breaks a claim.</summary>
    public LogShowing? Violation(TimedClaim claim)
    {
        if (new TimedProver(claim, new ModelOptions(IsIdeal: true)).Plain(budget) is not null)
        {
            return null;
        }

        var search = new LogSearch(claim, isIdeal: true);
        return search.Run(rounds: 1, budget) is { } breach ? new LogShowing(claim, search.Shrink(breach, budget.Cancellation)) : null;
    }
}
