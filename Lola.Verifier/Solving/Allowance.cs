namespace Lola.Verifier.Solving;

/// <summary>
/// Work that the queries of one task share. It is counted and not timed, so it ends at the same point on a slow machine as on a fast one.
/// </summary>
/// <param name="units">In Z3's resource units, of which a core does some millions a second.</param>
internal sealed class Allowance(long units)
{
    // What Z3 does not count, at about its cost in time.
    private const long PerSession = 30_000;
    private const long PerRequest = 1_000;
    private const long PerCharacter = 2;

    private long left = units;

    /// <exception cref="OperationCanceledException">Too little is left.</exception>
    public void PayForRequest(int characters, bool opensSession)
    {
        left -= (opensSession ? PerSession : 0) + PerRequest + (PerCharacter * characters);
        if (left < 0)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>The answer is there already, so a debt ends only the next request.</summary>
    public void PayForSolving(long effort) => left -= effort;
}
