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
        var agreement = new Agreement(monitor, trace);
        try
        {
            agreement.StepByStep();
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
        var (monitor, random) = (CompiledMonitor.Of(Specifications.Parse(text)), new Random(1));
        Assert.All(lengths, length => Check(monitor, RandomValues.Trace(random, monitor.Specification, length), random));
    }

    private static SortedSet<string> TrueProperties(object verdict) =>
        [.. verdict.GetType().GetProperties().Where(property => (bool)property.GetValue(verdict)).Select(property => property.Name)];

    private void StepByStep()
    {
        var detach = Start(listening: true);
        foreach (var row in trace.Rows)
        {
            ExpectVerdict(monitor.Step(row));
            ExpectOutputs();
        }

        while (monitor.TryFinishStep() is { } verdict)
        {
            ExpectVerdict(verdict);
            ExpectOutputs();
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

        Assert.Equal(oracle.Verdict(Enumerable.Range(steps, oracle.Steps - steps)), TrueProperties(monitor.Finish()));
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
        return listening ? monitor.Listen(Note) : null;
    }

    private void Note(object notice)
    {
        object Get(string name) => CompiledMonitor.Get<object>(notice, name);
        notices.Add(
            notice.GetType().Name == "TriggerNotice"
                ? $"{Get("Position")} trigger {Get("Number")} {Get("Message")}"
                : $"{Get("Position")} {Get("IsAssumption")} {Get("Id")}"
        );
    }

    private void ExpectVerdict(object verdict) => Assert.Equal(oracle.Verdict(steps++), TrueProperties(verdict));

    private void ExpectNotices() => Assert.Equal(Enumerable.Range(0, steps).SelectMany(oracle.Notices), notices);

    private void ExpectOutputs()
    {
        Assert.Equal(Math.Min(steps, trace.Length), monitor.Get<long>(monitor.Names.EventCount));
        foreach (var output in monitor.Specification.Outputs)
        {
            var ((position, expected), actual) = (oracle.Output(output, steps), monitor.Read(output));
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
