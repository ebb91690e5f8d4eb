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
    private const int LongestTrace = 8;

    public Budget Budget { get; } = outer.AtMost(300_000) with { Refinements = 1 };

    public static IEnumerable<Value> Values(Expr expr, Evaluator run) =>
        Enumerable.Range(0, run.Trace.Length).Select(position => run.Evaluate(expr, position));

    /// <summary>The finite value that an expression has all through some runs, if it has just one. Both zeros count as one.</summary>
    public static Value? OnlyValue(Expr expr, IEnumerable<Evaluator> runs)
    {
        var values = runs.SelectMany(run => Values(expr, run)).Select(value => value.IsZero ? Value.Zero(value.Type) : value);
        return values.Distinct().Take(2).ToList() is [{ IsFinite: true } only] ? only : null;
    }

    /// <summary>Some runs that meet a goal's assumptions: random ones, or else one from the solver.</summary>
    public List<Evaluator> Runs(Goal goal)
    {
        IEnumerable<Evaluator> Sample(bool extreme) => new Sampler(goal, extreme, Budget.Cancellation).Runs(12, 10, 40_000);
        List<Evaluator> runs = [.. Sample(extreme: false), .. Sample(extreme: true)];
        var solved = runs.Count == 0 ? TraceSearch.Briefly(new Problem(goal.Vacuity(), TheoryKind.Ideal), LongestTrace, Budget) : null;
        return solved is null ? runs : [new Evaluator(goal.Specification, solved.Witness.Trace)];
    }

    /// <summary>A short violation from the solver, in ideal arithmetic, or else a longer one from random runs.</summary>
    public Witness? AnyViolation(Goal goal) => Violation(goal, TheoryKind.Ideal) ?? (goal.Cone.Reach > 0 ? Sampled(goal) : null);

    /// <summary>The same for a goal that fails by wrap-around.</summary>
    public Witness? MachineViolation(Goal goal) => Violation(goal, TheoryKind.Rounded) ?? Sampled(goal);

    /// <summary>Those of some signals that keep their value in the running monitor.</summary>
    public List<SteadySignal> Proved(Goal assumed, List<SteadySignal> suspects, bool anyFloats)
    {
        var proved = Provable(assumed, suspects.ConvertAll(suspect => suspect.Stays), anyFloats);
        return suspects.FindAll(suspect => proved.Contains(suspect.Stays));
    }

    /// <summary>
    /// Those of some conditions that the running monitor keeps under a goal's assumptions. Ideal arithmetic only weeds out
    /// cheaply: a stream may be there to catch an overflow, and with <paramref name="anyFloats"/>, a reading that is not finite.
    /// </summary>
    public HashSet<Expr> Provable(Goal assumed, IReadOnlyCollection<Expr> conditions, bool anyFloats) =>
        ProvableOnMachine(assumed, Provable(assumed, conditions, goal => new Problem(goal, TheoryKind.Ideal)), anyFloats);

    /// <summary>The same, without the weeding.</summary>
    public HashSet<Expr> ProvableOnMachine(Goal assumed, IReadOnlyCollection<Expr> conditions, bool anyFloats) =>
        Provable(assumed, conditions, goal => new Problem(goal, TheoryKind.Rounded, anyFloats));

    private Witness? Violation(Goal goal, TheoryKind theory) =>
        TraceSearch.Briefly(new Problem(goal, theory), Math.Min(goal.Cone.Reach + 2, LongestTrace), Budget)?.Witness;

    private Witness? Sampled(Goal goal) =>
        new Sampler(goal, extreme: false, Budget.Cancellation).FindViolation(attempts: 3, length: 128, work: 20_000);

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
