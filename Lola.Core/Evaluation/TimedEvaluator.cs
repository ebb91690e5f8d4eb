using Lola.Core.Kernel;

namespace Lola.Core.Evaluation;

/// <summary>Runs the kernel of a timed file one step at a time, as a monitor does, but keeps every value.</summary>
internal sealed class TimedEvaluator : ExpressionEvaluator
{
    private readonly Specification specification;
    private readonly Timing timing;
    private readonly List<Value>[] earlier;
    private readonly Value?[] current;
    private readonly HashSet<Declaration> faults = [];

    public TimedEvaluator(Specification specification)
    {
        this.specification = specification;
        timing = specification.Timing ?? throw new ArgumentException("The specification is not timed.", nameof(specification));
        earlier = [.. specification.Signals.Select(_ => new List<Value>())];
        current = new Value?[specification.Signals.Count];
    }

    /// <summary>A signal's value in the last step; null if it had none there.</summary>
    public Value? this[Signal signal] => current[signal.Index];

    public void Step(TimedStep step)
    {
        for (var index = 0; index < current.Length; index++)
        {
            if (current[index] is { } value)
            {
                earlier[index].Add(value);
                current[index] = null;
            }
        }

        faults.Clear();
        SetInputs(step);
        foreach (var declaration in specification.Schedule.Order.Where(IsDue))
        {
            Compute(declaration);
        }
    }

    /// <summary>A condition's value in the last step; null if it was not evaluated there.</summary>
    public bool? Holds(ConditionDeclaration declaration) => IsDue(declaration) ? Evaluate(declaration.Condition, 0).AsBool : null;

    /// <summary>Whether one of the user's declarations divided by zero in the last step.</summary>
    public bool Faults(Declaration declaration) => faults.Contains(declaration);

    protected override bool Has(long position) => true;

    protected override Value Lookup(Signal signal, long position) =>
        current[signal.Index] ?? Shifted(signal, position, -1) ?? Value.Zero(signal.Type);

    protected override Value? Shifted(Signal signal, long position, int offset)
    {
        if (offset == 0)
        {
            return current[signal.Index];
        }

        var values = earlier[signal.Index];
        return values.Count + offset >= 0 ? values[values.Count + offset] : null;
    }

    private bool IsDue(Declaration declaration) => declaration.Clock is not { } clock || current[clock.Index]!.Value.AsBool;

    private void SetInputs(TimedStep step)
    {
        current[timing.Now.Index] = Value.Integer(ScalarType.Int64, step.Time);
        current[timing.IsRow.Index] = Value.Bool(step.Row is not null);
        foreach (var (period, due) in timing.Periods)
        {
            current[due.Index] = Value.Bool(step.Due.Contains(period));
        }

        for (var column = 0; column < specification.InputSignals.Count; column++)
        {
            var signal = specification.InputSignals[column];
            current[signal.Index] = step.Row?.Values[column];
            current[signal.Clock!.Index] = Value.Bool(current[signal.Index] is not null);
        }
    }

    private void Compute(Declaration declaration)
    {
        Faulted = false;
        var stream = declaration as StreamDeclaration;
        var values = declaration.Expressions.Select(expr => Evaluate(expr, 0)).ToList();
        for (var i = 0; stream is not null && i < values.Count; i++)
        {
            current[stream.Signals[i].Index] = values[i];
        }

        if (Faulted)
        {
            faults.Add(stream?.Origin?.Owner ?? declaration);
        }
    }
}
