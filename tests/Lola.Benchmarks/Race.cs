using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;

namespace Lola.Benchmarks;

/// <summary>A generated class beside its rivals, on the same events. Times are for one event.</summary>
/// <param name="name">The specification's file name.</param>
public abstract class Race<TInput, TVerdict>(string name) : IDisposable
    where TInput : unmanaged
    where TVerdict : unmanaged
{
    // Too many for a branch predictor to learn by heart.
    protected const int Count = 1 << 20;

    private Rival byHand,
        copilot;
    private Action cSteps,
        cRun,
        copilotSteps;

    protected TInput[] Events { get; private set; }

    protected TVerdict[] Verdicts { get; } = new TVerdict[Count];

    /// <summary>The outputs that the rivals report too.</summary>
    protected abstract double[] Outputs { get; }

    /// <summary>Throws unless all five give the same verdict for every event, and the same outputs at the end.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        Events = [.. Simulate(new Random(1)).Take(Count)];
        byHand = new Rival(name);
        copilot = new Rival(name + "_copilot");
        cSteps = byHand.Feeder("steps", Events, Verdicts);
        cRun = byHand.Feeder("run", Events, Verdicts);
        copilotSteps = copilot.Feeder("steps", Events, Verdicts);

        Reset();
        CallStep();
        var verdicts = MemoryMarshal.AsBytes(Verdicts.AsSpan()).ToArray();
        var outputs = Outputs;
        void Compare(string runner, Action run, Func<double[]> results)
        {
            Array.Clear(Verdicts);
            run();
            if (!MemoryMarshal.AsBytes(Verdicts.AsSpan()).SequenceEqual(verdicts) || !results().SequenceEqual(outputs))
            {
                throw new InvalidOperationException($"{runner} and Step differ on {name}.");
            }
        }

        Compare(nameof(CallRun), (Action)Reset + CallRun, () => Outputs);
        Compare(nameof(CStep), byHand.Reset + cSteps, () => byHand.Outputs(outputs.Length));
        Compare(nameof(CRun), byHand.Reset + cRun, () => byHand.Outputs(outputs.Length));
        Compare(nameof(Copilot), copilotSteps, () => copilot.Outputs(outputs.Length));
    }

    // Loading it again is the only way to reset Copilot's monitor.
    [GlobalCleanup]
    public void Dispose()
    {
        byHand?.Dispose();
        copilot?.Dispose();
        byHand = null;
        copilot = null;
        GC.SuppressFinalize(this);
    }

    [Benchmark(OperationsPerInvoke = Count, Description = "Step")]
    public void CallStep() => StepAll();

    [Benchmark(OperationsPerInvoke = Count, Description = "C, a call for each event")]
    public void CStep() => cSteps();

    [Benchmark(OperationsPerInvoke = Count, Description = "Run")]
    public void CallRun() => RunAll();

    [Benchmark(OperationsPerInvoke = Count, Description = "C, one loop", Baseline = true)]
    public void CRun() => cRun();

    [Benchmark(OperationsPerInvoke = Count)]
    public void Copilot() => copilotSteps();

    protected abstract void StepAll();

    protected abstract void RunAll();

    protected abstract void Reset();

    protected abstract IEnumerable<TInput> Simulate(Random random);
}
