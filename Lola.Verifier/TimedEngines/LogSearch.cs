using Lola.Core.Kernel;
using Lola.Verifier.Engines;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedModels;
using Lola.Verifier.TimedRuns;

namespace Lola.Verifier.TimedEngines;

/// <summary>A log that breaks a timed claim.</summary>
internal sealed record LoggedRefutation(Breach Breach) : Outcome;

/// <summary>
/// Looks for a log that breaks a claim, in rounds of growing effort: by sampling, with the solver step by step, and with the solver
/// on a model that skips deadlines, which gets to the end of a long silence in one step. The order is fixed, and so is the result.
/// </summary>
internal sealed class LogSearch(TimedClaim claim, bool isIdeal)
{
    public const int AllRounds = 9;

    private const int ShortSteps = 30;
    private const int MiddlingSteps = 400;
    private const int BurstsOfALength = 3;
    private const long FirstWork = 200_000;
    private const long FirstEffort = 150_000;
    private const long LullWork = 40_000_000;
    private const long IdealWork = 100_000_000;

    private readonly RunPlan plan = new(claim);
    private readonly ClaimNumbers numbers = new(claim);

    /// <summary>A breach of which it cannot be told whether ideal arithmetic has it too.</summary>
    public Breach? Doubtful { get; private set; }

    /// <summary>A breach that ideal arithmetic does not have, where that was asked for.</summary>
    public Breach? OnlyOnMachine { get; private set; }

    /// <summary>By sampling alone, with a little work.</summary>
    public Breach? Glance(long work, CancellationToken cancellation)
    {
        var sampler = new LogSampler(plan, numbers, extreme: !isIdeal);
        var meter = new WorkMeter(work, cancellation);
        var breaches = Sample(sampler, ShortSteps, new WorkMeter(work / 2, cancellation)).Concat(Sample(sampler, MiddlingSteps, meter));
        return breaches.FirstOrDefault(breach => Counts(breach, cancellation));
    }

    /// <summary>Breaches by the running monitor in short random logs.</summary>
    public IEnumerable<Breach> Sampled(WorkMeter meter) => Sample(new LogSampler(plan, numbers), ShortSteps, meter);

    public Breach? Run(int rounds, Budget budget) =>
        Candidates(rounds, budget).FirstOrDefault(breach => Counts(breach, budget.Cancellation));

    public Breach Shrink(Breach breach, CancellationToken cancellation) =>
        LogShrinker.Shrink(plan, breach, isIdeal && breach != OnlyOnMachine, cancellation);

    private IEnumerable<Breach> Candidates(int rounds, Budget budget)
    {
        var everyday = new LogSampler(plan, numbers);
        var extreme = isIdeal ? null : new LogSampler(plan, numbers, extreme: true);
        var options = new ModelOptions(IsIdeal: true) { IsForSearch = true };
        using var stepwise = new LogSolver(new TimedModel(claim, options), plan, budget);
        using var skipping =
            plan.Periods.Count == 0 ? null : new LogSolver(new TimedModel(claim, options with { SkipsDeadlines = true }), plan, budget);
        for (var round = 0; round < rounds; round++)
        {
            var scale = (long)Math.Pow(3, round);
            WorkMeter Meter(int shares) => new(shares * scale * FirstWork, budget.Cancellation);
            var extremeSteps = round % 2 == 0 ? ShortSteps : MiddlingSteps;
            IEnumerable<Breach>[] searches =
            [
                Sample(everyday, ShortSteps, Meter(1)),
                extreme is null ? [] : Sample(extreme, extremeSteps, Meter(2)),
                Sample(everyday, MiddlingSteps, Meter(2)),
                Bursts(everyday, Meter(4)),
                everyday.SlowRun > MiddlingSteps ? Sample(everyday, everyday.SlowRun, Meter(4)) : [],
                Lulls(everyday, Meter(4), budget.Cancellation),
                Sample(everyday, everyday.LongRun, Meter(round == 0 ? 2 : 4)),
                stepwise.Breaches(4 + (4 * round), scale * FirstEffort, Meter(10)),
                skipping?.Breaches(3 + (2 * round), scale * FirstEffort, Meter(10)) ?? [],
            ];
            foreach (var breach in searches.SelectMany(search => search))
            {
                yield return breach;
            }
        }
    }

    // Only a burst gets a long window to hold as many values as a large count in the file.
    private IEnumerable<Breach> Bursts(LogSampler sampler, WorkMeter meter)
    {
        var hasWindows = plan.Outputs.Any(output => output.Window is { Function: WindowFunction.Count or WindowFunction.Sum });
        var counts = numbers.Counts.Concat(numbers.Addends).Where(count => hasWindows && count >= MiddlingSteps / 2).Order();
        return counts
            .SelectMany(count => Enumerable.Repeat(count + 2, BurstsOfALength))
            .TakeWhile(_ => !meter.IsSpent)
            .Select(count => sampler.Burst(count, meter).Breach)
            .OfType<Breach>();
    }

    // A silence that is cut short shows nothing, so one that has begun is run to its end.
    private IEnumerable<Breach> Lulls(LogSampler sampler, WorkMeter meter, CancellationToken cancellation)
    {
        SampledLog Next()
        {
            var own = new WorkMeter(LullWork, cancellation);
            var log = sampler.Lull(own);
            meter.Spend(own.Spent);
            return log;
        }

        return plan.DeadlinesIn(sampler.Horizon) > MiddlingSteps ? Sample(Next, meter) : [];
    }

    private static IEnumerable<Breach> Sample(LogSampler sampler, long steps, WorkMeter meter) =>
        Sample(() => sampler.Next(steps, meter), meter);

    // One that turns out to be the machine's alone has cost a run in ideal arithmetic.
    private static IEnumerable<Breach> Sample(Func<SampledLog> next, WorkMeter meter)
    {
        while (!meter.IsSpent)
        {
            if (next().Breach is { } breach)
            {
                yield return breach;
                meter.Spend(10 * breach.Work);
            }
        }
    }

    /// <summary>Whether a breach is one in the arithmetic that was asked for.</summary>
    public bool Counts(Breach breach, CancellationToken cancellation)
    {
        var confirmed = isIdeal ? IdealRun.Confirms(plan, breach, new WorkMeter(IdealWork, cancellation)) : true;
        Doubtful ??= confirmed is null ? breach : null;
        OnlyOnMachine ??= confirmed == false ? breach : null;
        return confirmed == true;
    }
}
