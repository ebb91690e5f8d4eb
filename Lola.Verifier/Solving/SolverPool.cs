namespace Lola.Verifier.Solving;

/// <summary>Owns the solver processes, and lends out idle ones, since starting one costs more than most queries.</summary>
internal sealed class SolverPool(Func<Z3Location> locate) : IDisposable
{
    private readonly Lazy<Z3Location> z3 = new(locate);
    private readonly Stack<SolverProcess> idle = new();
    private readonly HashSet<SolverProcess> all = [];
    private bool disposed;

    /// <exception cref="SolverMissingException">There is no Z3.</exception>
    public void RequireSolver() => _ = z3.Value;

    public void WarmUp(int count)
    {
        try
        {
            for (var i = 0; i < count; i++)
            {
                lock (all)
                {
                    if (!disposed && all.Count < count)
                    {
                        idle.Push(Start());
                    }
                }
            }
        }
        catch (Exception error) when (error is SolverMissingException or SolverFailedException)
        {
            // The first query meets the same error, and reports it.
        }
    }

    public SolverProcess Rent()
    {
        lock (all)
        {
            if (disposed)
            {
                throw new OperationCanceledException();
            }

            return idle.TryPop(out var process) ? process : Start();
        }
    }

    public void Return(SolverProcess process, bool optionsChanged)
    {
        if (process.IsAlive)
        {
            process.Clear(optionsChanged);
        }

        lock (all)
        {
            if (process.IsAlive && !disposed)
            {
                idle.Push(process);
                return;
            }

            all.Remove(process);
        }

        process.Dispose();
    }

    public void Dispose()
    {
        lock (all)
        {
            disposed = true;

            // Those that are lent out are disposed when their borrowers return them.
            foreach (var process in all)
            {
                process.Kill();
            }

            while (idle.TryPop(out var process))
            {
                process.Dispose();
            }
        }
    }

    private SolverProcess Start()
    {
        var process = new SolverProcess(z3.Value);
        all.Add(process);
        return process;
    }
}
