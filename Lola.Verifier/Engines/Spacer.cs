using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Goals;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>
/// Asks Z3's Horn solver for an invariant over the monitor's buffers. A step moves every signal on by one
/// position, each running as far ahead as the goal needs it, so that future offsets are part of the state.
/// </summary>
internal sealed class Spacer
{
    private const int LargestState = 1_000;
    private const long BorrowingEffort = 500_000;

    private readonly Problem problem;
    private readonly Dictionary<Signal, int> leads;
    private readonly List<Probe> state;
    private readonly IReadOnlyList<Invariant> known;
    private readonly Budget budget;

    private Spacer(Problem problem, Dictionary<Signal, int> leads, List<Probe> state, IReadOnlyList<Invariant> known, Budget budget)
    {
        this.problem = problem;
        this.leads = leads;
        this.state = state;
        this.known = known;
        this.budget = budget;
    }

    /// <summary>A proof with the invariants that Spacer finds for each independent part of the goal.</summary>
    public static Proof? ProveInParts(Problem problem, Budget budget)
    {
        var found = new List<Invariant>();
        Spacer? previous = null;
        List<FormulaInvariant>? invariants = null;
        foreach (var part in problem.Goal.Parts())
        {
            var spacer = For(part == problem.Goal ? problem : new Problem(part, problem.Kind), [], budget);
            var borrowed = previous is null ? null : spacer?.Borrow(previous, invariants!);
            invariants = borrowed ?? spacer?.Find();
            if (invariants is null)
            {
                return null;
            }

            found.AddRange(invariants);
            previous = spacer;
        }

        return Confirm(problem, found, budget);
    }

    /// <summary>A proof with the invariant that Spacer finds for the whole goal, given some that are known already.</summary>
    public static Proof? Extend(Problem problem, IReadOnlyList<Invariant> known, Budget budget) =>
        known.Count > 0 && For(problem, known, budget)?.Find() is { } found ? Confirm(problem, [.. known, .. found], budget) : null;

