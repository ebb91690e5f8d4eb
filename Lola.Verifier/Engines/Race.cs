using System.Runtime.ExceptionServices;
using Lola.Core;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>Runs engines side by side until one has an outcome, and then stops the others.</summary>
internal sealed class Race(Budget budget, Progress progress) : IDisposable
{
    private const int HeadStartMilliseconds = 400;

    private readonly CancellationTokenSource over = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
    private readonly ManualResetEventSlim favouriteFailed = new();
    private Outcome? outcome;
    private ExceptionDispatchInfo? fault;

    /// <summary>Null if all engines give up.</summary>
    /// <param name="favourite">Has the machine to itself for a moment, since it mostly wins at once.</param>
    /// <param name="others">Each with its further delay in milliseconds.</param>
    public Outcome? Run(Func<Budget, Outcome?> favourite, params (int Delay, Func<Budget, Outcome?> Engine)[] others)
    {
        var threads = others.Select(other => NewThread(limited => AfterDelay(other.Delay, other.Engine, limited))).ToList();
        threads.ForEach(thread => thread.Start());
        RunEngine(favourite);
        favouriteFailed.Set();
        threads.ForEach(thread => thread.Join());
        fault?.Throw();
        if (outcome is null)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
        }

        return outcome;
    }

    public void Dispose()
    {
        over.Dispose();
        favouriteFailed.Dispose();
    }

    private Thread NewThread(Func<Budget, Outcome?> engine) => new(() => RunEngine(engine), DeepStack.Bytes) { IsBackground = true };

    private Outcome? AfterDelay(int milliseconds, Func<Budget, Outcome?> engine, Budget limited)
    {
        favouriteFailed.Wait(HeadStartMilliseconds, over.Token);
        var isOver = over.Token.WaitHandle.WaitOne(milliseconds);
        return isOver ? null : engine(limited);
    }

    private void RunEngine(Func<Budget, Outcome?> engine)
    {
        try
        {
            if (engine(budget with { Cancellation = over.Token }) is { } found)
            {
                Interlocked.CompareExchange(ref outcome, found, null);
                over.Cancel();
            }
        }
        catch (OperationCanceledException)
        {
            // Another engine won, or the time is up.
        }
        catch (SolverFailedException failure)
        {
            progress.Failure ??= failure.Message;
        }
        catch (Exception exception)
        {
            fault = ExceptionDispatchInfo.Capture(exception);
            over.Cancel();
        }
    }
}
