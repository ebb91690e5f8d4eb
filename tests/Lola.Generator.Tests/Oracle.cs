using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Testing.Monitors;

namespace Lola.Generator.Tests;

/// <summary>What a synchronous monitor must show at each step, by the evaluator and the schedule's delays alone.</summary>
internal sealed class Oracle
{
    private readonly CompiledMonitor monitor;
    private readonly Evaluator evaluator;
    private readonly List<Declaration> running;
    private readonly Dictionary<Trigger, HashSet<int>> firings;

    public Oracle(CompiledMonitor monitor, Trace trace)
    {
        this.monitor = monitor;
        var specification = monitor.Specification;
        evaluator = new Evaluator(specification, trace);
        var roots = specification.Declarations.Where(each =>
            each is StreamDeclaration { IsHidden: false } || Notices.CanGive(monitor, each)
        );
        running = [.. Specification.Closure(roots).OrderBy(declaration => declaration.Index)];
        firings = specification.Triggers.ToDictionary(trigger => trigger, trigger => evaluator.Firings(trigger).ToHashSet());
    }

    /// <summary>The steps of the whole trace, those after its end included.</summary>
    public int Steps => Length == 0 ? 0 : Length + running.Max(Delay);

    private int Length => evaluator.Trace.Length;

    /// <summary>The names of the properties that must be true in the union of some steps' verdicts.</summary>
    public SortedSet<string> Verdict(params IEnumerable<int> steps) =>
        [.. steps.SelectMany(Settled).SelectMany(pair => TrueProperties(pair.Declaration, pair.Position))];

    public IEnumerable<string> NoticesOf(int step) =>
        Settled(step)
            .Where(pair => GivesNotice(pair.Declaration, pair.Position))
            .Select(pair =>
                Notices.Expected(monitor.Specification, pair.Declaration, pair.Position, Message(pair.Declaration, pair.Position))
            );

    /// <summary>An output's position and leaves after some steps; null if it has none.</summary>
    public (long? Position, Value[] Leaves) Output(StreamDeclaration output, int steps)
    {
        var position = Math.Min(steps - Delay(output), Length) - 1;
        if (position >= 0)
        {
            return (position, [.. output.Signals.Select(signal => ClrValues.InTicks(signal, evaluator[signal, position]))]);
        }

        return (null, Delay(output) > 0 ? null : [.. output.Signals.Select(signal => Value.Zero(signal.Type))]);
    }

    public int Delay(Declaration declaration) => monitor.Specification.Schedule.DelayOf(declaration).Value;

    private string Message(Declaration declaration, int position) =>
        declaration is ConditionDeclaration { Template: { } template }
            ? template.Render([.. template.Values.Select(value => evaluator.Evaluate(value.Value, position))])
            : (declaration as ConditionDeclaration)?.Message;

    private IEnumerable<(Declaration Declaration, int Position)> Settled(int step) =>
        running
            .Select(declaration => (declaration, Position: step - Delay(declaration)))
            .Where(pair => pair.Position >= 0 && pair.Position < Length);

    private bool GivesNotice(Declaration declaration, int position) =>
        declaration switch
        {
            _ when !Notices.CanGive(monitor, declaration) => false,
            Trigger trigger => firings[trigger].Contains(position),
            Check check => !evaluator.Holds(check.Condition, position),
            _ => ((StreamDeclaration)declaration).Signals.Any(signal => !signal.Declared.Admits(evaluator[signal, position])),
        };

    private IEnumerable<string> TrueProperties(Declaration declaration, int position)
    {
        var names = GivesNotice(declaration, position) ? Notices.Properties(monitor, declaration) : [];
        return evaluator.Faults(declaration, position) ? names.Append("ArithmeticFault") : names;
    }
}
