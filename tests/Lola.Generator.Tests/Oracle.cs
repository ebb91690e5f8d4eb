using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Generator.Settings;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>What a monitor must show at each step, by the evaluator and the schedule's delays alone.</summary>
internal sealed class Oracle
{
    private readonly CompiledMonitor monitor;
    private readonly Evaluator evaluator;
    private readonly List<Declaration> running;
    private readonly Dictionary<Trigger, HashSet<int>> firings;

    public Oracle(CompiledMonitor monitor, Trace trace)
    {
        (this.monitor, evaluator) = (monitor, new Evaluator(monitor.Specification, trace));
        running =
        [
            .. monitor.Specification.Declarations.Where(declaration => declaration is not Check check || Checks(check.IsAssumption)),
        ];
        firings = monitor.Specification.Triggers.ToDictionary(trigger => trigger, trigger => evaluator.Firings(trigger).ToHashSet());
    }

    /// <summary>The steps of the whole trace, those after its end included.</summary>
    public int Steps => Length == 0 ? 0 : Length + running.Max(Delay);

    private int Length => evaluator.Trace.Length;

    /// <summary>The names of the properties that must be true in the union of some steps' verdicts.</summary>
    public SortedSet<string> Verdict(params IEnumerable<int> steps) =>
        [.. steps.SelectMany(Settled).SelectMany(pair => TrueProperties(pair.Declaration, pair.Position))];

    public IEnumerable<string> Notices(int step) =>
        Settled(step)
            .Where(pair => GivesNotice(pair.Declaration, pair.Position))
            .Select(pair =>
                pair.Declaration switch
                {
                    Trigger trigger => $"{pair.Position} trigger {trigger.Number} {monitor.Specification.MessageOf(trigger)}",
                    Check check => $"{pair.Position} {check.IsAssumption} {check.Id}",
                    _ => $"{pair.Position} True finite",
                }
            );

    /// <summary>An output's position and leaves after some steps; null if it has none.</summary>
    public (long? Position, Value[] Leaves) Output(StreamDeclaration output, int steps) =>
        Math.Min(steps - Delay(output), Length) - 1 is >= 0 and var position
            ? (position, [.. output.Signals.Select(signal => evaluator[signal, position])])
            : (null, Delay(output) > 0 ? null : [.. output.Signals.Select(signal => Value.Zero(signal.Type))]);

    public int Delay(Declaration declaration) => monitor.Specification.Schedule.DelayOf(declaration).Value;

    private bool Checks(bool assumption) =>
        monitor.Checks == RuntimeChecks.All || (assumption && monitor.Checks == RuntimeChecks.Assumptions);

    private IEnumerable<(Declaration Declaration, int Position)> Settled(int step) =>
        running
            .Select(declaration => (declaration, Position: step - Delay(declaration)))
            .Where(pair => pair.Position >= 0 && pair.Position < Length);

    private bool GivesNotice(Declaration declaration, int position) =>
        declaration switch
        {
            Trigger trigger => firings[trigger].Contains(position),
            Check check => !evaluator.Holds(check.Condition, position),
            _ => declaration is StreamDeclaration { IsInput: true } input
                && Checks(assumption: true)
                && input.Signals.Any(signal => !evaluator[signal, position].IsFinite),
        };

    private IEnumerable<string> TrueProperties(Declaration declaration, int position)
    {
        string[] names =
            !GivesNotice(declaration, position) ? []
            : declaration is Trigger ? [monitor.Names.MemberOf(declaration), "AnyTriggered"]
            : declaration is Check { IsAssumption: false } ? ["AssertionViolated"]
            : ["AssumptionViolated"];
        return evaluator.Faults(declaration, position) ? names.Append("ArithmeticFault") : names;
    }
}
