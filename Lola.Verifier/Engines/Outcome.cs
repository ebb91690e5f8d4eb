using Lola.Verifier.Results;

namespace Lola.Verifier.Engines;

/// <summary>What ends the work on a goal.</summary>
internal abstract record Outcome;

internal sealed record Refutation(Witness Witness) : Outcome;

/// <summary>The solver breaks the goal with a trace that the evaluator does not confirm, so no proof in this theory exists.</summary>
/// <param name="Length">The trace's length.</param>
/// <param name="IsExact">Whether the goal is really false in the theory's arithmetic, and not only in an approximation of it.</param>
internal sealed record Unreplayed(int Length, bool IsExact) : Outcome;
