using Lola.Core.Kernel;
using Lola.Verifier.Goals;
using Lola.Verifier.Intervals;

namespace Lola.Verifier.Encodings;

internal enum TheoryKind
{
    Ideal,
    Rounded,
    Bits,
}

/// <summary>A goal, and the theory in which it is put to the solver.</summary>
internal sealed record Problem
{
    private readonly Lazy<RangeAnalysis> machineRanges;
    private readonly Lazy<IdealRanges> idealRanges;

    /// <summary>With <paramref name="anyInputs"/>, machine floats may be infinite or NaN, and enums need not be members.</summary>
    public Problem(Goal goal, TheoryKind kind, bool anyInputs = false)
    {
        goal.RequireSynchronous();
        Goal = goal;
        Kind = kind;
        AnyInputs = anyInputs;
        machineRanges = new(() => new RangeAnalysis(goal, anyInputs));
        idealRanges = new(() => new IdealRanges(goal, anyInputs));
    }

    public Goal Goal { get; }

    public TheoryKind Kind { get; init; }

    public bool AnyInputs { get; }

    /// <summary>Whether products of variables are non-linear terms; otherwise the problem stays linear.</summary>
    public bool ExactProducts { get; init; }

    /// <summary>Whether an integer equals its cast to a float from the start, and not only once a model calls for it.</summary>
    public bool EagerCasts { get; init; }

    /// <summary>Whether the solver does best with one check of a whole script.</summary>
    public bool IsOneShot => ExactProducts || Kind == TheoryKind.Bits;

    /// <summary>In the running monitor, whatever the theory is.</summary>
    public RangeAnalysis Ranges => machineRanges.Value;

    /// <summary>The problem for machine arithmetic, which is the ideal one where range analysis shows that they agree.</summary>
    public static Problem OnMachine(Goal goal)
    {
        var problem = new Problem(goal, TheoryKind.Rounded);
        return problem.Ranges.MatchesIdeal ? problem with { Kind = TheoryKind.Ideal } : problem;
    }

    public Theory NewTheory() =>
        Kind switch
        {
            TheoryKind.Ideal => new IdealTheory(new Script(), ExactProducts, EagerCasts || IsOneShot),
            TheoryKind.Rounded => new RoundedTheory(new Script(), ExactProducts, EagerCasts || IsOneShot),
            TheoryKind.Bits => new BitTheory(new Script()),
        };

    /// <summary>What is known of a signal's value at a position where its definition is not stated.</summary>
    public Interval RangeOf(Signal signal) => Kind == TheoryKind.Ideal ? idealRanges.Value[signal] : Ranges[signal];
}
