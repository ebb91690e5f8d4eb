using System.Runtime.ExceptionServices;
using Lola.Core;

namespace Lola.Verifier;

/// <summary>A piece of work that keeps its result.</summary>
internal sealed class Job<T>(Func<T> work)
{
    /// <summary>For when it has run.</summary>
    public T Result { get; private set; } = default!;

    public void Run() => Result = work();
}

/// <summary>Runs jobs in order on one thread per core. The thread pool's stacks are too small for the deepest expressions.</summary>
internal static class Jobs
{
    public static int Workers => Math.Clamp(Environment.ProcessorCount, 1, 8);

    public static List<Job<TResult>> For<T, TResult>(IEnumerable<T> items, Func<T, TResult> work) =>
        [.. items.Select(item => new Job<TResult>(() => work(item)))];

    public static void Run(IReadOnlyList<Action> jobs)
    {
        var next = -1;
        ExceptionDispatchInfo? fault = null;
        void Work()
        {
            try
            {
                for (int index; fault is null && (index = Interlocked.Increment(ref next)) < jobs.Count; )
                {
                    jobs[index]();
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        var threads = Enumerable.Range(0, Workers).Select(_ => new Thread(Work, DeepStack.Bytes) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        fault?.Throw();
    }
}
