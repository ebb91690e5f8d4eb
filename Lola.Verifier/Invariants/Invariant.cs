using Lola.Core.Kernel;
using Lola.Verifier.Encodings;

namespace Lola.Verifier.Invariants;

/// <summary>A statement about a trace and one of its positions. Nothing about it is trusted until induction has proved it.</summary>
internal abstract class Invariant
{
    /// <summary>In Lola syntax.</summary>
    public abstract string Text { get; }

    /// <summary>The statement at a position that exists.</summary>
    public abstract string Encode(Unrolling unrolling, int position);
}

/// <summary>A Lola condition. It has a meaning in every theory, and the evaluator can test it.</summary>
internal sealed class ConditionInvariant(Expr condition, string text) : Invariant
{
    public Expr Condition { get; } = condition;

    public override string Text => text;

    public override string Encode(Unrolling unrolling, int position) => unrolling.Encode(Condition, position).Text;
}