    private static Proof? Confirm(Problem problem, IReadOnlyList<Invariant> invariants, Budget budget) =>
        invariants.Count == 0 ? null : Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), invariants, "Spacer"), budget);

    private static Spacer? For(Problem problem, IReadOnlyList<Invariant> known, Budget budget)
    {
        if (Leads.Of(problem.Goal) is not { } leads || leads.Values.Any(lead => lead > InductionWindow.FarthestLookahead))
        {
            return null;
        }

        var state = StateOf(problem.Goal, leads).Take(LargestState + 1).ToList();
        return state.Count > LargestState ? null : new Spacer(problem, leads, state, known, budget);
    }

    private static IEnumerable<Probe> StateOf(Goal goal, Dictionary<Signal, int> leads)
    {
        var oldest = new Dictionary<Signal, int>(leads);
        var readers = goal
            .Cone.Roots.Select(condition => (condition, 0))
            .Concat(goal.Cone.Outputs.Select(output => (output.Definition!, leads[output])));
        foreach (var (reader, lead) in readers)
        {
            foreach (var read in reader.Reads())
            {
                oldest[read.Signal] = Math.Min(oldest[read.Signal], lead + read.From);
            }
        }

        IEnumerable<int> Kept(int from, int to) => Enumerable.Range(from + 1, to - from);
        return goal
            .Cone.Signals.SelectMany(signal => Kept(oldest[signal], leads[signal]).Select(offset => new Probe(signal, offset)))
            .Concat(
                Kept(oldest.Values.Append(0).Min(), leads.Values.Append(0).Max())
                    .Where(offset => offset != 0)
                    .Select(offset => new Probe(null, offset))
            );
    }

    private static SExpr Inline(SExpr term, Dictionary<string, SExpr> bindings)
    {
        if (term is { Head: "let", Items: [_, var definitions, var body] })
        {
            var inner = new Dictionary<string, SExpr>(bindings);
            foreach (var definition in definitions.Items.Where(definition => definition is { Head: not null, Items.Count: 2 }))
            {
                inner[definition.Head!] = Inline(definition.Items[1], bindings);
            }

            return Inline(body, inner);
        }

        return term.Atom is { } atom
            ? bindings.GetValueOrDefault(atom, term)
            : new SExpr([.. term.Items.Select(item => Inline(item, bindings))]);
    }

    private static IEnumerable<SExpr> Conjuncts(SExpr formula) =>
        formula switch
        {
            { Head: "and" } => formula.Items.Skip(1).SelectMany(Conjuncts),
            { IsTrue: true } => [],
            _ => [formula],
        };

    // Redundant channels are copies of one another, and checking an invariant is far cheaper than finding it.
    private List<FormulaInvariant>? Borrow(Spacer other, List<FormulaInvariant> invariants)
    {
        var isAlike =
            state.Count == other.state.Count
            && state.Zip(other.state).All(pair => pair.First.Type == pair.Second.Type && pair.First.Offset == pair.Second.Offset);
        var renamed = isAlike ? invariants.ConvertAll(invariant => invariant.About(probe => state[other.state.IndexOf((Probe)probe)])) : [];
        return Confirm(problem, renamed, budget.AtMost(BorrowingEffort)) is null ? null : renamed;
    }

    private List<FormulaInvariant>? Find()
    {
        try
        {
            if (state.Count == 0)
            {
                return [];
            }

            // Type bounds lead Spacer to count down from 2^31, so it gets them only if it finds the goal false without them.
            var found = Solve(wideBounds: false, out var answer);
            return answer == Answer.Unsatisfiable ? Solve(wideBounds: true, out _) : found;
        }
        catch (SolverFailedException)
        {
            // Spacer gives up on some inputs with an error or a crash. The other engines report a solver that is broken.
            return null;
        }
    }

    private List<FormulaInvariant>? Solve(bool wideBounds, out Answer answer)
    {
        Unrolling Unroll(Func<Script, Positions> positions, Func<Signal, int, bool> isDefined) =>
            new(problem with { EagerCasts = true }, positions, isDefined, budget.Cancellation)
            {
                StatesBounds = false,
                DropsWideBounds = problem.Kind == TheoryKind.Ideal && !wideBounds,
            };
        var first = Unroll(script => new Positions(script) { Earliest = 0 }, (_, _) => true);
        var next = Unroll(script => new Positions(script) { Certain = (-1, 0) }, (signal, position) => position >= leads[signal]);

        // The transformations would inline the predicate, and the model would have quantifiers in its place.
        using var session = new Session(budget);
        session.Tell("(set-option :fp.engine spacer)\n(set-option :fp.xform.slice false)");
        session.Tell("(set-option :fp.xform.inline_linear false)\n(set-option :fp.xform.inline_eager false)");
        session.Tell($"(declare-fun state ({string.Join(' ', state.Select(probe => first.Theory.SortOf(probe.Type)))}) Bool)");
        session.Tell(Rules(first, Smt.True));
        var before = state.Select(probe =>
            probe.Signal is null ? next.Positions.Exists(probe.Offset - 1) : next.At(probe.Signal, probe.Offset - 1).Text
        );
        session.Tell(
            Rules(next, Smt.And([$"(state {string.Join(' ', before)})", .. known.Select(invariant => invariant.Encode(next, -1))]))
        );

        // The library ignores (set-logic HORN), and would try quantifier instantiation for ever.
        answer = session.Check("(check-sat-using horn)", budget.Effort);
        var model = answer == Answer.Satisfiable ? session.Ask("(get-model)").Items : [];
        var definition = model.FirstOrDefault(item => item is { Head: "define-fun", Items: [_, { Atom: "state" }, ..] });
        if (definition is not { Items: [_, _, var parameters, _, var body] })
        {
            return null;
        }

        var probes = parameters.Items.Zip(state).ToDictionary(pair => pair.First.Head ?? "", pair => (IProbe)pair.Second);
        return [.. Conjuncts(Inline(body, [])).Select(conjunct => FormulaInvariant.Create(conjunct, probes)).OfType<FormulaInvariant>()];
    }

    private string Rules(Unrolling unrolling, string premise)
    {
        var goal = problem.Goal;
        var script = unrolling.Script;
        script.Assert(unrolling.Holds(goal.Assumptions, 0));
        var holds = unrolling.Holds(goal.Assertions, 0);
        var after = state.ConvertAll(probe => script.Define(unrolling.Theory.SortOf(probe.Type), probe.Encode(unrolling, 0)));
        var variables = string.Concat(
            script.Variables.Append((Name: "unused", Sort: "Bool")).Select(variable => $"({variable.Name} {variable.Sort})")
        );
        string Rule(string condition, string head) =>
            $"(assert (forall ({variables}) (=> {Smt.And([premise, .. script.Constraints, condition])} {head})))";
        return $"{Rule(holds, $"(state {string.Join(' ', after)})")}\n{Rule(Smt.Not(holds), Smt.False)}";
    }
}
