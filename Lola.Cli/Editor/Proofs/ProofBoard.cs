using System.Runtime.CompilerServices;
using Lola.Cli.Editor.Rpc;
using Lola.Core;
using Lola.Core.Diagnostics;

namespace Lola.Cli.Editor.Proofs;

/// <summary>
/// Keeps the verifier at work on the claims of the open documents, and remembers results by their claim's key.
/// It belongs to the server's thread: results come back through the inbox.
/// </summary>
internal sealed class ProofBoard(IClaimVerifier verifier, Inbox inbox) : IDisposable
{
    // For undo, and for a file that has errors for a moment. Each holds a version of its file.
    private const int MostSpareResults = 200;

    // Cancelling a query ends its solver, and starting another costs more than most proofs. So work waits while someone types.
    private static readonly TimeSpan PauseAfterCancelling = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan PauseBeforeWarnings = TimeSpan.FromMilliseconds(500);

    // More than two, so that slow proofs do not keep a quick one waiting on a small machine.
    private static readonly int MostAtOnce = Math.Clamp(Environment.ProcessorCount, 4, 8);

    private readonly Dictionary<string, (Claim Claim, CancellationTokenSource Cancellation)> running = [];
    private readonly Dictionary<string, (ClaimResult Result, long LastUse)> results = [];
    private readonly ConditionalWeakTable<Claim, ClaimResult> adopted = [];
    private long round;

    /// <summary>Null while there is no result that is about this claim's text.</summary>
    public ClaimResult? ResultOf(Claim claim)
    {
        if (adopted.TryGetValue(claim, out var result) || !results.TryGetValue(claim.Key, out var known))
        {
            return result;
        }

        result = claim.Adopt(known.Result);
        if (result is not null)
        {
            adopted.Add(claim, result);
        }

        return result;
    }

    /// <summary>Cancels the work on all other claims, and starts it on those of these that have no result.</summary>
    public void Want(IReadOnlyList<Claim> claims)
    {
        var keys = claims.Select(claim => claim.Key).ToHashSet();
        var stale = running.Keys.Where(key => !keys.Contains(key)).ToList();
        var interruptsProof = stale.Exists(key => running[key].Claim.Subject is not null);
        stale.ForEach(Cancel);
        foreach (var claim in claims.Where(claim => ResultOf(claim) is null).OrderBy(claim => claim.Subject is null))
        {
            if (running.Count < MostAtOnce && !running.ContainsKey(claim.Key))
            {
                var pause = interruptsProof ? PauseAfterCancelling : TimeSpan.Zero;
                Start(claim, claim.Subject is null ? PauseBeforeWarnings : pause);
            }
        }

        ForgetOldest(keys);
    }

    public void Dispose()
    {
        running.Keys.ToList().ForEach(Cancel);
        verifier.Dispose();
    }

    private void Cancel(string key)
    {
        running.Remove(key, out var job);
        _ = job.Cancellation.CancelAsync();
    }

    private void Start(Claim claim, TimeSpan pause)
    {
        var cancellation = new CancellationTokenSource();
        running[claim.Key] = (claim, cancellation);
        void Work()
        {
            if (!cancellation.Token.WaitHandle.WaitOne(pause))
            {
                var result = Verify(claim, cancellation.Token);
                inbox.Post(() => Finish(claim, result));
                verifier.WarmUp();
            }
        }

        new Thread(Work, DeepStack.Bytes) { IsBackground = true }.Start();
    }

    // Null if it was cancelled.
    private ClaimResult? Verify(Claim claim, CancellationToken cancellation)
    {
        try
        {
            return verifier.Verify(claim, cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception failure)
        {
            var message = $"The verifier failed: {failure.GetType().Name}: {failure.Message}";
            return new ClaimResult(
                claim,
                "unproved",
                "",
                [new Diagnostic(BuildCodes.SolverFailed, claim.Subject?.Span ?? default, message)]
            );
        }
    }

    private void Finish(Claim claim, ClaimResult? result)
    {
        if (result is null)
        {
            return;
        }

        if (running.TryGetValue(claim.Key, out var job) && job.Claim == claim)
        {
            running.Remove(claim.Key);
        }

        results[claim.Key] = (result, round);
        adopted.AddOrUpdate(claim, result);
    }

    private void ForgetOldest(HashSet<string> wanted)
    {
        round++;
        foreach (var key in wanted.Where(results.ContainsKey))
        {
            results[key] = results[key] with { LastUse = round };
        }

        var oldest = results.OrderByDescending(entry => entry.Value.LastUse).Skip(wanted.Count + MostSpareResults).ToList();
        oldest.ForEach(entry => results.Remove(entry.Key));
    }
}
