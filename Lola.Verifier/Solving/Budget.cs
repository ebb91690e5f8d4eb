namespace Lola.Verifier.Solving;

/// <summary>
/// What an engine may spend. <paramref name="Effort"/> is Z3's resource limit for each query, which gives the
/// same answers on every run; 0 is no limit. The token is the wall clock, which only the user's time-out may set.
/// </summary>
internal sealed record Budget(SolverPool Solvers, long Effort, CancellationToken Cancellation)
{
    /// <summary>How often a query may go on to costly lazy facts when the cheap ones all hold.</summary>
    public int Refinements { get; init; } = 16;

    /// <summary>Whether the first query that runs out of effort ends the work, as if the time were up.</summary>
    public bool GivesUp { get; init; }

    /// <summary>Whether a query may go on to equate Ints with Reals. Z3 can then take long without counting it as effort.</summary>
    public bool MayMixSorts { get; init; } = true;

    /// <summary>The work for all queries together, if that is limited. Running out of it ends the work, as if the time were up.</summary>
    public Allowance? Allowance { get; init; }

    public Budget AtMost(long effort) => this with { Effort = Effort == 0 ? effort : Math.Min(Effort, effort) };

    /// <summary>Runs work for a limited time. Null means that this limit, and not an outer one, ran out.</summary>
    public T? Within<T>(TimeSpan time, Func<Budget, T?> work)
        where T : class
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        timer.CancelAfter(TimeSpan.FromMilliseconds(Math.Clamp(time.TotalMilliseconds, 0, int.MaxValue)));
        try
        {
            return work(this with { Cancellation = timer.Token });
        }
        catch (OperationCanceledException) when (!Cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
