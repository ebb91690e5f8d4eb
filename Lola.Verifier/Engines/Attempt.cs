using Lola.Verifier.Encodings;
using Lola.Verifier.Invariants;

namespace Lola.Verifier.Engines;

/// <summary>An induction that an engine proposes. It shows nothing until <see cref="Proof.Confirm"/> accepts it.</summary>
/// <param name="Problem">What is to be shown.</param>
/// <param name="Window">Where the induction looks.</param>
/// <param name="Invariants">What it is to show beside the assertions.</param>
/// <param name="Finder">Names the source of the invariants.</param>
internal sealed record Attempt(Problem Problem, InductionWindow Window, IReadOnlyList<Invariant> Invariants, string Finder = "");
