using Lola.Core.Evaluation;
using Lola.Testing;
using Lola.Testing.Monitors;
using Xunit.Sdk;

namespace Lola.Generator.Tests;

/// <summary>Runs a trace through a compiled monitor in every way that it offers, and compares all it shows with the <see cref="Oracle"/>.</summary>
internal sealed class Agreement(CompiledMonitor monitor, Trace trace)
{
    private readonly Oracle oracle = new(monitor, trace);
    private readonly List<string> notices = [];
    private int steps;

    public static void Check(CompiledMonitor monitor, Trace trace, Random random)
    {
        var inTicks = trace.Rows.Select(row => monitor.Specification.InputSignals.Zip(row, ClrValues.InTicks).ToArray());
        var agreement = new Agreement(monitor, new Trace([.. inTicks]));
        try
        {
            agreement.StepByStep(random, restoring: random.OneIn(2));
            agreement.InBatches(random, listening: random.OneIn(4));
        }
        catch (XunitException failure)
        {
            var text = monitor.Specification.Source.Text;
            var rows = string.Join('\n', trace.Rows.Take(60).Select(row => string.Join(',', row.Take(20))));
            Assert.Fail(
                $"After {agreement.steps} steps of {trace.Length} events: {failure.Message}\n{text[..Math.Min(text.Length, 6000)]}\n{rows}"
            );
        }
    }

    /// <summary>Checks a specification on random traces of the given lengths.</summary>
    public static void Check(string text, params int[] lengths)
    {
        var monitor = CompiledMonitor.Of(Specifications.Parse(text));
        var random = new Random(1);
        Assert.All(lengths, length => Check(monitor, RandomValues.Trace(random, monitor.Specification, length), random));
    }

    /// <summary>Restoring starts from a reset, so all that the bytes lack is lost.</summary>
    public static void SaveAndRestore(CompiledMonitor monitor)
    {
        var saved = monitor.Save();
        Assert.True(monitor.TryRestore(saved));
        Assert.Equal(saved, monitor.Save());
    }

    private void StepByStep(Random random, bool restoring)
    {
        void Expect(object verdict)
        {
            if (restoring && random.OneIn(4))
            {
                SaveAndRestore(monitor);
            }

            ExpectVerdict(verdict);
            ExpectOutputs();
        }

        var detach = Start(listening: true);
        foreach (var row in trace.Rows)
        {
            Expect(random.OneIn(2) ? monitor.Step(row) : monitor.StepWithParameters(row));
        }

        while (monitor.TryFinishStep() is { } verdict)
        {
            Expect(verdict);
        }

        Assert.Equal(oracle.Steps, steps);
        ExpectNotices();
        detach();
    }

    private void InBatches(Random random, bool listening)
    {
        var detach = Start(listening);
        while (steps < trace.Length)
        {
            Array.ForEach(monitor.Run(trace.Rows.Skip(steps).Take(random.Next(trace.Length + 1))), ExpectVerdict);
            ExpectOutputs();
        }

        Assert.Equal(oracle.Verdict(Enumerable.Range(steps, oracle.Steps - steps)), CompiledMonitor.TrueProperties(monitor.Finish()));
        steps = oracle.Steps;
        ExpectOutputs();
        if (listening)
        {
            ExpectNotices();
            detach();
        }
    }

    private Action Start(bool listening)
    {
        monitor.Reset();
        steps = 0;
        notices.Clear();
        ExpectOutputs();
        return listening ? monitor.Listen(notice => notices.Add(Notices.Describe(notice))) : null;
    }

    private void ExpectVerdict(object verdict) => Assert.Equal(oracle.Verdict(steps++), CompiledMonitor.TrueProperties(verdict));

    private void ExpectNotices() => Assert.Equal(Enumerable.Range(0, steps).SelectMany(oracle.NoticesOf), notices);

    private void ExpectOutputs()
    {
        Assert.Equal(Math.Min(steps, trace.Length), monitor.Get<long>(monitor.Names.EventCount));
        foreach (var output in monitor.Specification.Outputs)
        {
            var (position, expected) = oracle.Output(output, steps);
            var actual = monitor.Read(output);
            if (expected is null ? actual is not null : actual?.SequenceEqual(expected) != true)
            {
                Assert.Fail($"{output.Name} is {string.Join(", ", actual ?? [])}, not {string.Join(", ", expected ?? [])}.");
            }

            if (oracle.Delay(output) > 0)
            {
                Assert.Equal(position, monitor.Get<long?>(monitor.Names.PositionOf(output)));
            }
        }
    }
}
