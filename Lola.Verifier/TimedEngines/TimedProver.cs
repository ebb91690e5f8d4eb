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
    private readonly Lazy<Posed?> counting;

    public TimedProver(TimedClaim claim, ModelOptions options)
    {
        general = new Posed(new TimedModel(claim, options));
        var hasTallies = Model.Table.Windows.Exists(window =>
            window.Description.Duration is not null && !Model.Numbers.IsOnlyTestedForZero(window.Original)
        );
        var lacksCounts = Model.Steps.Periods.Exists(period => !period.Ticks.IsValueCreated);
        counting = new(() => lacksCounts ? new Posed(new TimedModel(claim, options with { CountsDeadlines = true })) : null);
        focused = new(() => hasTallies ? new Posed(new TimedModel(claim, options with { IsFocused = true })) : null);
    }

    public TimedModel Model => general.Model;

    public Problem Problem => general.Problem;

    public Proof? Plain(Budget budget) => new Prover(Problem).Plain(budget.AtMost(PlainEffort));

    /// <summary>Induction with learnt bounds that have no guards.</summary>
    public Proof? WithSimpleBounds(Budget budget) => general.Learner.Prove(new Breadth(0), budget);

    /// <summary>Induction with learnt bounds, under guards and with the windows tallied if need be.</summary>
    public Proof? WithBounds(Budget budget) =>
        general.Learner.Prove(new Breadth(1), budget)
        ?? focused.Value?.Learner.Prove(new Breadth(1), budget)
        ?? general.Learner.Prove(new Breadth(2), budget)
        ?? focused.Value?.Learner.Prove(new Breadth(2), budget);

    /// <summary>With unlikely bounds too, and with deadlines on their exact grid.</summary>
    public Proof? WithAllBounds(Budget budget) =>
        general.Learner.Prove(new Breadth(1, OnlyLikely: false), budget)
        ?? focused.Value?.Learner.Prove(new Breadth(1, OnlyLikely: false), budget)
        ?? general.Learner.Prove(new Breadth(2, OnlyLikely: false), budget)
        ?? counting.Value?.Learner.Prove(new Breadth(1), budget);

    /// <summary>The engines for synchronous files, which know other kinds of invariants and wider windows.</summary>
    public Proof? Thorough(Budget budget) => new Prover(Problem).Thorough(budget);

    /// <summary>It starts from simple bounds, which it finds for itself so that it can run beside the others.</summary>
    public Proof? WithSpacer(Budget budget)
    {
        var learner = new BoundLearner(Problem, general.Terms);
        return learner.Prove(new Breadth(0), budget)
            ?? Spacer.Extend(Problem, learner.Known, budget)
            ?? Spacer.ProveInParts(Problem, budget);
    }

    private sealed class Posed
    {
        public Posed(TimedModel model)
        {
            Model = model;
            Terms = new InvariantTerms(model);
            Problem = model.Pose(Terms.Hints);
            Learner = new BoundLearner(Problem, Terms);
        }

        public TimedModel Model { get; }

        public Problem Problem { get; }

        public InvariantTerms Terms { get; }

        public BoundLearner Learner { get; }
    }
}
