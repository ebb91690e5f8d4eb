using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Core.Reference;
using Lola.Testing;
using Lola.Testing.Monitors;
using Xunit.Sdk;

namespace Lola.Generator.Tests;

/// <summary>
/// Runs a log through a timed monitor by a random mix of all its methods, saving and restoring it now and then,
/// and compares all that it shows after each call with the reference evaluator.
/// </summary>
internal sealed class TimedAgreement(CompiledMonitor monitor, Random random)
{
    private readonly Specification specification = monitor.Specification;
    private readonly Timeline timeline = new(monitor.Specification.Timing);
    private readonly List<TimedStep> steps = [];
    private readonly List<Call> calls = [];
    private readonly List<string> notices = [];
    private readonly bool restores = random.OneIn(2);
    private long reached;

    public static void Check(CompiledMonitor monitor, TimedTrace log, Random random)
    {
        var agreement = new TimedAgreement(monitor, random);
        monitor.Reset();
        var detach = monitor.Listen(notice => agreement.notices.Add(Notices.Describe(notice)));
        try
        {
            agreement.Drive(log);
            agreement.Compare();
        }
        catch (XunitException failure)
        {
            var text = monitor.Specification.Source.Text;
            Assert.Fail($"{failure.Message}\nRestoring: {agreement.restores}\n{text[..Math.Min(text.Length, 6000)]}");
        }

        detach();
    }

    /// <summary>Checks a specification on random logs of the given lengths.</summary>
    public static void Check(string text, params int[] lengths)
    {
        var monitor = CompiledMonitor.Of(Specifications.Parse(text));
        var random = new Random(1);
        Array.ForEach(lengths, length => Check(monitor, RandomLogs.Of(random, monitor.Specification, length, tick: 100), random));
    }

    private void Drive(TimedTrace log)
    {
        var advances = random.Pick([1, 4, 1000]);
        foreach (var row in log.Rows.Select(Thin))
        {
            if (random.OneIn(advances))
            {
                Advance(row.Time + random.Pick([-100, -100, -100, 0, 30_000_000]));
            }

            Record(timeline.Take(row), Take(row));
        }

        Advance(reached);
    }

    /// <summary>Rounds Durations to ticks, and often leaves one input alone.</summary>
    private TimedRow Thin(TimedRow row)
    {
        var only = specification.Inputs.Count > 0 && random.OneIn(3) ? random.Pick(specification.Inputs) : null;
        Value? Cell(Signal signal, Value? value) =>
            value is null || (only ?? signal.Stream) != signal.Stream ? null : ClrValues.InTicks(signal, value.Value);
        return row with { Values = [.. specification.InputSignals.Zip(row.Values, Cell)] };
    }

    private object Take(TimedRow row)
    {
        var present = specification
            .InputSignals.Where((_, i) => row.Values[i] is not null)
            .Select(signal => signal.Stream)
            .Distinct()
            .ToList();
        return random.Next(present.Count == 1 ? 8 : 3) switch
        {
            0 => monitor.Step(row),
            1 => monitor.StepWithParameters(row),
            2 => monitor.Run([row]).Single(),
            _ => monitor.On(present[0], row),
        };
    }

    private void Advance(long time)
    {
        var due = timeline.AdvanceTo(time).ToList();
        if (random.OneIn(3))
        {
            reached = Math.Max(reached, time);
            Record(due, monitor.AdvanceTo(time));
            return;
        }

        foreach (var deadline in due)
        {
            Assert.Equal((deadline.Time + 99) / 100, monitor.Get<TimeSpan>(monitor.Names.Timed.NextDeadline).Ticks);
            Record([deadline], monitor.TryAdvance(time));
        }

        Assert.Null(monitor.TryAdvance(time));
        reached = Math.Max(reached, time);
    }

    private void Record(IEnumerable<TimedStep> taken, object verdict)
    {
        var first = steps.Count;
        steps.AddRange(taken);
        if (restores && random.OneIn(4))
        {
            Agreement.SaveAndRestore(monitor);
        }

        // After a deadline, the earliest time for a row is a nanosecond later.
        reached = steps.Skip(first).Select(step => step.Time + (step.Row is null ? 1 : 0)).Append(reached).Max();
        Assert.Equal(reached / 100, monitor.Get<TimeSpan>(monitor.Names.Timed.Now).Ticks);
        calls.Add(new(first, steps.Count, CompiledMonitor.TrueProperties(verdict), [.. specification.Outputs.Select(monitor.Read)]));
    }

    private void Compare()
    {
        var reference = new ReferenceEvaluator(specification, steps);
        var firings = specification.Triggers.ToDictionary(trigger => trigger, trigger => reference.Firings(trigger).ToHashSet());
        var latest = new Value[specification.Outputs.Count][];
        var expectedNotices = new List<string>();
        foreach (var call in calls)
        {
            SortedSet<string> verdict = [];
            for (var step = call.First; step < call.End; step++)
            {
                foreach (var source in specification.Declarations.Where(each => GivesNotice(reference, firings, each, step)))
                {
                    var message = source is ConditionDeclaration condition ? reference.MessageOf(condition, step) : null;
                    expectedNotices.Add(Notices.Expected(specification, source, steps[step].Time / 100, message));
                    verdict.UnionWith(Notices.Properties(monitor, source));
                }

                verdict.UnionWith(OtherProperties(reference, step));
                latest = [.. specification.Outputs.Select((output, i) => ValueOf(reference, output, step) ?? latest[i])];
            }

            Assert.Equal(Show(call, verdict, latest), Show(call, call.Verdict, call.Outputs));
        }

        Assert.Equal(expectedNotices, notices);
        Assert.Equal(steps.Count(step => step.Row is not null), monitor.Get<long>(monitor.Names.EventCount));
    }

    private static Value[] ValueOf(ReferenceEvaluator reference, StreamDeclaration output, int step) =>
        reference[output.Signals[0], step] is null
            ? null
            : [.. output.Signals.Select(signal => ClrValues.InTicks(signal, reference[signal, step].Value))];

    private List<string> Show(Call call, SortedSet<string> verdict, Value[][] outputs) =>
        [
            $"before step {call.End}: {string.Join(' ', verdict)}",
            .. specification.Outputs.Select((output, i) => $"{output.Name} before step {call.End}: {string.Join(' ', outputs[i] ?? [])}"),
        ];

    private bool GivesNotice(ReferenceEvaluator reference, Dictionary<Trigger, HashSet<int>> firings, Declaration declaration, int step) =>
        declaration switch
        {
            _ when !Notices.CanGive(monitor, declaration) => false,
            Trigger trigger => firings[trigger].Contains(step),
            Check check => reference.Holds(check, step) == false,
            _ => ((StreamDeclaration)declaration).Signals.Any(signal =>
                reference[signal, step] is { } value && !signal.Declared.Admits(value)
            ),
        };

    private IEnumerable<string> OtherProperties(ReferenceEvaluator reference, int step)
    {
        var evaluated = specification.Declarations.Where(each => Notices.CanGive(monitor, each)).Concat(specification.Outputs);
        if (evaluated.Any(declaration => reference.Faults(declaration, step)))
        {
            yield return "ArithmeticFault";
        }

        if (steps[step].IsLate)
        {
            yield return monitor.Names.Timed.Late;
        }
    }

    /// <summary>The steps that one call ran, and what the monitor showed then.</summary>
    private sealed record Call(int First, int End, SortedSet<string> Verdict, Value[][] Outputs);
}
