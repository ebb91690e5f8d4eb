using Lola.Core.Kernel;

namespace Lola.Verifier.Goals;

/// <summary>A guess at an invariant. It may be false: only what induction confirms is used.</summary>
/// <param name="Condition">A Bool that may hold at every position.</param>
/// <param name="Text">How evidence shows it.</param>
internal sealed record Hint(Expr Condition, string Text);
