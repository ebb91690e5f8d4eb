using Lola.Core.Kernel;
using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;
using Lola.Verifier.Solving;

namespace Lola.Verifier.Engines;

/// <summary>Induction in the theories that are exact and slow: with non-linear arithmetic, and on bit-vectors and IEEE floats.</summary>
/// <param name="problem">The goal, in a linear theory.</param>
/// <param name="linear">Works on the same goal meanwhile, and shares its invariants.</param>
/// <param name="time">For each attempt.</param>
internal sealed class ExactInduction(Problem problem, Prover linear, TimeSpan time)
{
    private static readonly int[] Depths = [1, 2, 4, 8];

    private bool UsesBits =>
        problem.Goal.Cone.Nodes.Any(node =>
            node is Operation operation
            && operation.Type.IsInteger()
            && operation.Operator.Facts().Operands is OperandKind.Integer or OperandKind.IntegerOrBool
        );

    public Proof? Run(Budget budget)
    {
        var hasProducts = new InductionStep(problem, InductionWindow.Earlier(1), budget.Cancellation).Script.HasProducts;
        var theories = new List<Problem>();
        if (hasProducts)
        {
            theories.Add(problem with { ExactProducts = true });
        }

        if (problem.Kind == TheoryKind.Rounded || (UsesBits && problem.Ranges.MatchesIdeal))
        {
            theories.Add(problem with { Kind = TheoryKind.Bits });
        }

        var attempts = Depths.SelectMany(depth => Attempts(theories, depth));
        return (hasProducts || linear.PlainHasAnswered ? null : WithPreprocessing(budget)) ?? First(attempts, time, budget);
    }

    private static Proof? First(IEnumerable<Attempt> attempts, TimeSpan each, Budget budget) =>
        attempts
            .Select(attempt => budget.Within(each, limited => Proof.Confirm(attempt, limited)))
            .FirstOrDefault(proof => proof is not null);

    // One check of the whole script cracks some linear steps that plain induction is stuck on, and is then the best hope.
    private Proof? WithPreprocessing(Budget budget) => First(Attempts([problem with { ExactProducts = true }], depth: 1), 3 * time, budget);

    private IEnumerable<Attempt> Attempts(List<Problem> theories, int depth) =>
        from window in InductionWindow.Both(problem.Goal, depth)
        from theory in theories
        select new Attempt(theory, window, InvariantsFor(theory, window), "Houdini");

    // Only conditions have a meaning on bit-vectors.
    private List<Invariant> InvariantsFor(Problem theory, InductionWindow window) =>
        window is { Depth: > 1, AssumesEarlier: true }
            ? [.. linear.Guessed.Where(invariant => theory.Kind != TheoryKind.Bits || invariant is ConditionInvariant)]
            : [];
}
