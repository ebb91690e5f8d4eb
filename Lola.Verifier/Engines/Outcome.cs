using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;
using Lola.Verifier.Results;

namespace Lola.Verifier.Engines;

/// <summary>What ends the work on a goal.</summary>
internal abstract record Outcome;

/// <summary>All that is needed to repeat an induction that succeeded. <paramref name="Finder"/> names the source of the invariants.</summary>
internal sealed record Proof(Problem Problem, Window Window, IReadOnlyList<Invariant> Invariants, string Finder = "") : Outcome;

internal sealed record Refutation(Witness Witness) : Outcome;

/// <summary>The solver breaks the goal with a trace that the evaluator does not confirm, so no proof in this theory exists.</summary>
/// <param name="Length">The trace's length.</param>
/// <param name="IsExact">Whether the goal is really false in the theory's arithmetic, and not only in an approximation of it.</param>
internal sealed record Unreplayed(int Length, bool IsExact) : Outcome;
