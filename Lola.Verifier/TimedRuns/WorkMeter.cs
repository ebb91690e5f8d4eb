namespace Lola.Verifier.TimedRuns;

/// <summary>Limits runs by the nodes that they evaluate, so that results do not depend on the machine's speed.</summary>
internal sealed class WorkMeter(long nodes, CancellationToken cancellation)
{
    public long Spent { get; private set; }

    public bool IsSpent => !Allows(0);

    /// <summary>Whether there is room for so much more.</summary>
    public bool Allows(long work)
    {
        cancellation.ThrowIfCancellationRequested();
        return work < nodes - Spent;
    }

    public void Spend(long work) => Spent += work;
}
