using Lola.Core.Kernel;

namespace Lola.Verifier.Invariants;

/// <summary>Candidates whose coefficients are learnt: they start too strong, and give way to each state that breaks them.</summary>
internal interface ICandidateFamily
{
    /// <summary>What a state consists of.</summary>
    IReadOnlyList<IQuantity> Coordinates { get; }

    /// <summary>The strongest that are left. One that stays is the same object.</summary>
    IReadOnlyList<Invariant> Invariants { get; }

    /// <summary>Weakens the invariants until they hold in one more state.</summary>
    void Include(IReadOnlyList<Rational> state);
}
