using Lola.Verifier.Encodings;
using Lola.Verifier.Engines;
using Lola.Verifier.Solving;
using Lola.Verifier.TimedModels;

namespace Lola.Verifier.TimedEngines;

/// <summary>The orders in which the models of a timed claim are put to induction, cheapest first.</summary>
internal sealed class TimedProver
{
    private const long PlainEffort = 20_000_000;

    private readonly Posed general;
    private readonly Lazy<Posed?> focused;

    public TimedProver(TimedClaim claim, ModelOptions options)
    {
        general = new Posed(new TimedModel(claim, options));
        var hasTallies = general.Model.Table.Windows.Exists(window => window.Description.Duration is not null);
        focused = new(() => hasTallies ? new Posed(new TimedModel(claim, options with { IsFocused = true })) : null);
    }

    public TimedModel Model => general.Model;

    public Problem Problem => general.Problem;

    public Proof? Plain(Budget budget) => new Prover(Problem).Plain(budget.AtMost(PlainEffort));

    /// <summary>Induction with learnt bounds whose guards have up to so many predicates.</summary>
    public Proof? WithBounds(int longestGuard, Budget budget)
    {
        for (var length = 0; length <= longestGuard; length++)
        {
            if ((general.Learner.Prove(length, budget) ?? Focused(length - 1, budget)) is { } proof)
            {
                return proof;
            }
        }

        return Focused(longestGuard, budget);
    }

    /// <summary>The engines for synchronous files, which know other kinds of invariants and wider windows.</summary>
    public Proof? Thorough(Budget budget) => new Prover(Problem).Thorough(budget);

    /// <summary>It starts from the bounds that have been learnt by then.</summary>
    public Proof? WithSpacer(Budget budget) =>
        Spacer.Extend(Problem, general.Learner.Known, budget) ?? Spacer.ProveInParts(Problem, budget);

    private Proof? Focused(int guardLength, Budget budget) => guardLength < 0 ? null : focused.Value?.Learner.Prove(guardLength, budget);

    private sealed class Posed
    {
        public Posed(TimedModel model)
        {
            Model = model;
            var terms = new InvariantTerms(model);
            Problem = model.Pose(terms.Hints);
            Learner = new BoundLearner(Problem, terms);
        }

        public TimedModel Model { get; }

        public Problem Problem { get; }

        public BoundLearner Learner { get; }
    }
}
