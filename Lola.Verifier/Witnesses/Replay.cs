using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>Runs a trace on the evaluator. Every violation that is reported comes from here.</summary>
internal static class Replay
{
    /// <summary>The first failing conjunct, if the trace meets the assumptions and breaks an assertion.</summary>
    public static Witness? Violation(Goal goal, Trace proposed)
    {
        var trace = WithinEnums(goal.Specification, proposed);
        var run = new Evaluator(goal.Specification, trace);
        for (var position = 0; position < trace.Length; position++)
        {
            foreach (var assertion in goal.Assertions)
            {
                if (!run.Holds(assertion, position))
                {
                    return MeetsAssumptions(goal, run) ? new Witness(trace, position, assertion) : null;
                }
            }
        }

        return null;
    }

    public static bool MeetsAssumptions(Goal goal, Evaluator run)
    {
        var inputs = goal.Specification.InputSignals;
        bool IsAdmitted(Value[] row) => Enumerable.Range(0, row.Length).All(column => inputs[column].Declared.Admits(row[column]));
        bool AllHold(int position) => goal.Assumptions.All(assumption => run.Holds(assumption, position));
        return run.Trace.Rows.All(IsAdmitted) && Enumerable.Range(0, run.Trace.Length).All(AllHold);
    }

    /// <summary>The value of a signal that does not matter: zero, or its enum's first member.</summary>
    public static Value RestingValue(Signal signal) =>
        signal.Declared.Members is [var first, ..] ? Value.Integer(signal.Type, first.Value) : Value.Zero(signal.Type);

    // An engine leaves at zero the inputs that it has no use for, and zero need not be a member.
    private static Trace WithinEnums(Specification specification, Trace trace)
    {
        var inputs = specification.InputSignals;
        Value Mend(Value value, Signal input) =>
            input.Declared.Shape != TypeShape.Enum || input.Declared.Admits(value) ? value : RestingValue(input);
        var hasEnums = inputs.Any(input => input.Declared.Shape == TypeShape.Enum);
        return hasEnums ? new Trace([.. trace.Rows.Select(row => row.Zip(inputs, Mend).ToArray())]) : trace;
    }
}
