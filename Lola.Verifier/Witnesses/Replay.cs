using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Results;

namespace Lola.Verifier.Witnesses;

/// <summary>Runs a trace on the evaluator. Every violation that is reported comes from here.</summary>
internal static class Replay
{
    /// <summary>The first failing conjunct, if the trace meets the assumptions and breaks an assertion.</summary>
    public static Witness? Violation(Goal goal, Trace trace)
    {
        var run = new Evaluator(goal.Specification, trace);
        for (var position = 0; position < trace.Length; position++)
        {
            foreach (var assertion in goal.Assertions)
            {
                if (!run.Holds(assertion, position))
                {
                    return MeetsAssumptions(goal, run) ? new Witness(trace, position, assertion, []) : null;
                }
            }
        }

        return null;
    }

    public static bool MeetsAssumptions(Goal goal, Evaluator run) =>
        run.Trace.Rows.All(row => Array.TrueForAll(row, value => value.IsFinite))
        && Enumerable.Range(0, run.Trace.Length).All(position => goal.Assumptions.All(assumption => run.Holds(assumption, position)));

    /// <summary>The signals that explain a conjunct: those it reads, the inputs behind them, and as many others as fit.</summary>
    public static IReadOnlyList<Signal> SignalsThatMatter(Goal goal, Expr conjunct)
    {
        const int most = 10;
        var cone = new Cone([conjunct]);
        var direct = conjunct.Reads().Select(read => read.Signal);
        var chosen = direct
            .Take(most / 2)
            .Concat(cone.Inputs)
            .Concat(direct)
            .Concat(cone.Outputs)
            .Concat(cone.Inputs.Count == 0 ? goal.Cone.Inputs : [])
            .Distinct()
            .Take(most);
        return [.. chosen.OrderBy(signal => signal.Definition is not null).ThenBy(signal => signal.Index)];
    }
}
