using Lola.Core.Evaluation;
using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.Results;
using Lola.Verifier.Solving;
using Lola.Verifier.Witnesses;

namespace Lola.Verifier.Sanity;

/// <summary>The small searches and proofs that sanity checks share. Each gives up silently.</summary>
internal sealed class QuickChecks(Budget outer)
{
    private const int LargestConeWithGuesses = 12;

    public Budget Budget { get; } = outer.AtMost(300_000) with { Refinements = 1 };

    /// <summary>That a signal is neither above nor below a value. NaN passes.</summary>
    public static Expr HasValue(Signal signal, Value value) =>
        Exprs.Not(
            Exprs.Test(
                Exprs.Test(Exprs.Now(signal), signal.Type == ScalarType.Bool ? Operator.NotEqual : Operator.Less, Exprs.AsWritten(value)),
                Operator.Or,
                Exprs.Test(Exprs.Now(signal), signal.Type == ScalarType.Bool ? Operator.NotEqual : Operator.Greater, Exprs.AsWritten(value))
            )
        );

    /// <summary>The finite value that an expression has all through some runs, if it has just one.</summary>
    public static Value? OnlyValue(Expr expr, IEnumerable<Evaluator> runs)
    {
        var values = runs.SelectMany(run => Enumerable.Range(0, run.Trace.Length).Select(position => run.Evaluate(expr, position)));
        return
            values.Select(value => value.IsZero ? Value.Zero(value.Type) : value).Distinct().Take(2).ToList() is [{ IsFinite: true } only]
            ? only
            : null;
    }

    /// <summary>Some runs that meet a goal's assumptions: random ones, or else one from the solver.</summary>
    public List<Evaluator> Runs(Goal goal)
    {
        IEnumerable<Evaluator> Sample(bool extreme) => new Sampler(goal, extreme, Budget.Cancellation).Runs(12, 10, 40_000);
        List<Evaluator> runs = [.. Sample(extreme: false), .. Sample(extreme: true)];
        return runs.Count == 0 && Violation(goal.Vacuity(), 8) is { } witness ? [new Evaluator(goal.Specification, witness.Trace)] : runs;
    }

    /// <summary>A shortest violation up to a length.</summary>
    public Witness? Violation(Goal goal, int longest) => TraceSearch.Briefly(new Problem(goal, TheoryKind.Ideal), longest, Budget)?.Witness;

    /// <summary>
    /// Those of some conditions that the running monitor keeps under a goal's assumptions. Ideal arithmetic only weeds out
    /// cheaply: a stream may be there to catch an overflow, and with <paramref name="anyFloats"/>, a reading that is not finite.
    /// </summary>
    public HashSet<Expr> Provable(Goal assumed, IReadOnlyCollection<Expr> conditions, bool anyFloats) =>
        ProvableOnMachine(assumed, Provable(assumed, conditions, goal => new Problem(goal, TheoryKind.Ideal)), anyFloats);

    /// <summary>The same, without the weeding.</summary>
    public HashSet<Expr> ProvableOnMachine(Goal assumed, IReadOnlyCollection<Expr> conditions, bool anyFloats) =>
        Provable(assumed, conditions, goal => new Problem(goal, TheoryKind.Rounded, anyFloats));

    private HashSet<Expr> Provable(Goal assumed, IReadOnlyCollection<Expr> conditions, Func<Goal, Problem> pose)
    {
        if (conditions.Count == 0)
        {
            return [];
        }

        var problem = pose(assumed.Observing(conditions));
        var asked = conditions.Select(condition => new ConditionInvariant(condition, "")).ToList();
        var guesses =
            problem.Goal.Cone.Signals.Count <= LargestConeWithGuesses ? new Candidates(problem.Goal, Runs(problem.Goal)).Simple(-1) : [];
        var window = InductionWindow.Earlier(1);
        var kept = Houdini.Filter(problem, window, [.. asked, .. guesses], [], Budget with { Refinements = 0 });
        asked.RemoveAll(invariant => !kept.Contains(invariant));
        return asked.Count > 0 && Proof.Confirm(new Attempt(problem, window, kept), Budget) is not null
            ? [.. asked.Select(invariant => invariant.Condition)]
            : [];
    }
}
