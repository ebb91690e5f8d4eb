using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.TimedEngines;

/// <summary>Which conjectures a search may use.</summary>
/// <param name="GuardLength">The most predicates in a guard: 0, 1 or 2.</param>
/// <param name="OnlyLikely">Whether to leave out the bounds that mostly are none.</param>
internal readonly record struct Breadth(int GuardLength, bool OnlyLikely = true);

/// <summary>
/// Finds invariants for a timed model among far more conjectures than a solver could be given. It takes up only those that rule out
/// the state from which a step fails. If none does, that state may be reachable, so the conjectures are weakened to admit its successor.
/// </summary>
internal sealed class BoundLearner(Problem problem, InvariantTerms terms)
{
    private const int MostRounds = 600;
    private const int MostWeakenings = 7;
    private const int TakenUpAtOnce = 4;
    private const long EffortPerQuery = 20_000_000;

    /// <summary>What is inductive beside the goal, though it did not suffice for it.</summary>
    public IReadOnlyList<Invariant> Known { get; private set; } = [];

    public Proof? Prove(Breadth breadth, Budget budget)
    {
        var sampled = terms.Sample(budget.Cancellation);
        var limited = budget.AtMost(EffortPerQuery) with { Refinements = Math.Min(budget.Refinements, 4) };
        using var search = new Search(problem, terms, sampled, breadth, limited);
        var suffice = search.Run(Known);
        if (suffice is null)
        {
            return null;
        }

        Known = [.. Known, .. search.Invariants];
        return suffice.Value
            ? Proof.Confirm(new Attempt(problem, InductionWindow.Earlier(1), Known, "bounds on clocks and counters"), budget)
            : null;
    }

    private sealed record Taken(int Level, Invariant Invariant, string Hypothesis, string Conclusion);

    private sealed class Search : IDisposable
    {
        private readonly InvariantTerms terms;
        private readonly Observations observations;
        private readonly SampledStates sampled;
        private readonly Breadth breadth;
        private readonly InductionStep step;
        private readonly Query query;
        private readonly Dictionary<int, List<string>> features = [];
        private readonly Dictionary<Conjecture, Taken> taken = [];
        private readonly Dictionary<Conjecture, int> weakenings = [];
        private readonly HashSet<Conjecture> givenUp = [];

        // Those that the goal has been seen to rest on. Only they must be shown, so an idle guess costs nothing more.
        private readonly HashSet<Conjecture> needed = [];

        public Search(Problem problem, InvariantTerms terms, SampledStates sampled, Breadth breadth, Budget budget)
        {
            this.breadth = breadth;
            this.terms = terms;
            this.sampled = sampled;
            observations = sampled.All.Copy();
            step = new InductionStep(problem, InductionWindow.Earlier(1), budget.Cancellation);
            foreach (var position in new[] { -1, 0 })
            {
                var conditions = terms.Conditions.Select(condition =>
                    step.Script.Define("Bool", step.Unrolling.Encode(condition, position).Text)
                );
                features[position] = [.. conditions, .. terms.Numbers.Select(signal => step.Unrolling.At(signal, position).Text)];
            }

            query = new Query(step.Script, budget);
        }

        public IEnumerable<Invariant> Invariants => taken.Where(each => needed.Contains(each.Key)).Select(each => each.Value.Invariant);

        /// <summary>Whether the invariants suffice for the goal; null if they are not even inductive.</summary>
        public bool? Run(IReadOnlyList<Invariant> known)
        {
            known.Select(step.Hypothesis).ToList().ForEach(step.Script.Assert);
            var hasBefore = step.Unrolling.Positions.Exists(-1);
            var claims = step.Assertions;
            for (var round = 0; round < MostRounds; round++)
            {
                needed.UnionWith(claims.Count == 0 ? taken.Keys : []);
                var conclusions = Smt.And([.. claims, .. needed.Select(each => taken[each].Conclusion)]);
                var answer = query.Check([.. taken.Values.Select(each => each.Hypothesis), Smt.Not(conclusions)]);
                if (answer == Answer.Unsatisfiable && NeedsMore(conclusions))
                {
                    continue;
                }

                if (answer != Answer.Satisfiable)
                {
                    return answer == Answer.Unsatisfiable ? claims.Count > 0 : null;
                }

                var values = query.Values([hasBefore, Smt.And(claims), .. features[-1], .. features[0]]);
                if (values[0].IsTrue && TakeUp(Read(values.Skip(2).Take(features[-1].Count))))
                {
                    continue;
                }

                // Weaker invariants will not help. Those without guards are cheap to finish, and the next search starts from them.
                if (!values[1].IsTrue && breadth.GuardLength > 0)
                {
                    return null;
                }

                claims = values[1].IsTrue ? claims : [];
                Weaken(Read(values.Skip(2 + features[-1].Count)));
            }

            return null;
        }

        public void Dispose() => query.Dispose();

        private bool NeedsMore(string conclusions)
        {
            bool Suffice(List<Conjecture> some) =>
                query.Check([.. some.Select(each => taken[each].Hypothesis), Smt.Not(conclusions)]) == Answer.Unsatisfiable;
            var simplestFirst = taken.Keys.Except(needed).OrderBy(each => ulong.PopCount(each.Guard.Mask)).ThenBy(each => each.Index);
            var more = Halving.Least([.. needed], [.. simplestFirst], Suffice);
            needed.UnionWith(more);
            return more.Count > 0;
        }

        private Reading Read(IEnumerable<SExpr> values)
        {
            var numbers = values
                .Skip(terms.Conditions.Count)
                .Select(value => value.AsNumber() ?? throw SolverFailedException.Unreadable(value.ToString()));
            return terms.Read([.. values.Take(terms.Conditions.Count).Select(value => value.IsTrue)], [.. numbers]);
        }

        private bool TakeUp(Reading before)
        {
            for (var predicates = 0; predicates <= breadth.GuardLength; predicates++)
            {
                var broken = observations.BrokenBy(before, predicates, givenUp).Where(each => !taken.ContainsKey(each));
                if (broken.Where(State).Take(TakenUpAtOnce).ToList().Count > 0)
                {
                    return true;
                }
            }

            return false;
        }

        private void Weaken(Reading after)
        {
            observations.Include(after);
            foreach (var (conjecture, stated) in taken.ToList())
            {
                if (conjecture.Guard.Admits(after.Mode) && after.Levels[conjecture.Index] > stated.Level)
                {
                    taken.Remove(conjecture);
                    weakenings[conjecture] = weakenings.GetValueOrDefault(conjecture) + 1;
                    if (!State(conjecture) && needed.Contains(conjecture))
                    {
                        needed.Clear();
                    }
                }
            }
        }

        // False if it is given up. A sum that has no bound would climb the whole ladder, rung by rung.
        private bool State(Conjecture conjecture)
        {
            var level = observations.LevelOf(conjecture);
            var isHopeful =
                weakenings.GetValueOrDefault(conjecture) <= (breadth.OnlyLikely ? MostWeakenings : 2 * MostWeakenings)
                && (!breadth.OnlyLikely || (terms.IsLikely(conjecture, level) && sampled.Support(conjecture)));
            if (!isHopeful || terms.InvariantOf(conjecture, level) is not { } invariant)
            {
                givenUp.Add(conjecture);
                return false;
            }

            taken[conjecture] = new Taken(level, invariant, step.Hypothesis(invariant), step.Conclusion(invariant));
            return true;
        }
    }
}
