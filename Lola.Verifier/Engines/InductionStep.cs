using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;

namespace Lola.Verifier.Engines;

/// <summary>
/// Position 0 of an arbitrary trace that meets the assumptions, where the claim holds at all positions on one
/// side. Either end of the trace may be in sight, so the paper's Begin, Run and End are cases of this one formula.
/// </summary>
internal sealed class InductionStep
{
    private readonly List<int> assumed;

    public InductionStep(Problem problem, InductionWindow window, CancellationToken cancellation)
    {
        var goal = problem.Goal;
        Span = window.Positions(goal);
        assumed = [.. Span.Where(window.AssumesClaimAt)];
        Unrolling = new Unrolling(problem, script => new Positions(script), (_, position) => Span.Contains(position), cancellation);
        foreach (var position in Span)
        {
            Script.Assert(Unrolling.Holds(goal.Assumptions, position));
        }

        // What range analysis has settled would only bring its streams into the query.
        var open = goal.Assertions.Where(assertion => problem.Kind == TheoryKind.Ideal || !problem.Ranges.Implies(assertion)).ToList();
        assumed.ForEach(position => Script.Assert(Unrolling.Holds(open, position)));
        Assertions =
        [
            .. goal.Assertions.Select(assertion =>
                open.Contains(assertion) ? Script.Define("Bool", Unrolling.Encode(assertion, 0).Text) : Smt.True
            ),
        ];
    }

    /// <summary>That each assertion holds at position 0.</summary>
    public IReadOnlyList<string> Assertions { get; }

    public SortedSet<int> Span { get; }

    public Unrolling Unrolling { get; }

    public Script Script => Unrolling.Script;

    /// <summary>That an invariant holds on the assumed side.</summary>
    public string Hypothesis(Invariant invariant) =>
        Script.Define(
            "Bool",
            Smt.And([
                .. assumed.Select(position => Smt.Implies(Unrolling.Positions.Exists(position), invariant.Encode(Unrolling, position))),
            ])
        );

    /// <summary>That an invariant holds at position 0.</summary>
    public string Conclusion(Invariant invariant) => Script.Define("Bool", invariant.Encode(Unrolling, 0));

    /// <summary>Completes the obligation: the script is unsatisfiable only if the assertions and the invariants always hold.</summary>
    public void Negate(IReadOnlyList<Invariant> invariants)
    {
        foreach (var invariant in invariants)
        {
            Script.Assert(Hypothesis(invariant));
        }

        Script.Assert(Smt.Not(Smt.And([.. Assertions, .. invariants.Select(Conclusion)])));
    }
}
