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
    private readonly Lazy<RangeAnalysis> ranges;
    private readonly AssumedBounds idealBounds;

    /// <summary>With <paramref name="anyFloats"/>, machine inputs may be infinite or NaN.</summary>
    public Problem(Goal goal, TheoryKind kind, bool anyFloats = false) =>
        (Goal, Kind, ranges, idealBounds) = (
            goal,
            kind,
            new(() => new RangeAnalysis(goal, anyFloats)),
            new AssumedBounds(goal, machine: false)
        );

    public Goal Goal { get; }

    public TheoryKind Kind { get; init; }

    /// <summary>Whether products of variables are non-linear terms; otherwise the problem stays linear.</summary>
    public bool ExactProducts { get; init; }

    /// <summary>Whether an integer equals its cast to a float from the start, and not only once a model calls for it.</summary>
    public bool EagerCasts { get; init; }

    /// <summary>Whether the solver does best with one check of a whole script.</summary>
    public bool IsOneShot => ExactProducts || Kind == TheoryKind.Bits;

    public RangeAnalysis Ranges => ranges.Value;

    public Theory NewTheory() =>
        Kind switch
        {
            TheoryKind.Ideal => new IdealTheory(new Script(), ExactProducts, EagerCasts || IsOneShot),
            TheoryKind.Rounded => new RoundedTheory(new Script(), ExactProducts, EagerCasts || IsOneShot),
            _ => new BitTheory(new Script()),
        };

    /// <summary>What is known of a signal's value at a position where its definition is not stated.</summary>
    public Interval RangeOf(Signal signal) =>
        Kind != TheoryKind.Ideal ? Ranges[signal]
        : signal.Definition is null ? idealBounds.OfInput(signal)
        : Interval.Unbounded;
}
