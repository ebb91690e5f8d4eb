using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedEngines;

/// <summary>What the engines make of a timed claim within a time.</summary>
internal sealed class TimedDecision
{
    private const int SpacerDelayMilliseconds = 1_500;
    private const int SearchDelayMilliseconds = 300;
    private const long FirstLookWork = 200_000;

    private TimedDecision(TimedClaim claim, bool isIdeal)
    {
        var onMachine = new TimedProver(claim, new ModelOptions(IsIdeal: false));

        // Where nothing rounds or wraps, one proof serves for both. Facts about sums have more premises on the machine.
        var isAlike =
            onMachine.Problem.Kind == TheoryKind.Ideal
            && onMachine.Model.Table.Windows.TrueForAll(window => window.Function is not (WindowFunction.Sum or WindowFunction.Average));
        IsForMachine = !isIdeal || isAlike;
        Search = new LogSearch(claim, isIdeal: !IsForMachine);
        OnMachine = onMachine;
        Prover = IsForMachine ? onMachine : new TimedProver(claim, new ModelOptions(IsIdeal: true));
    }

    public LogSearch Search { get; }

    public TimedProver Prover { get; }

    public TimedProver OnMachine { get; }

    /// <summary>Whether a proof is one about the running monitor.</summary>
    public bool IsForMachine { get; }

    public Progress Progress { get; } = new();

    public Proof? Proof { get; private set; }

    /// <summary>Not yet shrunk.</summary>
    public Breach? Breach { get; private set; }

    public bool TimedOut { get; private set; }

    public static TimedDecision Of(TimedClaim claim, bool isIdeal, TimeSpan timeout, Budget budget)
    {
        var decision = new TimedDecision(claim, isIdeal);
        var outcome = budget.Within(timeout, limited => new[] { decision.RunEngines(limited) });
        decision.TimedOut = outcome is null;
        decision.Proof = outcome?[0] as Proof;
        decision.Breach = decision.Proof is null ? (outcome?[0] as LoggedRefutation)?.Breach ?? decision.Search.Doubtful : null;
        return decision;
    }

    // Most false claims fail on a short random log. After that the provers get a moment to themselves, which changes no result.
    private LoggedRefutation? Refute(Budget budget)
    {
        var breach = Search
            .Sampled(new WorkMeter(FirstLookWork, budget.Cancellation))
            .FirstOrDefault(each => Search.Counts(each, budget.Cancellation));
        if (breach is null && !budget.Cancellation.WaitHandle.WaitOne(SearchDelayMilliseconds))
        {
            breach = Search.Run(LogSearch.AllRounds, budget);
        }

        return breach is null ? null : new LoggedRefutation(breach);
    }

    private Outcome? RunEngines(Budget budget)
    {
        using var race = new Race(budget, Progress);
        return race.Run(
            Prover.Plain,
            (0, Refute),
            (0, limited => Prover.WithBounds(limited) ?? Prover.WithAllBounds(limited) ?? Prover.Thorough(limited)),
            (SpacerDelayMilliseconds, Prover.WithSpacer)
        );
    }
}
